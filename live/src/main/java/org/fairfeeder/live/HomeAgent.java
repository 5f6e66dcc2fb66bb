package org.fairfeeder.live;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import org.fairfeeder.internal.home.HomePlan;
import org.fairfeeder.internal.home.loads.Jobs;
import org.fairfeeder.model.ClockTime;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Horizon;
import org.fairfeeder.text.Text;

/** One home's state: the round that it is in, and the schedules that it follows. */
final class HomeAgent {
    private static final int MOST_PENDING = 100;
    private static final double SLIGHT_KWH = 0.005;

    final String name;
    final String identifier;

    private final Agent.Setup setup;
    private final double firstFallbackKw;
    private final boolean standsAlone;
    private final Optional<StateFile> file;

    /** The schedules, with the most recently issued one last. Each schedule applies until a later one begins. */
    private final List<Following> following = new ArrayList<>();

    private Optional<HomeRound> round = Optional.empty();
    private long roundId;
    private long step;
    private boolean skewed;
    private Optional<byte[]> lastAnswer = Optional.empty();

    HomeAgent(Home home, Agent.Setup setup, boolean standsAlone) {
        this.standsAlone = standsAlone;
        name = home.name();
        firstFallbackKw = Math.min(setup.fallbackKw(), home.maxExportKw());
        this.setup = setup;
        identifier = Text.identifier(name);
        file = setup.folder().map(folder -> new StateFile(folder.resolve(identifier + ".schedule.jsonl")));
        file.ifPresent(saved -> following.addAll(saved.read(Following::read)));
    }

    synchronized long holds() {
        return following.isEmpty()
                ? 0
                : following.get(following.size() - 1).schedule().round();
    }

    /**
     * Returns the answer to a question, or nothing if the home cannot take part in the round. A repeated question gets
     * the same answer again, because the first answer may have been lost.
     */
    synchronized Optional<byte[]> answer(Message question, LongFunction<Outlook> outlook, Runnable repeated) {
        question.requireHome(identifier);
        long id = question.whole("round");
        long asked = question.whole("step");
        if (id < Math.max(roundId, holds() + 1) || (id == roundId && asked < step)) {
            throw new Dropped(Dropped.Reason.STALE, "a later question has come");
        } else if (id == roundId && asked == step) {
            repeated.run();
            return lastAnswer;
        }
        Optional<HomeRound> current = round;
        if (id != roundId) {
            Horizon horizon = question.horizon(question.length("voltage_v"));
            current = begin(
                    id,
                    known -> horizon,
                    question.flag("volt_var"),
                    outlook,
                    "sits out the round from " + horizon.start());
        }
        Draft answer = new Draft("answer")
                .text("home", identifier)
                .whole("round", id)
                .whole("step", asked)
                .whole("holds", holds());
        current.ifPresent(open -> open.answer(question, answer));
        round = current;
        roundId = id;
        step = asked;
        lastAnswer = current.map(open -> answer.bytes());
        return lastAnswer;
    }

    /**
     * Prepares the home's problem from its latest files. If they cannot be used, it logs why and returns nothing.
     *
     * @param choice gives the intervals to plan, from those that the forecasts have
     * @param otherwise what the home does if it cannot plan, in words
     */
    private Optional<HomeRound> begin(
            long id,
            Function<Horizon, Horizon> choice,
            boolean voltVar,
            LongFunction<Outlook> source,
            String otherwise) {
        try {
            Outlook outlook = source.apply(id);
            Horizon horizon = choice.apply(outlook.forecasts().horizon());
            Home home = outlook.forecasts().homes().stream()
                    .filter(each -> each.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new LiveException("it is no longer in its files.", null));
            if (!home.controlled()) {
                throw new LiveException("its files now say that it is not controlled.", null);
            }
            Jobs.Delivered delivered =
                    (load, opens) -> deliveredKwh(horizon.start().instant(), load, opens);
            HomeRound begun = new HomeRound(
                    id,
                    horizon,
                    voltVar,
                    outlook.forecasts(),
                    home,
                    startKwh(home, outlook, horizon),
                    Optional.of(delivered).filter(unused -> !standsAlone));
            begun.jobs.stream()
                    .filter(job -> job.missingKwh > SLIGHT_KWH)
                    .forEach(job -> setup.log()
                            .accept("warning: home " + Text.quoted(name) + ": too little of the window of "
                                    + Text.quoted(job.name) + " is left. It runs at full power, and misses "
                                    + Text.fixed(job.missingKwh, 2) + " kWh"));
            return Optional.of(begun);
        } catch (LiveException unusable) {
            setup.log().accept("home " + Text.quoted(name) + " " + otherwise + ": " + unusable.getMessage());
            return Optional.empty();
        }
    }

