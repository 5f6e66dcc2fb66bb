package org.fairfeeder.internal.network.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.circuit.Complex;

/**
 * The elimination order and fill-in of a structurally symmetric sparse matrix of 2×2 blocks. They are found once for a
 * network.
 *
 * <p>Nodes are eliminated in minimum-degree order, which causes no fill-in on a tree. Rows and columns here are
 * numbered in that order. A matrix is a flat array of blocks, with four numbers in each block. The diagonal blocks come
 * first. Then, row by row, each block above the diagonal is followed by its mirror block below the diagonal.
 */
public final class BlockPattern {
    /**
     * The most block products allowed in one factorisation. A tree of a million nodes needs a fiftieth of this number.
     */
    private static final long MAX_UPDATES = 50_000_000;

    /** Says that the factors would have too many entries to store. */
    public static final class TooDenseException extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;
    }

    public final int size;

    /** Each original node's place in the order. */
    public final int[] position;

    /** Row k's entries right of the diagonal are {@code rowStart[k]} up to {@code rowStart[k + 1]}. */
    final int[] rowStart;

    // The row and the column of each of those entries.
    final int[] row;
    final int[] column;

    /**
     * For each pivot in turn, and each pair of its entries, the start of the block from which the pair's product is
     * subtracted.
     */
    final int[] updateTarget;

    public BlockPattern(int size, List<int[]> edges) {
        this.size = size;
        List<Set<Integer>> neighbours = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            neighbours.add(new HashSet<>());
        }
        for (int[] edge : edges) {
            neighbours.get(edge[0]).add(edge[1]);
            neighbours.get(edge[1]).add(edge[0]);
        }
        int[] order = eliminate(neighbours);
        position = new int[size];
        rowStart = new int[size + 1];
        int updates = 0;
        for (int k = 0; k < size; k++) {
            int degree = neighbours.get(order[k]).size();
            position[order[k]] = k;
            rowStart[k + 1] = rowStart[k] + degree;
            updates += degree * degree;
        }
        column = new int[rowStart[size]];
        row = new int[column.length];
        for (int k = 0; k < size; k++) {
            int entry = rowStart[k];
            for (int neighbour : neighbours.get(order[k])) {
                column[entry++] = position[neighbour];
            }
            Arrays.sort(column, rowStart[k], entry);
            Arrays.fill(row, rowStart[k], entry, k);
        }
        updateTarget = new int[updates];
        for (int k = 0, update = 0; k < size; k++) {
            for (int below = rowStart[k]; below < rowStart[k + 1]; below++) {
                for (int right = rowStart[k]; right < rowStart[k + 1]; right++) {
                    updateTarget[update++] = block(column[below], column[right]);
                }
            }
        }
    }

    /**
     * Returns the elimination order. Each node's set is left with the neighbours that the node had when it was
     * eliminated. Among nodes of equal degree, the one that has waited longest goes first. This interleaves independent
     * branches, so that the processor can overlap their arithmetic.
     */
    private static int[] eliminate(List<Set<Integer>> neighbours) {
        int size = neighbours.size();
        PriorityQueue<int[]> queue =
                new PriorityQueue<>((a, b) -> a[0] != b[0] ? Integer.compare(a[0], b[0]) : Integer.compare(a[1], b[1]));
        int arrivals = 0;
        for (int node = 0; node < size; node++) {
            queue.add(new int[] {neighbours.get(node).size(), arrivals++, node});
        }
        int[] order = new int[size];
        boolean[] gone = new boolean[size];
        long updates = 0;
        for (int done = 0; done < size; ) {
            int[] next = queue.remove();
            int node = next[2];
            Set<Integer> around = neighbours.get(node);
            if (gone[node] || next[0] != around.size()) {
                continue;
            }
            updates += (long) around.size() * around.size();
            if (updates > MAX_UPDATES) {
                throw new TooDenseException();
            }
            gone[node] = true;
            order[done++] = node;
            for (int neighbour : around) {
                Set<Integer> theirs = neighbours.get(neighbour);
                theirs.addAll(around);
                theirs.remove(neighbour);
                theirs.remove(node);
                queue.add(new int[] {theirs.size(), arrivals++, neighbour});
            }
        }
        return order;
    }

    /** The length of a matrix's array. */
    public int length() {
        return upper(column.length);
    }

    /**
     * The index at which an entry's block above the diagonal starts. The mirror block below the diagonal comes next.
     */
    int upper(int entry) {
        return 4 * size + 8 * entry;
    }

    /** Where the block at a row and column starts. */
    public int block(int row, int col) {
        if (row == col) {
            return 4 * row;
        }
        int first = Math.min(row, col);
        int entry = Arrays.binarySearch(column, rowStart[first], rowStart[first + 1], Math.max(row, col));
        return upper(entry) + (row < col ? 0 : 4);
    }

    /** Adds a complex number to one entry of a matrix. The number a + jb is stored as the block [a, −b; b, a]. */
    public void addComplex(double[] matrix, int row, int col, Complex factor) {
        addComplex(matrix, block(row, col), factor);
    }

    /** As {@link #addComplex(double[], int, int, Complex)}, at the start of a block. */
    public static void addComplex(double[] matrix, int at, Complex factor) {
        matrix[at] += factor.re();
        matrix[at + 1] -= factor.im();
        matrix[at + 2] += factor.im();
        matrix[at + 3] += factor.re();
    }

    /** Writes the product of a matrix and a vector. A vector holds two numbers for each node. */
    public void multiply(double[] m, double[] x, double[] product) {
        for (int k = 0; k < size; k++) {
            product[2 * k] = m[4 * k] * x[2 * k] + m[4 * k + 1] * x[2 * k + 1];
            product[2 * k + 1] = m[4 * k + 2] * x[2 * k] + m[4 * k + 3] * x[2 * k + 1];
        }
        for (int e = 0; e < row.length; e++) {
            int u = upper(e);
            int i = 2 * row[e];
            int j = 2 * column[e];
            product[i] += m[u] * x[j] + m[u + 1] * x[j + 1];
            product[i + 1] += m[u + 2] * x[j] + m[u + 3] * x[j + 1];
            product[j] += m[u + 4] * x[i] + m[u + 5] * x[i + 1];
            product[j + 1] += m[u + 6] * x[i] + m[u + 7] * x[i + 1];
        }
    }

    /**
     * The part of the factors that is near some nodes. It has those nodes and every node that their elimination changes, up
     * to a few nodes after the last of the given ones.
     */
    public Part partNear(int[] nodes, int beyond) {
        TreeSet<Integer> waiting =
                Arrays.stream(nodes).filter(node -> node < size).boxed().collect(Collectors.toCollection(TreeSet::new));
        int last = waiting.isEmpty() ? -1 : waiting.last();
        List<Integer> found = new ArrayList<>();
        for (int spare = beyond; !waiting.isEmpty() && (waiting.first() <= last || spare-- > 0); ) {
            int node = waiting.first();
            waiting.remove(node);
            found.add(node);
            IntStream.range(rowStart[node], rowStart[node + 1]).forEach(entry -> waiting.add(column[entry]));
        }
        int[] entries = found.stream()
                .flatMapToInt(node -> IntStream.range(rowStart[node], rowStart[node + 1]))
                .filter(entry -> !waiting.contains(column[entry]))
                .toArray();
        return new Part(found.stream().mapToInt(Integer::intValue).toArray(), entries);
    }

    /** Some nodes in rising order, and the entries between them. */
    public static final class Part {
        final int[] nodes;
        final int[] entries;

        private Part(int[] nodes, int[] entries) {
            this.nodes = nodes;
            this.entries = entries;
        }

        /** Sets this part of a vector to zero. */
        public void clear(double[] vector) {
            for (int node : nodes) {
                vector[2 * node] = 0;
                vector[2 * node + 1] = 0;
            }
        }
    }
}
