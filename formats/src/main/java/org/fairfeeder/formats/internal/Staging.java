package org.fairfeeder.formats.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A hidden working folder that goes away when the work ends, or the process is told to stop. */
final class Staging implements AutoCloseable {
    final Path folder;

    private final Thread onShutdown = new Thread(this::remove);

    Staging(Path inside) throws IOException {
        folder = Files.createDirectory(inside.resolve(".fairfeeder-staging-" + Long.toHexString(System.nanoTime())));
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    /**
     * Makes all the moves, each given as a source and a target. If one fails, the earlier moves are undone. A shutdown
     * waits for this method to finish.
     */
    synchronized void moveAll(List<Path[]> moves) throws IOException {
        int made = 0;
        try {
            for (; made < moves.size(); made++) {
                Files.createDirectories(OutputFolder.parent(moves.get(made)[1]).toAbsolutePath());
                Files.move(moves.get(made)[0], moves.get(made)[1]);
            }
        } catch (IOException failure) {
            while (--made >= 0) {
                Files.move(moves.get(made)[1], moves.get(made)[0]);
            }
            throw failure;
        }
    }

    private synchronized void remove() {
        remove(folder.toFile());
    }

    private static void remove(File file) {
        File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (int i = 0; inside != null && i < inside.length; i++) {
            remove(inside[i]);
        }
        // What cannot be removed is hidden and harmless, and no reason to fail a finished run.
        boolean unused = file.delete();
    }

    @Override
    public void close() {
        remove();
        Runtime.getRuntime().removeShutdownHook(onShutdown);
    }
}
