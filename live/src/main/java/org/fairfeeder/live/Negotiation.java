package org.fairfeeder.live;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.internal.grid.Grid;
import org.fairfeeder.internal.link.CollapseException;
import org.fairfeeder.internal.link.Dispatch;
import org.fairfeeder.internal.link.Outcome;
import org.fairfeeder.internal.link.Register;
import org.fairfeeder.internal.link.Watch;
import org.fairfeeder.internal.operate.Clearance;
import org.fairfeeder.internal.run.Planner;
import org.fairfeeder.internal.util.Text;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.Reading;

/** One round's search and verification. It starts again whenever a home that it counted on goes silent. */
final class Negotiation {
    final RemoteHomes homes;

    /** The last search's, if one ended. */
    Optional<Outcome> outcome = Optional.empty();

    // By interval, then home, once a plan has been verified.
    final double[][] gridKw;
    final double[][] limitKw;

    private final Case input;
    private final Scenario scenario;
    private final Options options;
    private final Terms terms;
    private final Register register;
    private final Silence silence;
    private final long startedNanos = System.nanoTime();

    Negotiation(Case input, Scenario scenario, Options options, Terms terms, Exchange exchange, Issued issued) {
        this.input = input;
        this.scenario = scenario;
        this.options = options;
        this.terms = terms;
        register = new Register(input, Grid.of(input.network(), input.homes()), scenario, options.grouping());
        silence = new Silence(register, input.horizon(), identifiers(input), issued, terms.fallbackKw());
        homes = new RemoteHomes(
                register, input.horizon(), scenario.voltVar(), exchange, silence, terms.unstatedKw(), this::patience);
        gridKw = new double[register.intervals()][];
        limitKw = new double[register.intervals()][];
    }

    static List<String> identifiers(Case input) {
        return input.homes().stream().map(home -> Text.identifier(home.name())).toList();
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startedNanos);
    }

    /** Near the deadline it shrinks, but never below a tenth. */
    private Duration patience() {
        return Collections.min(List.of(
                terms.patience(),
                Collections.max(List.of(
                        terms.deadline().minus(elapsed()).dividedBy(3),
                        terms.patience().dividedBy(10)))));
    }

    /** The search leaves a quarter of the round for settling, verifying and any late silence. */
    private Watch watch() {
        Duration left = Collections.max(List.of(
                Duration.ZERO, terms.deadline().multipliedBy(3).dividedBy(4).minus(elapsed())));
        return new Watch(
                scenario,
                options.withTimeLimit(
                        Collections.min(List.of(left, options.timeLimit().orElse(left)))));
    }

    /**
     * Returns why nothing may be issued, if so.
     *
     * @param passed the intervals since the planner's last search, or −1 if that is of no use
     */
    Optional<String> run(Planner planner, int passed) {
        for (boolean first = true; !homes.active.isEmpty(); first = false) {
            homes.restart();
            try {
                Outcome found = first && passed >= 0
                        ? planner.replan(register, homes, watch(), passed)
                        : planner.plan(register, homes, watch());
                outcome = Optional.of(found);
                int sunny = silence.exporting.cardinality();
                Optional<String> refusal = verify(found.dispatch());
                if (refusal.isEmpty()
                        || silence.exporting.cardinality() == sunny
                        || elapsed().compareTo(terms.deadline()) > 0) {
                    return refusal;
                }
            } catch (RemoteHomes.Dropout dropout) {
                outcome = Optional.empty();
            } catch (CollapseException collapse) {
                return Optional.of(
                        "the power flow has no solution at " + input.horizon().time(collapse.interval));
            }
        }
        return Optional.of("no home answered");
    }

    /** A fresh power flow of what the homes say that they will draw. Where only the silent homes' export fails it, the next search allows for that. */
    private Optional<String> verify(Dispatch dispatch) {
        double[][] forcedKw = new double[register.intervals()][register.homes()];
        homes.reportForced(dispatch.voltageV, forcedKw);
        Clearance clearance = new Clearance(register);
        Optional<Reading> worst = Optional.empty();
        for (int t = 0; t < gridKw.length; t++) {
            gridKw[t] = Clearance.gridKw(register, dispatch, t, forcedKw[t]);
            double[] exportingKw = gridKw[t].clone();
            double[] sharedKw = register.inverterKva.clone();
            for (int h = homes.active.nextClearBit(0); h < register.homes(); h = homes.active.nextClearBit(h + 1)) {
                gridKw[t][h] = silence.assumedKw(t, h);
                exportingKw[h] = -silence.mostExportKw(t, h);
                sharedKw[h] = 0;
            }
            Optional<Reading> broken = clearance.violation(t, input.horizon().time(t), gridKw[t], homes.demandKvar[t]);
            if (broken.isEmpty() && !Arrays.equals(exportingKw, gridKw[t])) {
                broken = clearance.violation(t, input.horizon().time(t), exportingKw, homes.demandKvar[t]);
                silence.exporting.set(t, broken.isPresent());
            }
            worst = worst.isPresent() ? worst : broken;
            limitKw[t] = clearance.exportLimitsKw(t, exportingKw, homes.demandKvar[t], sharedKw);
        }
        return worst.map(reading ->
                "no schedule was found that keeps the limits: at " + reading.time() + ", " + reading.inWords());
    }

    /** The first limit that is broken when every home exports its fallback limit, if any is. */
    Optional<Reading> fallbackViolation() {
        double[] exportingKw = Arrays.stream(register.maxExportKw)
                .map(kw -> -Math.min(kw, terms.fallbackKw()))
                .toArray();
        return new Clearance(register)
                .violation(0, input.horizon().start(), exportingKw, new double[exportingKw.length]);
    }
}