    /**
     * Returns the battery's charge in kWh at the start of the round's horizon. A measured charge is adjusted by the
     * change that the schedule expects between now and that start.
     */
    private double startKwh(Home home, Outlook outlook, Horizon horizon) {
        OptionalDouble atStart = storedKwhAt(horizon.start().instant());
        OptionalDouble now = storedKwhAt(now(horizon));
        Double measured = outlook.measuredKwh().get(name);
        if (measured == null) {
            return atStart.orElse(home.battery().initialKwh());
        }
        return atStart.isPresent() && now.isPresent() ? measured + atStart.getAsDouble() - now.getAsDouble() : measured;
    }

    /** What the schedules give a load before a moment. It is 0 for a window that no schedule has. */
    private double deliveredKwh(Instant moment, String load, Instant opens) {
        return following.stream()
                .flatMapToDouble(each -> each.deliveredKwhAt(moment, load, opens).stream())
                .reduce((earlier, later) -> later)
                .orElse(0);
    }

    /** The plan behind a net power that the coordinator has chosen in the latest round. */
    synchronized HomePlan planFor(IntToDoubleFunction netKw) {
        return round.orElseThrow().planFor(netKw);
    }

    private OptionalDouble storedKwhAt(Instant moment) {
        return following.stream()
                .flatMapToDouble(each -> each.storedKwhAt(moment).stream())
                .reduce((earlier, later) -> later);
    }

    /** Returns the present time in a form that can be compared with the horizon's times, which may have no zone. */
    private Instant now(Horizon horizon) {
        return ClockTime.at(ZonedDateTime.now(setup.clock()), horizon.start().zone())
                .instant();
    }

    /** Adopts a schedule, and confirms it if that is asked. A repeated one is confirmed again, because the coordinator may have restarted. */
    synchronized void adopt(Message message, LongFunction<Outlook> outlook, Consumer<byte[]> confirmation) {
        message.requireHome(identifier);
        Schedule schedule = Schedule.of(message);
        long held = holds();
        if (schedule.round() > held) {
            // The new plan is worked out first, because it needs what the loads have had under the schedules that it
            // replaces.
            keep(planFor(schedule, outlook));
        }
        if (schedule.round() >= held && schedule.confirm()) {
            confirmation.accept(new Draft("adopted")
                    .text("home", identifier)
                    .whole("round", schedule.round())
                    .whole("clock_ms", Math.max(0, now(schedule.horizon()).toEpochMilli()))
                    .bytes());
        }
        if (schedule.round() <= held) {
            throw new Dropped(
                    schedule.round() == held ? Dropped.Reason.DUPLICATE : Dropped.Reason.STALE,
                    "the home holds that schedule or a later one");
        }
    }

