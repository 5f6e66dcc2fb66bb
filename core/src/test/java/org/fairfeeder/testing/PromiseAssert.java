package org.fairfeeder.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairfeeder.model.Battery;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.FlexibleLoad;
import org.fairfeeder.model.GridCost;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Network;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.options.Method;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.HomeSchedule;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;

/** Asserts every promise of a result from its schedule alone, with arithmetic of its own. */
public final class PromiseAssert {
    private static final double KW = 1e-3;

    private final Result result;
    private final Case input;
    private final double hours;
    private final IdentityHashMap<Price, Series> prices = new IdentityHashMap<>();

    private PromiseAssert(Result result) {
        this.result = result;
        input = result.input();
        hours = input.horizon().intervalHours();
    }

    public static void assertPromisesHold(Result result) {
        PromiseAssert promises = new PromiseAssert(result);
        promises.physics();
        if (result.search().method() == Method.EXACT) {
            promises.sharing();
        }
    }

    /** The promises on each device, for a run that may end with less charge than it began with. */
    public static void assertDevicesHold(Result result) {
        PromiseAssert promises = new PromiseAssert(result);
        result.homes().forEach(promises::battery);
        result.homes().forEach(promises::flexibleLoads);
    }

    private void physics() {
        result.homes().forEach(this::battery);
        result.homes().forEach(this::finalCharge);
        result.homes().forEach(this::flexibleLoads);
        result.homes().stream()
                .filter(home -> !plans(home.home()))
                .forEach(home -> assertThat(
                                home.curtailed().ruleKwh() + home.curtailed().negativePriceKwh())
                        .as("orders to a home that takes none")
                        .isZero());
        Oracle flow = Oracle.of(input);
        double cost = 0;
        for (int t = 0; t < input.horizon().count(); t++) {
            cost += hours * interval(flow, t);
            if (result.status() == Status.FEASIBLE) {
                limits(flow, t);
            }
        }
        assertThat(result.totals().cost()).as("cost").isCloseTo(cost, within(1e-4 * (1 + Math.abs(cost))));
    }

    private void battery(HomeResult home) {
        Battery battery = home.home().battery();
        double startKwh = plans(home.home()) ? battery.initialKwh() : home.startKwh();
        double storedKwh = startKwh;
        for (int t = 0; t < input.horizon().count(); t++) {
            double kw = home.schedule().batteryKw().get(t);
            double leastKwh = Math.min(storedKwh, battery.minKwh());
            double usedKw =
                    home.home().demandKw().get(t) + home.schedule().flexibleKw().get(t);
            storedKwh += hours * (kw > 0 ? kw * battery.efficiency() : kw / battery.efficiency());
            assertThat(kw).as("battery power").isBetween(-battery.powerKw() - KW, battery.chargeKw() + KW);
            assertThat(battery.gridCharging() || kw < home.schedule().pvKw().get(t) + KW)
                    .as("charging from PV")
                    .isTrue();
            assertThat(battery.exports() || -kw < usedKw + KW)
                    .as("no export from the battery")
                    .isTrue();
            assertThat(storedKwh).as("stored energy").isBetween(leastKwh - KW, battery.capacityKwh() + KW);
            assertThat(home.schedule().socKwh().get(t)).isCloseTo(storedKwh, within(KW));
        }
    }

    private void finalCharge(HomeResult home) {
        double gainedKwh = home.schedule().socKwh().get(input.horizon().count() - 1) - home.startKwh();
        assertThat(gainedKwh).as("stored energy at the end").isGreaterThan(-KW);
        assertThat(plans(home.home()) || gainedKwh < KW).as("a steady state").isTrue();
    }

    private boolean plans(Home home) {
        return home.controlled() && !result.scenario().equals(Scenario.TODAY);
    }

    /** It checks daily windows, in a case of whole days. */
    private void flexibleLoads(HomeResult home) {
        double totalKw = 0;
        for (FlexibleLoad load : home.home().flexibleLoads()) {
            Series kw = home.schedule().loadsKw().get(load.name());
            totalKw += kw.sum();
            if (load.window() instanceof FlexibleLoad.Daily window) {
                for (int t = 0; t < kw.size(); t++) {
                    long sinceOpening = Math.floorMod(
                            Duration.between(
                                            window.from(),
                                            input.horizon().time(t).local().toLocalTime())
                                    .toMinutes(),
                            1440);
                    assertThat(kw.get(t))
                            .as("flexible power")
                            .isBetween(-KW, KW + (sinceOpening < window.length().toMinutes() ? load.maxKw() : 0));
                }
                assertThat(hours * kw.sum())
                        .as("flexible energy")
                        .isCloseTo(load.energyKwh() * hours * kw.size() / 24, within(KW));
            }
        }
        assertThat(home.schedule().flexibleKw().sum()).isCloseTo(totalKw, within(KW));
    }

