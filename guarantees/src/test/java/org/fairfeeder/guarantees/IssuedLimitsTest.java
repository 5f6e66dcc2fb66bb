package org.fairfeeder.guarantees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.casefolder.CaseFolder;
import org.fairfeeder.formats.results.EnvelopeFolder;
import org.fairfeeder.formats.results.ResultFolder;
import org.fairfeeder.live.Agent;
import org.fairfeeder.live.Coordinator;
import org.fairfeeder.live.EmbeddedBroker;
import org.fairfeeder.live.Outlook;
import org.fairfeeder.live.Round;
import org.fairfeeder.live.SetPoint;
import org.fairfeeder.live.Terms;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Home;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.options.Grouping;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.testing.Adversary;
import org.fairfeeder.testing.Adversary.State;
import org.fairfeeder.testing.PromiseAssert;
import org.fairfeeder.testing.RandomCases;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Whatever leaves the program passes an independent power flow, in the form in which it leaves. The cases are seeded,
 * and mix every feature. Run more of them with -Dseeds=N.
 */
class IssuedLimitsTest {
    private static final EmbeddedBroker BROKER = new EmbeddedBroker();

    @TempDir
    Path folder;

    private Case input;
    private Scenario scenario;
    private Options options;
    private Adversary adversary;
    private int homes;

    @AfterAll
    static void stopBroker() {
        BROKER.close();
    }