    private Following planFor(Schedule schedule, LongFunction<Outlook> outlook) {
        Horizon valid = schedule.horizon();
        Consumer<String> warnings = text -> setup.log().accept("warning: home " + Text.quoted(name) + ": " + text);
        if (schedule.isWithdrawal()) {
            return current()
                    .map(each -> each.stoppedBy(schedule, now(each.schedule().horizon())))
                    .orElseGet(() -> Following.of(schedule, Optional.empty(), warnings));
        } else if (schedule.envelope().isEmpty()) {
            return Following.of(
                    schedule,
                    round.filter(open -> open.id == schedule.round() && open.horizon.equals(valid)),
                    warnings);
        }
        Envelope envelope = schedule.envelope().get();
        // The plan reaches as far as both the outlook and the forecasts do.
        Function<Horizon, Horizon> choice = known -> {
            int forecast = known.count() - known.indexOf(valid.start()).orElse(known.count());
            return valid.part(
                    0,
                    Math.max(
                            valid.count(),
                            Math.min(forecast, envelope.outlookExportKw().size())));
        };
        return Following.of(
                schedule,
                begin(
                        schedule.round(),
                        choice,
                        envelope.voltVar(),
                        outlook,
                        "keeps the limits from " + valid.start() + " with no plan for its devices"),
                warnings);
    }

    /** Logs what the coordinator says of this home's clock, when that changes. */
    synchronized void hearOfClock(Message message) {
        message.requireHome(identifier);
        long aheadSeconds = (long) message.number("ahead_s", Double.NEGATIVE_INFINITY);
        if (Skew.matters(aheadSeconds) != skewed) {
            skewed = !skewed;
            setup.log().accept(Skew.inWords(name, aheadSeconds));
        }
    }

    private void keep(Following adopted) {
        Schedule schedule = adopted.schedule();
        long begun = current().map(each -> each.schedule().round()).orElse(0L);
        following.removeIf(each -> each.schedule().round() < begun
                || schedule.indexAt(each.schedule().horizon().start().instant()) >= 0);
        // Limit the number of schedules that are kept. A coordinator that does not follow the clock can issue many
        // schedules that have not yet begun.
        following.subList(0, Math.max(0, following.size() - MOST_PENDING)).clear();
        following.add(adopted);
        file.ifPresent(saved ->
                saved.write(following.stream().flatMap(Following::lines).toList()));
    }

    /** The latest schedule that has begun. */
    private Optional<Following> current() {
        return following.stream()
                .filter(each -> each.schedule().indexAt(now(each.schedule().horizon())) >= 0)
                .reduce((earlier, later) -> later);
    }

    synchronized SetPoint setPoint() {
        Following current = current().orElse(null);
        long t = current == null
                ? 0
                : current.schedule().indexAt(now(current.schedule().horizon()));
        if (current == null || t >= current.batteryKw().size()) {
            return new SetPoint(name, 0, fallbackKw(), Optional.empty());
        }
        SetPoint point = new SetPoint(
                        name,
                        current.batteryKw().get((int) t),
                        current.schedule().exportLimitKw().get((int) t),
                        Optional.of(current.schedule().horizon().time((int) t + 1)),
                        fallbackKw())
                .withLoadsKw(current.loadsKw(t));
        return current.schedule()
                .envelope()
                .map(limits -> point.withImportLimitKw(limits.importLimitKw().get((int) t)))
                .orElse(point);
    }

    /**
     * Returns the export limit in kW for the fallback set point. The limit is the lowest of the coordinator's fallback
     * limit and the export limits that remain in this home's schedules.
     *
     * <p>The coordinator's fallback limit is safe when no home has a schedule. Until the schedules end, however, the
     * neighbours' schedules rely on this home to keep its scheduled limits too.
     */
    private double fallbackKw() {
        double leastKw = following.isEmpty()
                ? firstFallbackKw
                : following.get(following.size() - 1).schedule().fallbackKw();
        long begun = current().map(each -> each.schedule().round()).orElse(0L);
        for (Following each : following) {
            Schedule schedule = each.schedule();
            long first = Math.max(0, schedule.indexAt(now(schedule.horizon())));
            for (long t = first;
                    schedule.round() >= begun && t < schedule.horizon().count();
                    t++) {
                leastKw = Math.min(leastKw, schedule.exportLimitKw().get((int) t));
            }
        }
        return leastKw;
    }
}
