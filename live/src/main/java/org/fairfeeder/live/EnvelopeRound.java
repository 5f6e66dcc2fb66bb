package org.fairfeeder.live;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.internal.network.Grid;
import org.fairfeeder.internal.register.Register;
import org.fairfeeder.internal.uses.envelopes.EnvelopeSearch;
import org.fairfeeder.internal.uses.envelopes.FallbackLimit;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.model.Series;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.options.Options;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;

/** The envelopes of one round, as schedules. They are found from the register alone, and no home is asked anything. */
final class EnvelopeRound {
    /** The intervals in which the limits apply. */
    final Horizon valid;

    /** The export limit in kW that every controlled home could have at once. */
    final double fallbackKw;

    final List<Schedule> schedules = new ArrayList<>();
    final List<Round.Order> orders = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    private final List<EnvelopeCheck> checks;

    EnvelopeRound(
            long id,
            Case input,
            Scenario scenario,
            EnvelopeTerms asked,
            Options options,
            double mostFallbackKw,
            Duration validity) {
        EnvelopeSearch.refuseControls(input, "operating envelopes");
        if (input.homes().stream().noneMatch(Home::controlled)) {
            throw new IllegalArgumentException(Agent.NONE_CONTROLLED);
        }
        Case register = input.register();
        valid = validPart(register.horizon(), validity);
        fallbackKw = FallbackLimit.largestKw(
                register, new Register(register, Grid.of(register), scenario, options.grouping()), mostFallbackKw);
        // A home that hears nothing exports up to its fallback limit, so its neighbours' envelopes must leave room for
        // that.
        EnvelopeTerms terms = asked.withExportFloorKw(Math.max(asked.exportFloorKw(), fallbackKw));
        Envelopes found = FairFeeder.envelopes(register, scenario, terms, options);
        checks = found.checks();
        found.homes().forEach(home -> add(id, home, scenario.voltVar()));
        checks.subList(0, valid.count()).stream()
                .filter(check -> !check.passed())
                .findFirst()
                .ifPresent(check -> warnings.add("no envelope is safe at " + check.time()
                        + ", so every limit is 0 then: " + check.worstMix().inWords()));
    }

    /** Two intervals are the least, so that one late round leaves no gap. */
    private static Horizon validPart(Horizon horizon, Duration validity) {
        long intervals =
                -Math.floorDiv(-validity.toSeconds(), horizon.interval().toSeconds());
        return horizon.part(0, (int) Math.min(horizon.count(), Math.max(2, intervals)));
    }

    private void add(long id, HomeEnvelope found, boolean voltVar) {
        Home home = found.home();
        Series exportKw = checked(found.exportLimitKw());
        Series importKw = checked(found.importLimitKw());
        // Where the floor is not safe, the fallback limit is not safe either.
        double leastKw = IntStream.range(0, checks.size())
                .filter(t -> checks.get(t).passed())
                .mapToDouble(exportKw::get)
                .min()
                .orElse(0);
        int count = valid.count();
        Series none = Series.constant(count, 0);
        schedules.add(new Schedule(
                Text.identifier(home.name()),
                id,
                valid,
                none,
                exportKw.part(0, count),
                Math.min(leastKw, Math.min(fallbackKw, home.maxExportKw())),
                true,
                Optional.of(new Envelope(importKw.part(0, count), exportKw, importKw, voltVar))));
        orders.add(
                new Round.Order(home.name(), none, exportKw.part(0, count)).withImportLimitKw(importKw.part(0, count)));
    }

    private Series checked(Series limitKw) {
        return Series.of(IntStream.range(0, checks.size())
                .mapToDouble(t -> checks.get(t).passed() ? limitKw.get(t) : 0)
                .toArray());
    }
}