    /** In the fixed seeds, the paper's method curtails more than export, and the worst mix is hard to find. */
    private static IntStream seeds() {
        return IntStream.concat(
                        IntStream.rangeClosed(1, Integer.getInteger("seeds", 10)),
                        IntStream.of(16, 28, 44, 112, 126, 154, 219, 294))
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void whateverIsIssuedKeepsTheLimits(int seed) throws Exception {
        CaseFolder.write(RandomCases.mixed(seed), folder.resolve("case"), "");
        input = CaseFolder.read(folder.resolve("case"), warning -> {});
        homes = input.homes().size();
        scenario = Scenario.LETTERED.get(2 + seed % 5);
        options = Options.defaults()
                .withThreads(1)
                .withMethod(seed % 7 == 0 ? Method.PAPER : Method.EXACT)
                .withGrouping(seed % 3 == 0 ? Grouping.PHASE : Grouping.FEEDER);
        adversary = new Adversary(input, scenario.voltVar());
        assertAll(this::schedule, this::envelopes, this::setPoints);
    }

    private void assertSafe(String what, int t, IntFunction<List<State>> choices) {
        assertThat(adversary.worstExcess(
                        IntStream.range(0, homes).mapToObj(choices).toList()))
                .as("%s in interval %d: tolerances past a limit", what, t)
                .isLessThanOrEqualTo(1);
    }

    private State drawing(int t, int h, double gridKw, double pvKw) {
        Home home = input.homes().get(h);
        boolean follows =
                home.curves().map(Curves::voltVar).orElse(input.voltVar()).followsPv();
        return new State(gridKw, home.demandKvar(t), follows ? Adversary.varShare(home, pvKw) : 1);
    }

    private void schedule() throws Exception {
        Result result = FairFeeder.solve(input, scenario, options);
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        PromiseAssert.assertPromisesHold(result);
        ResultFolder.write(result, folder.resolve("result"));
        List<NamedCsvRecord> rows = Csv.rows(folder.resolve("result/schedule.csv"));
        for (int t = 0; t < input.horizon().count(); t++) {
            int at = t;
            assertSafe(
                    "the schedule",
                    t,
                    h -> List.of(drawing(
                            at,
                            h,
                            Csv.number(rows.get(at * homes + h), "grid_kw"),
                            Csv.number(rows.get(at * homes + h), "pv_kw"))));
        }
    }

    /** Any home may be on the table's limits or on a document's, and on its envelope or on its default. */
    private void envelopes() throws Exception {
        Path out = folder.resolve("envelopes");
        Envelopes envelopes = FairFeeder.envelopes(input, scenario, options);
        assertThat(envelopes.verified()).isTrue();
        EnvelopeFolder.write(envelopes, input.horizon().start().instant(), out);
        List<NamedCsvRecord> table = Csv.rows(out.resolve("envelopes.csv"));
        List<NamedCsvRecord> defaults = Csv.rows(out.resolve("defaults.csv"));
        for (int t = 0; t < input.horizon().count(); t++) {
            List<List<State>> choices = new ArrayList<>();
            for (int h = 0; h < homes; h++) {
                Path documents = out.resolve(defaults.get(h).getField("folder"));
                Set<State> states = new LinkedHashSet<>();
                for (double[] limits : List.of(
                        limitsKw(table.get(t * homes + h)),
                        limitsKw(defaults.get(h)),
                        limitsKw(documents.resolve("DERControlList.xml"), t),
                        limitsKw(documents.resolve("DefaultDERControl.xml"), 0))) {
                    states.addAll(adversary.within(
                            input.homes().get(h),
                            t,
                            limits[0],
                            limits[1],
                            envelopes.checks().get(t).anyDemand()));
                }
                choices.add(List.copyOf(states));
            }
            if (envelopes.checks().get(t).anyInverters()) {
                assertSafe("the envelopes", t, choices::get);
            } else {
                assertSafe(
                        "the envelopes with all reactive power",
                        t,
                        h -> choices.get(h).stream()
                                .filter(state -> state.varShare() == 1)
                                .toList());
                int at = t;
                assertSafe(
                        "the envelopes with the least",
                        t,
                        h -> withLeastVars(input.homes().get(h), at, choices.get(h)));
            }
        }
    }

    /** At each power, the least is with the battery supplying all that it can. */
    private List<State> withLeastVars(Home home, int t, List<State> states) {
        double sunKw = Math.min(home.inverterKva(), home.pvKw().get(t));
        boolean follows = Adversary.varShare(home, sunKw) > 0
                && home.curves().map(Curves::voltVar).orElse(input.voltVar()).followsPv();
        return states.stream()
                .map(state -> new State(
                        state.gridKw(),
                        state.demandKvar(),
                        Adversary.varShare(
                                home, follows ? -state.gridKw() - home.battery().powerKw() : sunKw)))
                .distinct()
                .toList();
    }

    private static double[] limitsKw(NamedCsvRecord row) {
        return new double[] {Csv.number(row, "export_limit_kw"), Csv.number(row, "import_limit_kw")};
    }

    private static double[] limitsKw(Path document, int control) throws Exception {
        Element root = DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(document.toFile())
                .getDocumentElement();
        return Stream.of("opModExpLimW", "opModImpLimW")
                .map(name -> ((Element) root.getElementsByTagNameNS("*", name).item(control)).getElementsByTagName("*"))
                .mapToDouble(IssuedLimitsTest::kw)
                .toArray();
    }

    private static double kw(NodeList multiplierAndValue) {
        return Math.pow(10, Integer.parseInt(multiplierAndValue.item(0).getTextContent()) - 3)
                * Short.parseShort(multiplierAndValue.item(1).getTextContent());
    }

    /** Each home follows its set point, and may or may not use the room in its limit. Then all fall back. */
    private void setPoints() {
        AtomicReference<Instant> now =
                new AtomicReference<>(input.horizon().start().instant());
        Agent.Setup setup = new Agent.Setup(
                BROKER.broker(),
                input.name(),
                Optional.empty(),
                Optional.empty(),
                0,
                ((InstantSource) now::get).withZone(ZoneOffset.UTC),
                line -> {});
        Terms terms = new Terms(Duration.ofMinutes(10), Duration.ofMinutes(1), 20, 100);
        try (Agent agent = new Agent(
                        input.homes(), () -> new Outlook(input.withoutNetwork(input.homes()), Map.of()), setup);
                Coordinator coordinator = new Coordinator(
                        BROKER.broker(), input.name(), scenario, options, terms, Optional.empty(), line -> {})) {
            agent.awaitConnected(Duration.ofMinutes(1));
            Round round = coordinator.plan(input.register());
            assertThat(round.refusal()).isEmpty();
            assertThat(round.silent()).isEmpty();
            for (int waits = 0; waits < 6_000 && !agent.holds(round.id()); waits++) {
                LockSupport.parkNanos(10_000_000);
            }
            for (int t = 0; t < input.horizon().count(); t++) {
                int at = t;
                now.set(input.horizon().time(t).instant());
                List<SetPoint> points = agent.setPoints();
                assertSafe(
                        "the set points",
                        t,
                        h -> following(at, h, points.get(h), round.homes().get(h)));
            }
            now.set(input.horizon().time(input.horizon().count()).instant());
            List<SetPoint> fallen = agent.setPoints();
            assertSafe(
                    "the fallback limits",
                    0,
                    h -> adversary.within(
                            input.homes().get(h).registered(1), 0, fallen.get(h).exportLimitKw(), 0, false));
        }
    }

    private List<State> following(int t, int h, SetPoint point, Round.Order order) {
        Home home = input.homes().get(h);
        assertThat(point.until()).isPresent();
        double usedKw = home.demandKw().get(t) + point.batteryKw();
        double mostKw = Math.max(
                -point.exportLimitKw(),
                usedKw - Math.min(home.inverterKva(), home.pvKw().get(t)));
        return DoubleStream.of(order.gridKw().get(t), mostKw)
                .mapToObj(kw -> drawing(t, h, kw, usedKw - kw))
                .toList();
    }
}
