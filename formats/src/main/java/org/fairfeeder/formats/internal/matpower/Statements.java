package org.fairfeeder.formats.internal.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/**
 * Evaluates the statements of a case file. Reading stops at the first refused statement, because later statements may
 * depend on it.
 */
final class Statements {
    /**
     * The values that MATPOWER's index functions return, in order. Each name of a column or code is followed by its
     * value.
     */
    private static final Map<String, String> INDEX_FUNCTIONS = Map.of(
            "idx_bus",
                    "PQ 1 PV 2 REF 3 NONE 4 BUS_I 1 BUS_TYPE 2 PD 3 QD 4 GS 5 BS 6 BUS_AREA 7 VM 8 VA 9 BASE_KV 10 ZONE 11 VMAX 12 VMIN 13 LAM_P 14 LAM_Q 15 MU_VMAX 16 MU_VMIN 17",
            "idx_brch",
                    "F_BUS 1 T_BUS 2 BR_R 3 BR_X 4 BR_B 5 RATE_A 6 RATE_B 7 RATE_C 8 TAP 9 SHIFT 10 BR_STATUS 11 PF 14 QF 15 PT 16 QT 17 MU_SF 18 MU_ST 19 ANGMIN 12 ANGMAX 13 MU_ANGMIN 20 MU_ANGMAX 21",
            "idx_gen",
                    "GEN_BUS 1 PG 2 QG 3 QMAX 4 QMIN 5 VG 6 MBASE 7 GEN_STATUS 8 PMAX 9 PMIN 10 MU_PMAX 22 MU_PMIN 23 MU_QMAX 24 MU_QMIN 25 PC1 11 PC2 12 QC1MIN 13 QC1MAX 14 QC2MIN 15 QC2MAX 16 RAMP_AGC 17 RAMP_10 18 RAMP_30 19 RAMP_Q 20 APF 21",
            "idx_cost", "PW_LINEAR 1 POLYNOMIAL 2 MODEL 1 STARTUP 2 SHUTDOWN 3 NCOST 4 COST 5");

    final Lexer lexer;

    /** The prefix of the names of the case's fields. A version 1 file has plain variables with no prefix. */
    private String prefix = "mpc.";

    private final Expressions expressions;
    private boolean begun;

    Statements(String text) {
        lexer = new Lexer(text);
        expressions = new Expressions(lexer);
    }

    /** A field of the case, if the file set it. */
    Optional<Block> field(String name) {
        return Optional.ofNullable(expressions.variables.getOrDefault(prefix + name, expressions.variables.get(name)));
    }

    void run() {
        while (lexer.type != Lexer.Type.END) {
            if (lexer.take("\n") || lexer.take(";") || lexer.take(",")) {
                continue;
            } else if (lexer.take("[")) {
                bindIndices();
            } else if (!follow(lexer.word())) {
                return;
            }
            begun = true;
            if (!lexer.is("\n") && !lexer.is(";") && !lexer.is(",") && lexer.type != Lexer.Type.END) {
                throw lexer.unexpected();
            }
        }
    }

    /** Evaluates a statement that starts with a word. Returns false if the statement ends the case. */
    private boolean follow(String word) {
        if (List.of("return", "end", "endfunction").contains(word) || (word.equals("function") && begun)) {
            return false;
        } else if (word.equals("function")) {
            prefix = lexer.type == Lexer.Type.WORD ? lexer.text + "." : "";
            while (!lexer.is("\n") && lexer.type != Lexer.Type.END) {
                lexer.advance();
            }
        } else if (word.equals("define_constants")) {
            for (String pairs : INDEX_FUNCTIONS.values()) {
                String[] words = pairs.split(" ", -1);
                bind(
                        IntStream.range(0, words.length / 2)
                                .mapToObj(i -> words[2 * i])
                                .toList(),
                        words);
            }
        } else if (lexer.take("=")) {
            expressions.variables.put(word, expressions.expression());
        } else {
            assignPart(word);
        }
        return true;
    }

    private void assignPart(String name) {
        Block known = expressions.variables.get(name);
        if (known == null || !lexer.is("(")) {
            throw new Refusal(
                    "the statement " + Text.quoted(name) + " is not supported",
                    "Only assignments and arithmetic are read; savecase in MATPOWER writes a plain file");
        }
        int[][] at = expressions.subscripts(known);
        lexer.expect("=");
        Block part = expressions
                .counted(new Block(at[0].length, at[1].length, 0))
                .combine(expressions.expression(), (unused, value) -> value);
        if (part.rows != at[0].length || part.columns != at[1].length) {
            throw new Refusal("the two sides differ in size", "Make them agree");
        }
        Block changed = expressions.counted(known.map(value -> value));
        for (int i = 0; i < part.values.length; i++) {
            changed.values[at[0][i / part.columns] * known.columns + at[1][i % part.columns]] = part.values[i];
        }
        expressions.variables.put(name, changed);
    }

    /** A statement such as {@code [PQ, PV, ...] = idx_bus}, whose names take the values by position. */
    private void bindIndices() {
        List<String> names = new ArrayList<>();
        while (!lexer.take("]")) {
            names.add(lexer.take("~") ? "~" : lexer.word());
            lexer.take(",");
        }
        lexer.expect("=");
        String[] words = INDEX_FUNCTIONS.getOrDefault(lexer.text, "").split(" ", -1);
        if (2 * names.size() > words.length || names.isEmpty()) {
            throw lexer.unexpected();
        }
        lexer.advance();
        if (lexer.take("(")) {
            lexer.expect(")");
        }
        bind(names, words);
    }

    private void bind(List<String> names, String[] pairs) {
        for (int i = 0; i < names.size(); i++) {
            expressions.variables.put(
                    names.get(i), expressions.counted(Block.of(lexer.line, Double.parseDouble(pairs[2 * i + 1]))));
        }
    }
}
