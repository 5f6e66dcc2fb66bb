package org.fairfeeder.formats.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.text.Text;

/**
 * Groups warnings that have the same cause. A thousand loads with the same fault then give one warning, which names
 * some of them.
 */
public final class Roll {
    private static final int MOST_NAMED = 5;

    private final Map<Notice, List<String>> names = new LinkedHashMap<>();
    private final Map<String, Notice> firstOfKind = new HashMap<>();

    /** Adds a name to the warning for a cause. The warning points to the file and line of the first name added. */
    public void add(Place place, String name, String cause, String remedy) {
        Notice first = firstOfKind.computeIfAbsent(cause, unused -> place.notice(cause, remedy));
        names.computeIfAbsent(first, unused -> new ArrayList<>()).add(name);
    }

    /** Gives one warning for each cause. */
    public void call(Consumer<Notice> warnings) {
        names.forEach((first, all) -> warnings.accept(
                new Notice(first.file(), first.line(), first.cause() + ": " + list(all, MOST_NAMED), first.remedy())));
    }

    /** The first names, and the number of the rest. */
    public static String list(List<String> all, int most) {
        String named = all.stream().limit(most).map(Text::quoted).collect(Collectors.joining(", "));
        return all.size() > most ? named + " and " + (all.size() - most) + " more" : named;
    }
}