    /** Checks the homes against the power flow, and returns the cost an hour. */
    private double interval(Oracle flow, int t) {
        int count = input.homes().size();
        double[] kw = new double[count];
        double[] kvar = new double[count];
        for (int h = 0; h < count; h++) {
            Home home = input.homes().get(h);
            HomeSchedule schedule = result.homes().get(h).schedule();
            kw[h] = home.demandKw().get(t)
                    + schedule.flexibleKw().get(t)
                    + schedule.batteryKw().get(t)
                    - home.pvKw().get(t)
                    + schedule.curtailedKw().get(t);
            kvar[h] = (home.reactiveKvar().isPresent()
                            ? home.reactiveKvar().get().get(t)
                            : home.demandKw().get(t) * Math.tan(Math.acos(home.powerFactor())))
                    - schedule.qKvar().get(t);
            assertThat(schedule.gridKw().get(t)).as("power balance").isCloseTo(kw[h], within(KW));
        }
        flow.solve(kw, kvar);
        double drawnKw = Math.max(0, flow.sourceKw());
        GridCost grid = input.gridCost();
        double cost = grid.quadratic() * drawnKw * drawnKw + grid.linear() * drawnKw + grid.constant();
        for (int h = 0; h < count; h++) {
            Home home = input.homes().get(h);
            HomeSchedule schedule = result.homes().get(h).schedule();
            double volts = flow.homeVolts(h);
            assertThat(schedule.voltageV().get(t)).as("voltage").isCloseTo(volts, within(1e-3));
            inverter(home, schedule, t, volts);
            assertThat(-kw[h]).as("export limit").isLessThan(exportLimitKw(home, t) + KW);
            Tariff tariff = home.tariff().orElse(input.tariff());
            cost += kw[h] * price(kw[h] > 0 ? tariff.importPrice() : tariff.feedIn(), t);
            cost += home.battery().wearPerKwh()
                    * Math.max(0, -schedule.batteryKw().get(t));
        }
        return cost;
    }

    private void inverter(Home home, HomeSchedule schedule, int t, double volts) {
        double share = schedule.connectedShare().get(t);
        double batteryKw = home.hybrid() ? schedule.batteryKw().get(t) : 0;
        double connectedPvKw =
                schedule.pvKw().get(t) + schedule.disconnectedKw().get(t);
        double outputKw = schedule.pvKw().get(t) - batteryKw;
        double kvar = schedule.qKvar().get(t);
        assertThat(kvar)
                .as("Volt-Var")
                .isCloseTo(
                        share
                                * home.inverterKva()
                                * reactive(home, volts)
                                * varShare(home, connectedPvKw + Math.max(0, -batteryKw)),
                        within(KW));
        assertThat(Math.hypot(outputKw, kvar)).as("kVA").isLessThan(home.inverterKva() + KW);
        assertThat(outputKw).as("Volt-Watt").isLessThan(home.inverterKva() * active(home, volts) + KW);
        double tripV = input.disconnectV()
                .orElse(Curves.disconnectV(
                        home.curves().map(Curves::voltVar).orElse(input.voltVar()),
                        input.network().nominalVoltageV()));
        assertThat(share == 1 || (!plans(home) && volts > tripV - 0.05))
                .as("disconnection only at its voltage")
                .isTrue();
        assertThat(share == 0 || plans(home) || home.inverterKva() == 0 || volts < tripV + 0.05)
                .as("no connection above that voltage")
                .isTrue();
    }

    private double price(Price price, int t) {
        return prices.computeIfAbsent(price, unused -> price.over(input.horizon()))
                .get(t);
    }

    private double exportLimitKw(Home home, int t) {
        if (!plans(home)) {
            return home.maxExportKw();
        }
        return price(home.tariff().orElse(input.tariff()).feedIn(), t) < 0
                ? 0
                : Math.min(home.maxExportKw(), result.scenario().exportLimitKw());
    }

    private double reactive(Home home, double volts) {
        VoltVarCurve curve = home.curves().map(Curves::voltVar).orElse(input.voltVar());
        return result.scenario().voltVar() || !plans(home)
                ? along(curve.voltageV(), curve.reactiveFraction(), volts, 0)
                : 0;
    }

    private double varShare(Home home, double outputKw) {
        boolean follows =
                home.curves().map(Curves::voltVar).orElse(input.voltVar()).followsPv();
        return follows ? Adversary.varShare(home, outputKw) : 1;
    }

    private double active(Home home, double volts) {
        VoltWattCurve curve = home.curves().map(Curves::voltWatt).orElse(input.voltWatt());
        return result.scenario().voltVar() || !plans(home)
                ? along(curve.voltageV(), curve.activeFraction(), volts, 1)
                : 1;
    }

