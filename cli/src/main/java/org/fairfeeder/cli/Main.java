package org.fairfeeder.cli;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.live.LiveException;
import org.fairfeeder.result.NoPowerFlowException;
import org.fairfeeder.text.Text;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
        name = "fairfeeder",
        description = "Schedules home batteries and shares solar curtailment fairly on a low-voltage feeder.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "",
        versionProvider = Main.Version.class,
        footer = {"", "Start with 'fairfeeder demo'. 'fairfeeder COMMAND --help' explains a command."},
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:a fault in FairFeeder",
            "2:bad input or usage",
            "3:no schedule found that keeps the limits"
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 99,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(names = "--debug", scope = ScopeType.INHERIT, order = 98, description = "Show a stack trace on a failure.")
    boolean debug;

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            order = 97,
            description =
                    "Log the files used, and each round's residuals, penalties and binding limits, on standard error.")
    boolean verbose;

    Main() {}

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent(ProgressDisplay.TERMINAL, "false");
        System.exit(run(arguments, writer(System.out), writer(System.err)));
    }

    private static PrintWriter writer(PrintStream stream) {
        return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), true);
    }

    /** Runs a command, and returns its exit status. */
    static int run(String[] arguments, PrintWriter out, PrintWriter err) {
        Main main = new Main();
        Terminal terminal = new Terminal(out, err);
        CommandLine line = new CommandLine(main);
        Map<String, Object> commands = Commands.all(terminal);
        // Reading a command's annotations takes time, so only the one that is named is added.
        Object named = arguments.length > 0 ? commands.get(arguments[0]) : null;
        (named == null ? commands.values() : List.of(named)).forEach(line::addSubcommand);
        if (named == null) {
            // Setting the map on the command line would give it to every subcommand too.
            line.getCommandSpec()
                    .usageMessage()
                    .sectionMap()
                    .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::list);
        }
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> main.execute(parsed, err))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((misuse, unused) -> misuse(misuse, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> failure(failure, main.debug, err));
        if (arguments.length == 0) {
            line.usage(err);
            return Exit.BAD_INPUT;
        }
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError exhausted) {
            return failure(exhausted, main.debug, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private int execute(CommandLine.ParseResult parsed, PrintWriter err) {
        Optional<VerboseLog> log = verbose ? Optional.of(new VerboseLog(err)) : Optional.empty();
        try {
            return new CommandLine.RunLast().execute(parsed);
        } finally {
            log.ifPresent(VerboseLog::close);
        }
    }

    private static int misuse(ParameterException misuse, PrintWriter err) {
        err.println("error: " + Text.printable(String.valueOf(misuse.getMessage())));
        UnmatchedArgumentException.printSuggestions(misuse, err);
        err.println("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return Exit.BAD_INPUT;
    }

    private static int failure(Throwable failure, boolean debug, PrintWriter err) {
        if (debug) {
            failure.printStackTrace(err);
        }
        if (failure instanceof BadInputException bad) {
            for (Notice problem : bad.problems()) {
                err.println("error: " + problem);
                problem.details().forEach(line -> err.println("  " + line));
            }
            err.println(Text.count(bad.problems().size(), "problem", "problems") + " found.");
            return Exit.BAD_INPUT;
        } else if (failure instanceof UsageException || failure instanceof LiveException) {
            err.println("error: " + failure.getMessage());
            return Exit.BAD_INPUT;
        } else if (failure instanceof NoPowerFlowException) {
            err.println("error: " + failure.getMessage() + " Nothing was written.");
            return Exit.NO_SCHEDULE;
        } else if (failure instanceof OutOfMemoryError) {
            err.println("error: out of memory. Allow more, as in FAIRFEEDER_OPTS=-Xmx8g, or solve fewer days at once.");
        } else {
            err.println("error: a fault in FairFeeder: " + failure + ". Please report it with the output of --debug.");
        }
        return Exit.FAULT;
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        static String number() {
            return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
        }

        @Override
        public String[] getVersion() {
            return new String[] {"fairfeeder " + number()};
        }
    }
}
