package org.fairfeeder.internal.uses.advice;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.network.Limit;
import org.fairfeeder.internal.network.Loads;
import org.fairfeeder.internal.network.PowerFlow;
import org.fairfeeder.model.Network;
import org.fairfeeder.planning.Cause;
import org.fairfeeder.result.LimitKind;
import org.fairfeeder.result.Margin;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Status;
import org.fairfeeder.result.Totals;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/** Names the likely cause of a result's broken limits or lost solar, from the limit that matters most. */
public final class LikelyCause {
    /** The loss of more than this share of the solar needs an explanation. */
    private static final double MUCH = 0.1;
    /** The no-load voltage is the cause if it leaves less than this share of the band to the limit. */
    private static final double LITTLE_ROOM = 0.3;
    /** Unbalance is the cause if the phases of a bus differ by more than this share of what the load moves its voltage. */
    private static final double UNEVEN = 0.7;

    private final Result result;
    private final Reading reading;
    private final int interval;

    private LikelyCause(Result result, Reading reading) {
        this.result = result;
        this.reading = reading;
        interval = result.input().horizon().indexOf(reading.time()).orElseThrow();
    }

    /** The cause, if no schedule was found or if much solar is lost. */
    public static Optional<Cause> ifNotable(Result result) {
        Totals totals = result.totals();
        if (result.status() != Status.INFEASIBLE && totals.curtailedKwh() <= MUCH * totals.pvAvailableKwh()) {
            return Optional.empty();
        }
        double networkKwh = networkKwh(result);
        double limitKwh = totals.curtailed().exportLimitKwh();
        double priceKwh = totals.curtailed().negativePriceKwh();
        double ratingKwh = totals.curtailedKwh() - networkKwh - limitKwh - priceKwh;
        double otherKwh = Math.max(limitKwh, Math.max(priceKwh, ratingKwh));
        if (result.status() == Status.INFEASIBLE || networkKwh > Math.min(otherKwh, MUCH * totals.pvAvailableKwh())) {
            return of(result).map(sentence -> new Cause(sentence, true));
        }
        String other = otherKwh == limitKwh
                ? "the homes' export limits"
                : otherKwh == priceKwh ? "negative feed-in prices" : "PV above the inverters' ratings";
        return Optional.of(new Cause(
                "The main cause of the loss is " + other + ", and not the network's voltages or ratings.", false));
    }

    /** A sentence on the lost solar alone, if the network's limits cost much of it. */
    static Optional<String> ofMuchLoss(Result result) {
        return costliest(result)
                .filter(any -> networkKwh(result) > MUCH * result.totals().pvAvailableKwh())
                .map(reading -> new LikelyCause(result, reading).words());
    }

    /** The solar that the network's voltages and ratings cost in one interval. */
    static double networkKw(Result result, int t) {
        return result.homes().stream()
                .mapToDouble(home -> home.lostToNetworkKw(t))
                .sum();
    }

    private static double networkKwh(Result result) {
        return result.input().horizon().intervalHours()
                * result.homes().stream()
                        .flatMapToDouble(home ->
                                IntStream.range(0, result.intervals().size()).mapToDouble(home::lostToNetworkKw))
                        .sum();
    }

    /** A sentence, unless the network neither breaks a limit nor costs any solar. */
    public static Optional<String> of(Result result) {
        Optional<Reading> worst =
                result.violations().stream().map(Violation::worst).findFirst().or(() -> costliest(result));
        return worst.map(reading -> new LikelyCause(result, reading).words());
    }

    /** The limit that binds while most solar is lost. If none binds then, the inverters' curves are responding to the upper voltage. */
    private static Optional<Reading> costliest(Result result) {
        Map<String, Double> lostKw = new LinkedHashMap<>();
        Map<String, Reading> readings = new HashMap<>();
        Optional<Reading> upper = result.margins().stream()
                .map(Margin::nearest)
                .filter(each -> each.kind() == LimitKind.MAX_VOLTAGE)
                .findFirst();
        for (int t = 0; t < result.intervals().size(); t++) {
            double kw = networkKw(result, t);
            result.intervals()
                    .get(t)
                    .binding()
                    .or(() -> upper)
                    .filter(any -> kw > 1e-3)
                    .ifPresent(reading -> {
                        String key = reading.kind() + reading.place();
                        if (kw > lostKw.merge(key, kw, Double::sum) / 4 || !readings.containsKey(key)) {
                            readings.put(key, reading);
                        }
                    });
        }
        return lostKw.entrySet().stream().max(Map.Entry.comparingByValue()).map(most -> readings.get(most.getKey()));
    }

    private String words() {
        boolean upper = reading.kind() == LimitKind.MAX_VOLTAGE;
        String place = Text.printable(reading.place());
        String limit = Text.plain(Text.significant(reading.limit(), 6)) + " "
                + reading.kind().unit();
        if (!upper && reading.kind() != LimitKind.MIN_VOLTAGE) {
            return "The likely cause is the " + reading.kind().description() + " of " + limit + " at " + place + ".";
        }
        Grid grid = Grid.of(result.input());
        List<Limit> limits = grid.limits();
        int[] atBus = IntStream.range(0, limits.size())
                .filter(i -> limits.get(i).kind() == reading.kind()
                        && limits.get(i).site().buses().equals(reading.site().buses()))
                .toArray();
        int own = Arrays.stream(atBus)
                .filter(i -> limits.get(i).place().equals(reading.place()))
                .findFirst()
                .orElseThrow();
        PowerFlow flow = grid.newPowerFlow();
        double noLoadV = flow.solve(Loads.constantPower(grid.homeCount()), LossEstimate.noLoad(result, interval, grid))
                ? flow.value(own)
                : reading.value();
        double roomV = upper ? reading.limit() - noLoadV : noLoadV - reading.limit();
        Network network = result.input().network();
        if (roomV * limits.get(own).toNominal() < LITTLE_ROOM * (network.maxVoltageV() - network.minVoltageV())) {
            return "The likely cause is a no-load voltage of " + Text.fixed(noLoadV, 1) + " V, which is "
                    + (roomV > 0 ? "only " : "") + Text.fixed(Math.abs(roomV), 1) + " V "
                    + (upper == roomV > 0 ? "below" : "above") + " the limit of " + limit + ".";
        }
        double movedV = Math.abs(reading.value() - noLoadV);
        double apartV = !LossEstimate.replay(result, interval, grid, flow)
                ? 0
                : Arrays.stream(atBus)
                        .filter(i -> limits.get(i).bound() == reading.limit())
                        .mapToDouble(i -> Math.abs(flow.value(i) - reading.value()))
                        .max()
                        .orElse(0);
        return apartV > UNEVEN * movedV
                ? "The likely cause is unbalance: " + place + " is " + Text.fixed(apartV, 1) + " V "
                        + (upper ? "above" : "below") + " another phase of the same bus."
                : "The likely cause is the impedance of the lines: " + (upper ? "export raises " : "demand lowers ")
                        + place + " by " + Text.fixed(movedV, 1) + " V, from a no-load voltage of "
                        + Text.fixed(noLoadV, 1) + " V.";
    }
}
