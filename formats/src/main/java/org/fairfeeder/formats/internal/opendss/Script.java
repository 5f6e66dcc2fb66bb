package org.fairfeeder.formats.internal.opendss;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fairfeeder.circuit.Circuit;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;

/** Follows a script's commands. They only define things: nothing is solved, written or run. */
final class Script {
    /** A script sets this variable to say that each later Solve is one step of so many seconds, with its own taps and switches. */
    static final String STEP_VARIABLE = "@fairfeeder_step_s";

    private static final int MAX_NESTING = 32;
    private static final int MAX_PATTERN_CHARS = 200;

    private static final Names COMMANDS = new Names("""
            new edit more m ~ select save show solve enable disable plot reset compile set dump open close redirect help
            quit ? next panel sample clear about calcvoltagebases setkvbase buildy get init export fileedit voltages
            currents powers seqvoltages seqcurrents seqpowers losses phaselosses cktlosses allocateloads formedit totals
            capacity classes userclasses zsc zsc10 zscrefresh ysc puvoltages varvalues varnames buscoords makebuslist
            makeposseq reduce interpolate alignfile top rotate vdiff summary distribute di_plot comparecases yearlycurves
            cd visualize closedi doscmd estimate reconductor _initsnap _solvenocontrol _samplecontrols _docontrolactions
            _showcontrolqueue _solvedirect _solvepflow addbusmarker uuids setloadandgenkv cvrtloadshapes nodediff rephase
            setbusxy updatestorage obfuscate latlongcoords batchedit pstcalc variable reprocessbuses clearbusmarkers
            relcalc var cleanup finishtimestep nodelist connect disconnect remove calcincmatrix calcincmatrix_o
            refine_buslevels calclaplacian exportoverloads exportvviolations zsc012 allpceatbus allpdeatbus totalpowers
            giscoords clearall comhelp newactor wait solveall abort clone guids addmarker""");

    private final Workspace workspace;
    private final Deque<Path> reading = new ArrayDeque<>();
    private final Set<Path> cyclic = new HashSet<>();
    private @Nullable Definition active;

    /**
     * Whether the last command failed to define or find its object. The lines that continue that command are then
     * skipped without a message.
     */
    private boolean lost;

    private boolean ended;

    /** The step at whose Solve the reading ends. */
    private final int lastStep;

    /** The number of Solves since {@link #STEP_VARIABLE} was set, and the length of the step that each stands for. */
    int steps;

    double stepHours;

    Script(Workspace workspace, int lastStep) {
        this.lastStep = lastStep;
        this.workspace = workspace;
    }

