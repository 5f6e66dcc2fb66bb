package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.Roll;
import org.fairfeeder.text.Text;

/** Everything that a script has defined so far. */
final class Workspace {
    /**
     * The limit on a script's work, counted in values set. A property counts as ten values. A batch edit counts again
     * for each object that it changes.
     */
    private static final long MAX_WORK = 50_000_000;

    /** The load shape that OpenDSS always has. */
    private static final String USUAL_SHAPE =
            "npts=24 mult=[.677 .6256 .6087 .5833 .58028 .6025 .657 .7477 .832 .88 .94 .989 .985 .98 .9898 .999 1 .958 .936 .913 .876 .876 .828 .756]";

    private static final int MAX_OBJECTS = 500_000;
    private static final int MAX_VARIABLE_CHARS = 1 << 16;

    final Notices notices;
    final ScriptFiles files;
    final Roll warnings = new Roll();
    final Map<String, String> variables = new HashMap<>();
    final Map<String, Bus.Position> positions = new HashMap<>();

    /** By class and name, in lower case, in the order of definition. */
    final Map<String, Definition> definitions = new LinkedHashMap<>();

    /** The definitions that may be controls, which a Solve looks at. */
    final List<Definition> controlling = new ArrayList<>();

    Settings settings = new Settings();

    /** Empty until there is a circuit. */
    String circuitName = "";

    private long work;

    /** Whether controls act, whatever the script says; empty to follow the script. */
    private final Optional<Boolean> controls;

    Workspace(ScriptFiles files, Optional<Boolean> controls, Notices notices) {
        this.controls = controls;
        this.files = files;
        this.notices = notices;
    }

    /** Whether controls would act in a solve at this point of the script. */
    boolean controlsAct() {
        return controls.orElse(!settings.controlsOff);
    }

    /** Whether it is the script that turns the controls off, and not the caller. */
    boolean scriptStopsControls() {
        return controls.isEmpty() && settings.controlsOff;
    }

    /** Forgets the circuit. The base frequency is kept, as in OpenDSS. */
    void clear() {
        definitions.clear();
        controlling.clear();
        positions.clear();
        circuitName = "";
        settings = settings.cleared();
    }

    void spend(long amount) {
        work += amount;
        if (work > MAX_WORK && work - amount <= MAX_WORK) {
            throw new Refusal(
                    "the script sets more than " + MAX_WORK / 10 + " properties, or " + MAX_WORK + " numbers",
                    "Leave out what the feeder does not need");
        }
    }

    /** Whether a size limit has been exceeded. The problem was already reported when that happened. */
    boolean exhausted() {
        return work > MAX_WORK || files.exhausted();
    }

    /** A value with its leading variable, such as the {@code @bus} of {@code @bus.1.2}, replaced. */
    String substitute(String text) {
        if (!text.startsWith("@")) {
            return text;
        }
        int end =
                text.indexOf('^') >= 0 ? text.indexOf('^') : text.indexOf('.') >= 0 ? text.indexOf('.') : text.length();
        String known = variables.get(text.substring(0, end).toLowerCase(Locale.ROOT));
        if (known == null || known.length() > MAX_VARIABLE_CHARS) {
            throw new Refusal(
                    "the variable " + Text.quoted(text.substring(0, end))
                            + (known == null ? " is not defined" : " is too long"),
                    "Set it first with var, in at most " + MAX_VARIABLE_CHARS + " characters");
        }
        spend(known.length() / 64);
        return known + text.substring(end);
    }

    /** Defines an object. Library data may be defined again, which edits it. */
    Definition define(String className, String name, Place place) {
        Definition fresh = new Definition(Kind.of(className), className, name, place);
        Definition known = definitions.get(fresh.fullName());
        if (known != null && (known.kind.isLibrary() || known.kind == Kind.OTHER || known.object instanceof Control)) {
            return known;
        } else if (known != null && !settings.duplicatesAllowed) {
            throw new Refusal(
                    Text.quoted(known.fullName()) + " is already defined, at "
                            + known.place.file().getFileName() + ":" + known.place.line(),
                    "Rename one, or use Edit");
        } else if (definitions.size() >= MAX_OBJECTS) {
            work = MAX_WORK + 1;
            throw new Refusal("the script defines more than " + MAX_OBJECTS + " objects", "Split it by feeder");
        }
        if (known != null) {
            fresh = new Definition(fresh.kind, className, name + " " + definitions.size(), place);
        }
        if (fresh.object instanceof LineSection line) {
            line.earth = settings.earth;
        }
        if (fresh.object instanceof Control || (fresh.kind == Kind.OTHER && !Unmodelled.isPassive(className))) {
            controlling.add(fresh);
        }
        definitions.put(fresh.fullName(), fresh);
        return fresh;
    }

    /** Finds an element by a name such as Line.a. */
    Definition element(String written) {
        int dot = written.indexOf('.');
        if (dot < 0) {
            throw new Refusal(Text.quoted(written) + " does not name an element", "Write Class.name, as in Line.a");
        }
        return require(written.substring(0, dot).toLowerCase(Locale.ROOT), written.substring(dot + 1));
    }

    Definition require(Kind kind, String name) {
        return require(kind.label(), name);
    }

    Definition require(String className, String name) {
        Definition found = definitions.get(className + "." + name.toLowerCase(Locale.ROOT));
        if (found == null && className.equals("loadshape") && name.equalsIgnoreCase("default")) {
            found = define(className, name, new Place(files.directory, 0));
            found.edit(Token.split(USUAL_SHAPE), found.place, this);
        }
        if (found == null) {
            Kind.of(className);
            throw new Refusal(
                    "there is no " + className + " " + Text.quoted(name),
                    "Define it before this line, or correct the name");
        }
        return found;
    }

    /** The objects of a class. */
    List<Definition> all(String className) {
        Kind.of(className);
        spend(definitions.size());
        return definitions.values().stream()
                .filter(each -> each.className.equals(className))
                .toList();
    }
}
