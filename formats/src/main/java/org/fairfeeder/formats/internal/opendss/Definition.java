package org.fairfeeder.formats.internal.opendss;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** A named object, with where it was defined. */
final class Definition {
    /** Properties by the names that they had before version 9. */
    private static final Map<String, String> FORMERLY = Map.of("pctpmpp", "%pmpp", "kvarlimit", "kvarmax");

    final Kind kind;

    /** In lower case. */
    final String className;

    /** As written. */
    final String name;

    final Place place;
    DssObject object;
    boolean enabled = true;

    /**
     * Whether a property was refused. No further problems are then reported for this object, or for objects that refer
     * to it.
     */
    boolean faulty;

    /** The number of lines that have set its properties. */
    int edits;

    /** For each terminal, the open conductors, counted from 0. */
    final List<BitSet> open = List.of(new BitSet(0), new BitSet(0), new BitSet(0));

    Definition(Kind kind, String className, String name, Place place) {
        this.kind = kind;
        this.className = className;
        this.name = name;
        this.place = place;
        object = kind.blank.get();
    }

    /** Whether any conductor of any terminal is open. */
    boolean isOpen() {
        return open.stream().anyMatch(terminal -> !terminal.isEmpty());
    }

    String fullName() {
        return className + "." + name.toLowerCase(Locale.ROOT);
    }

    <T extends DssObject> T as(Class<T> type) {
        return type.cast(object);
    }

    /**
     * Sets the properties on one line. A value with no name sets the property that follows the previous one in
     * OpenDSS's order.
     */
    void edit(List<Token> tokens, Place at, Workspace workspace) {
        edits++;
        int position = -1;
        for (Token token : tokens) {
            position = token.name().isEmpty()
                    ? position + 1
                    : kind.properties.find(FORMERLY.getOrDefault(token.name(), token.name()));
            String property = kind.properties.at(position);
            workspace.spend(10 + token.text().length() / 64);
            if (kind == Kind.OTHER && (position < 0 || token.name().isEmpty())) {
                continue;
            }
            try {
                set(property, token, workspace);
            } catch (Refusal refusal) {
                if (token.text().isEmpty() && !property.isEmpty()) {
                    warnOfBlank(at, tokens.indexOf(token) < tokens.size() - 1, workspace);
                    break;
                } else if (object instanceof Control control) {
                    control.defer(at, refusal);
                } else {
                    faulty = true;
                    workspace.notices.refuse(at, fullName(), refusal);
                }
            }
        }
        faulty |= !faulty && !workspace.notices.guard(at, fullName(), () -> object.endOfLine());
    }

    /** OpenDSS stops reading a line at a blank value. */
    private void warnOfBlank(Place at, boolean moreFollows, Workspace workspace) {
        workspace.warnings.add(
                at,
                fullName(),
                moreFollows
                        ? "a property is blank, so it and the rest of its line are skipped, as in OpenDSS"
                        : "a property is blank, so it keeps the value that it had",
                "Give it a value, or remove it");
    }

    private void set(String property, Token token, Workspace workspace) {
        if (property.isEmpty()) {
            throw token.name().isEmpty()
                    ? new Refusal(
                            "the value " + Text.quoted(token.text()) + " belongs to no property",
                            "Write name=value, with quotes round a value that has spaces")
                    : new Refusal(
                            "there is no property " + Text.quoted(token.name()), kind.properties.advice(token.name()));
        }
        Value value = new Value(workspace, property, token);
        switch (property) {
            case "enabled" -> enabled = value.truth();
            case "basefreq" -> object.statedHz = value.positive();
            case "like" -> {
                Map<Integer, String> own = object.buses;
                object = value.reference(kind).object.copy();
                object.buses = own;
                object.copied();
            }
            default -> object.set(property, value);
        }
    }
}