    /** Interprets a file's commands. Relative paths in the file start from the file's own folder. */
    void run(Path file) {
        Path identity = identity(file);
        if (reading.contains(identity) || reading.size() >= MAX_NESTING) {
            cyclic.addAll(reading);
            throw reading.contains(identity)
                    ? new Refusal(
                            Text.quoted(String.valueOf(file.getFileName()))
                                    + " is already being read, so this makes a cycle",
                            "Remove one Redirect or Compile")
                    : new Refusal(
                            "files are nested more than " + MAX_NESTING + " deep",
                            "Redirect to them from one master file");
        } else if (cyclic.contains(identity)) {
            return;
        }
        String text = workspace.files.text(file);
        workspace.files.directory = file.resolveSibling("");
        reading.push(identity);
        long number = 0;
        boolean inComment = false;
        for (Iterator<String> lines = text.lines().iterator();
                lines.hasNext() && !ended && !workspace.exhausted() && !workspace.notices.full(file); ) {
            String line = lines.next().strip();
            Place place = new Place(file, ++number);
            if (inComment || line.startsWith("/*")) {
                inComment = !line.contains("*/");
            } else if (!line.isEmpty()) {
                workspace.notices.guard(
                        place,
                        "",
                        () -> follow(Token.split(line.startsWith("~") ? "~ " + line.substring(1) : line), place));
            }
        }
        if (inComment) {
            workspace.notices.warning(
                    file, number, "a comment that starts with /* runs to the end of the file", "Close it with */");
        }
        reading.pop();
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException missing) {
            return file;
        }
    }

    private void follow(List<Token> tokens, Place place) {
        workspace.spend(1);
        if (tokens.isEmpty()) {
            return;
        } else if (!tokens.get(0).name().isEmpty()) {
            assign(tokens, place);
            return;
        }
        String command = COMMANDS.expand(tokens.get(0).lower());
        List<Token> rest = tokens.subList(1, tokens.size());
        switch (command) {
            case "" ->
                throw new Refusal(
                        "OpenDSS has no command " + Text.quoted(tokens.get(0).text()),
                        "Correct it, or start the line with ! if it is a comment");
            case "new", "edit", "select" -> name(command, rest, place);
            case "more", "m", "~" -> edit(rest, place);
            case "batchedit" -> batchEdit(rest, place);
            case "enable", "disable" -> enable(command.equals("enable"), first(rest));
            case "open", "close" -> open(command.equals("open"), rest);
            case "set", "solve" -> {
                rest.forEach(token ->
                        workspace.notices.guard(place, "", () -> workspace.settings.set(token, place, workspace)));
                if (command.equals("solve")) {
                    noteSolve();
                    countStep();
                }
            }
            case "setkvbase" -> setBase(rest);
            case "redirect", "compile" -> redirect(first(rest), command.equals("compile"));
            case "cd" -> Settings.changeDirectory(first(rest), place, workspace);
            case "var" ->
                rest.forEach(token -> workspace.variables.put(token.name(), new Value(workspace, "var", token).text));
            case "buscoords", "latlongcoords", "setbusxy" -> Coordinates.read(command, rest, place, workspace);
            case "clear", "clearall" -> {
                workspace.clear();
                active = null;
            }
            case "quit" -> ended = true;
            case "doscmd" ->
                workspace.notices.warning(place.notice(
                        "DOScmd is skipped: no command in a file is ever run",
                        "Run it yourself first, if the script needs it"));
            case "allocateloads",
                    "estimate",
                    "makeposseq",
                    "reduce",
                    "distribute",
                    "reconductor",
                    "rephase",
                    "remove",
                    "setloadandgenkv",
                    "obfuscate" ->
                throw new Refusal(
                        "the command " + command + " changes the circuit, and is not supported",
                        "Run it in OpenDSS, then read what Save Circuit writes");
            default -> {}
        }
    }

    /**
     * Notes the controls that are active at a Solve, and refuses those that are not supported. OpenDSS keeps the changes
     * that controls make during a solve, even if the controls are switched off afterwards.
     */
    private void noteSolve() {
        workspace.spend(workspace.controlling.size());
        for (Definition each : workspace.controlling) {
            if (each.enabled && !each.faulty && each.object instanceof Unmodelled control) {
                each.faulty = !workspace.notices.guard(
                        each.place, each.fullName(), () -> control.requireIdle(each.className, workspace));
            } else if (each.enabled && each.object instanceof Control control && workspace.controlsAct()) {
                control.actInSolve();
            }
        }
    }

    private void countStep() {
        if (workspace.variables.containsKey(STEP_VARIABLE)) {
            stepHours = new Value(workspace, STEP_VARIABLE, new Token("", STEP_VARIABLE, false)).positive() / 3600;
            ended = ++steps == lastStep;
        }
    }

    private void setBase(List<Token> rest) {
        Token kv = rest.size() > 1 ? rest.get(1) : new Token("", "", false);
        workspace.settings.busBaseV.put(
                first(rest).toLowerCase(Locale.ROOT),
                1000
                        * new Value(workspace, "the base", kv).positive()
                        / (kv.name().equals("kvln") ? 1 : Math.sqrt(3)));
    }

    private String first(List<Token> rest) {
        if (rest.isEmpty()) {
            throw new Refusal("the command names nothing", "Add the object or file that it acts on");
        }
        return new Value(workspace, "name", rest.get(0)).text;
    }

    /**
     * Splits Class.name into the class, in lower case, and the name. A name with no class takes the class of the active
     * object.
     */
    private String[] split(String written) {
        int dot = written.indexOf('.');
        if (dot == written.length() - 1 || (dot < 0 && active == null)) {
            throw new Refusal(Text.quoted(written) + " does not name an object", "Write Class.name, as in Line.a");
        }
        return new String[] {
            dot < 0 && active != null
                    ? active.className
                    : written.substring(0, dot).toLowerCase(Locale.ROOT),
            written.substring(dot + 1)
        };
    }

    private void name(String command, List<Token> rest, Place place) {
        lost = true;
        String[] name = split(first(rest));
        boolean circuit = name[0].equals("circuit");
        if (circuit && command.equals("new")) {
            if (!workspace.circuitName.isEmpty()) {
                throw new Refusal(
                        "there is already a circuit, " + Text.quoted(workspace.circuitName),
                        "Keep one, or put Clear between them");
            }
            workspace.circuitName = name[1];
            active = workspace.define("vsource", "source", place);
        } else if (circuit) {
            throw new Refusal("OpenDSS ignores changes to a circuit by this name", "Write Edit Vsource.Source");
        } else {
            active = command.equals("new") || Unmodelled.isPassive(name[0])
                    ? workspace.define(name[0], name[1], place)
                    : workspace.require(name[0], name[1]);
        }
        lost = false;
        if (!command.equals("select")) {
            edit(rest.subList(1, rest.size()), place);
        }
    }

    private void edit(List<Token> properties, Place place) {
        if (active == null && !lost) {
            throw new Refusal("this line continues an object, but none comes before it", "Start with New or Edit");
        } else if (active != null && !lost) {
            active.edit(properties, place, workspace);
        }
    }

    /** A line such as {@code Line.a.length=2}. */
    private void assign(List<Token> tokens, Place place) {
        Token first = tokens.get(0);
        int dot = first.name().lastIndexOf('.');
        if (dot >= 0) {
            name("select", List.of(new Token("", first.name().substring(0, dot), true)), place);
        }
        List<Token> properties = new ArrayList<>(tokens);
        properties.set(0, new Token(first.name().substring(dot + 1), first.text(), first.quoted()));
        edit(properties, place);
    }

    /**
     * Edits every object whose name matches a pattern. RE2 matches in linear time. Nested counted repeats could still
     * make the compiled pattern huge, so only one counted repeat is allowed.
     */
    private void batchEdit(List<Token> rest, Place place) {
        String[] name = split(first(rest));
        com.google.re2j.Pattern pattern;
        try {
            if (name[1].length() > MAX_PATTERN_CHARS || name[1].indexOf('{') != name[1].lastIndexOf('{')) {
                throw new Refusal(
                        "the pattern is too involved",
                        "Use at most " + MAX_PATTERN_CHARS + " characters, and one count in braces");
            }
            pattern = com.google.re2j.Pattern.compile(name[1], com.google.re2j.Pattern.CASE_INSENSITIVE);
        } catch (com.google.re2j.PatternSyntaxException malformed) {
            throw new Refusal(
                    Text.quoted(name[1]) + " is not a regular expression: " + malformed.getDescription(),
                    "Write " + name[0] + "..* for all of them");
        }
        int problems = workspace.notices.count();
        for (Definition each : workspace.all(name[0])) {
            workspace.spend((long) pattern.programSize() * each.name.length() / 16);
            if (!workspace.exhausted()
                    && workspace.notices.count() == problems
                    && pattern.matcher(each.name).find()) {
                each.edit(rest.subList(1, rest.size()), place, workspace);
            }
        }
    }

    private void enable(boolean enabled, String written) {
        String[] name = split(written);
        (name[1].equals("*") ? workspace.all(name[0]) : List.of(workspace.require(name[0], name[1])))
                .forEach(each -> each.enabled = enabled);
    }

    /**
     * Opens or closes a conductor. The terminal and the conductor are read by position, and their parameter names are
     * ignored. Conductor 0 means all conductors.
     */
    private void open(boolean opened, List<Token> rest) {
        String[] name = split(first(rest));
        Definition element = workspace.require(name[0], name[1]);
        int terminal = rest.size() > 1
                ? new Value(workspace, "the terminal", rest.get(1)).whole(1, element.object.terminals())
                : 1;
        int conductor = rest.size() > 2
                ? new Value(workspace, "the conductor", rest.get(2)).whole(0, Circuit.MAX_CONDUCTORS)
                : 0;
        if (conductor > 0 && !element.object.opensByConductor()) {
            throw new Refusal(
                    "opening or closing one conductor of " + Text.quoted(element.fullName()) + " is not supported",
                    "Do it on a line in series");
        }
        element.open
                .get(terminal - 1)
                .set(Math.max(0, conductor - 1), conductor == 0 ? Circuit.MAX_CONDUCTORS : conductor, opened);
    }

    /**
     * Interprets another file. Compile leaves the working folder changed, and Redirect restores the previous folder.
     */
    private void redirect(String written, boolean stays) {
        Path before = workspace.files.directory;
        run(workspace.files.find(written));
        workspace.files.directory = stays ? workspace.files.directory : before;
    }
}