    static double along(List<Double> at, List<Double> share, double volts, double whenOff) {
        if (at.isEmpty()) {
            return whenOff;
        }
        for (int i = 0; i < at.size(); i++) {
            if (volts < at.get(i)) {
                return i == 0
                        ? share.get(0)
                        : share.get(i)
                                + (share.get(i - 1) - share.get(i)) * (at.get(i) - volts) / (at.get(i) - at.get(i - 1));
            }
        }
        return share.get(at.size() - 1);
    }

    private void limits(Oracle flow, int t) {
        Network network = input.network();
        DoubleSummaryStatistics volts = flow.limitedVolts().summaryStatistics();
        assertThat(volts.getMin())
                .as("lowest voltage")
                .isGreaterThan(network.minVoltageV() - 0.02)
                .isCloseTo(result.intervals().get(t).minVoltageV(), within(1e-3));
        assertThat(volts.getMax())
                .as("highest voltage")
                .isLessThan(network.maxVoltageV() + 0.02)
                .isCloseTo(result.intervals().get(t).maxVoltageV(), within(1e-3));
        assertThat(flow.loadings().max().orElse(0)).as("ratings").isLessThan(1.001);
        assertThat(flow.sourceKw())
                .as("source power")
                .isBetween(-1.001 * network.maxExportKw() - KW, 1.001 * network.maxImportKw() + KW);
        assertThat(Math.abs(flow.sourceKvar())).as("source kvar").isLessThan(1.001 * network.maxReactiveKvar() + KW);
        result.homes()
                .forEach(home -> assertThat(home.schedule().gridKw().get(t))
                        .as("import limit")
                        .isLessThan(1.001 * home.home().maxImportKw() + KW));
    }

    private void sharing() {
        for (List<HomeResult> group : result.homes().stream()
                .filter(home -> plans(home.home()))
                .collect(Collectors.groupingBy(HomeResult::group))
                .values()) {
            for (int t = 0; t < input.horizon().count(); t++) {
                sharing(group, t);
            }
        }
    }

    private void sharing(List<HomeResult> group, int t) {
        int count = group.size();
        double[] exportable = new double[count];
        double[] own = new double[count];
        double[] lost = new double[count];
        boolean curtailing = false;
        boolean discharging = false;
        for (int i = 0; i < count; i++) {
            Home home = group.get(i).home();
            HomeSchedule schedule = group.get(i).schedule();
            double surplusKw = home.pvKw().get(t)
                    - home.demandKw().get(t)
                    - schedule.flexibleKw().get(t);
            double offeredKw =
                    home.pvKw().get(t) - (home.hybrid() ? schedule.batteryKw().get(t) : 0);
            double capacityKw = Math.sqrt(Math.max(
                    0,
                    Math.pow(home.inverterKva(), 2) - Math.pow(schedule.qKvar().get(t), 2)));
            capacityKw = Math.min(
                    capacityKw,
                    home.inverterKva() * active(home, schedule.voltageV().get(t)));
            exportable[i] =
                    surplusKw > 0 ? Math.max(0, surplusKw - schedule.batteryKw().get(t)) : 0;
            own[i] = Math.max(0, Math.max(offeredKw - capacityKw, exportable[i] - exportLimitKw(home, t)));
            lost[i] = schedule.curtailedKw().get(t);
            assertThat(lost[i])
                    .as("only export is curtailed")
                    .isBetween(own[i] - KW, Math.max(own[i], exportable[i]) + KW);
            curtailing |= lost[i] > own[i] + KW;
            discharging |= surplusKw > 0 && schedule.batteryKw().get(t) < -KW;
        }
        assertThat(curtailing && discharging).as("discharging into curtailment").isFalse();
        assertThat(curtailing && !result.scenario().isCoordinated())
                .as("curtailment with no coordinator")
                .isFalse();
        Rule rule = result.scenario().rule().orElse(Rule.EFFICIENT);
        if (rule == Rule.EFFICIENT) {
            return;
        }
        double low = 0;
        double high = 1;
        for (int steps = 0; steps < 40; steps++) {
            double[] due = shares(rule, exportable, (low + high) / 2);
            if (IntStream.range(0, count).allMatch(i -> due[i] <= lost[i] + 1e-7)) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
        double[] due = shares(rule, exportable, low);
        for (int i = 0; i < count; i++) {
            assertThat(lost[i]).as("the %s rule", rule).isCloseTo(Math.max(own[i], due[i]), within(KW));
        }
    }

    private static double[] shares(Rule rule, double[] exportable, double level) {
        double top = Arrays.stream(exportable).max().orElse(0);
        return Arrays.stream(exportable)
                .map(kw -> switch (rule) {
                    case EGALITARIAN -> Math.min(kw, level * top);
                    case UNIFORM -> Math.max(0, kw - (1 - level) * top);
                    default -> level * kw;
                })
                .toArray();
    }
}
