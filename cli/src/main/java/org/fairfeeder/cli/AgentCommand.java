package org.fairfeeder.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.formats.casefolder.SplitCase;
import org.fairfeeder.live.Agent;
import org.fairfeeder.live.Broker;
import org.fairfeeder.live.Outlook;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the agent for one home, or for a few homes. */
@Command(
        name = "agent",
        description = "Answer a coordinator for one home or a few, from their own files, until it is stopped.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Before each round it reads the folder again, with any flexible.csv, and any charge.csv of home and soc_kwh.",
            "What to do now is in DIR/HOME.setpoint.json. Once its 'until' has passed, the home must rest its battery and keep to its 'fallback_kw'.",
            "",
            "Example:",
            "  fairfeeder agent parts/homes/h1 --out h1 --broker mqtt://127.0.0.1:1883"
        })
final class AgentCommand implements Callable<Integer> {
    private static final Duration STALE = Duration.ofHours(1);

    private final Terminal terminal;

    @Parameters(
            index = "0",
            paramLabel = "HOMES",
            description = "A case folder that needs no network, as 'split' writes. Its profiles are the forecasts.")
    Path folder = Path.of("");

    @Mixin
    OutOption output = new OutOption();

    @Option(
            names = "--fallback-kw",
            paramLabel = "KW",
            order = 1,
            description =
                    "The export limit until a coordinator first gives one. Keep it no higher than the coordinator's (default: 0).")
    double fallbackKw;

    @Mixin
    HomeBrokerOptions homeBroker = new HomeBrokerOptions();

    @Mixin
    BrokerOptions brokerOptions = new BrokerOptions();

    private final Set<Notice> warned = ConcurrentHashMap.newKeySet();

    AgentCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws BadInputException, InterruptedException {
        if (!(fallbackKw >= 0 && fallbackKw <= 1e6)) {
            throw new UsageException("the fallback limit is " + Text.plain(fallbackKw) + " kW. Give 0 or more.");
        }
        Broker broker = brokerOptions.broker();
        Optional<Broker> local = homeBroker.broker(brokerOptions.plainAnywhere);
        if (local.map(Broker::url).equals(Optional.of(broker.url()))) {
            terminal.warn("set points show the battery's power, and they are going to the coordinator's broker.");
        }
        Case homes = read(this::warnOnce).forecasts();
        long controlled = homes.homes().stream().filter(Home::controlled).count();
        if (controlled > 0 && controlled < homes.homes().size()) {
            terminal.warn(Text.count(homes.homes().size() - controlled, "home is", "homes are")
                    + " not controlled, and the agent acts only for the others.");
        }
        Agent.Setup setup = homeBroker.applyTo(new Agent.Setup(
                broker,
                brokerOptions.feeder(homes),
                Optional.of(output.folder()),
                local,
                fallbackKw,
                Clock.system(ZoneId.systemDefault()),
                terminal::log));
        try (Agent agent = UsageException.guard(() -> new Agent(homes.homes(), () -> read(this::warnOnce), setup))) {
            Runtime.getRuntime().addShutdownHook(new Thread(agent::close, "fairfeeder-stop"));
            agent.awaitConnected(Duration.ofDays(36_500));
            terminal.log("listening for " + Text.count(controlled, "home", "homes") + " on feeder "
                    + Text.quoted(setup.feeder()));
            new CountDownLatch(1).await();
        }
        return Exit.DONE;
    }

    /** The folder is read for every round, and a warning is shown when it first appears. */
    private void warnOnce(Notice warning) {
        if (warned.add(warning)) {
            terminal.warn(warning);
        }
    }

    private Outlook read(Consumer<Notice> warnings) throws BadInputException {
        Case homes = SplitCase.readHomes(folder, warnings);
        return new Outlook(homes, charges(homes, warnings));
    }

    /**
     * Reads the measured battery charges in kWh, by home. An old or unreadable file is ignored, so that it neither
     * stops the agent nor makes the agent discard good forecasts.
     */
    private Map<String, Double> charges(Case homes, Consumer<Notice> warnings) {
        Path file = folder.resolve(SplitCase.CHARGES);
        if (!Files.exists(file)) {
            return Map.of();
        } else if (System.currentTimeMillis() - file.toFile().lastModified() > STALE.toMillis()) {
            terminal.log(file + " is more than an hour old, and is not used");
            return Map.of();
        }
        try {
            return SplitCase.readCharges(file, homes, warnings);
        } catch (BadInputException bad) {
            terminal.log("the measured charges are not used: " + bad.problems().get(0));
            return Map.of();
        }
    }
}
