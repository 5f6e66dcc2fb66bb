package org.fairfeeder.cli;

import java.util.Optional;
import org.fairfeeder.model.LossMeasure;
import org.fairfeeder.options.MaxLoss;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that cap each home's loss. */
final class LossOptions {
    @Option(
            names = "--max-loss",
            paramLabel = "SHARE",
            order = 15,
            description =
                    "The cheapest schedule in which no home loses more than this, such as 15%%. 'least' finds the smallest share.")
    @Nullable
    String maxLoss;

    @Option(
            names = "--loss",
            paramLabel = "MEASURE",
            order = 16,
            description =
                    "What that is a share of: money (default), the saving from the home's equipment; or solar, its PV energy.")
    @Nullable
    LossMeasure measure;

    /** The cap that {@code --max-loss} gives. */
    Optional<MaxLoss> given() {
        return Optional.ofNullable(maxLoss).map(text -> measured(UsageException.guard(() -> MaxLoss.parse(text))));
    }

    private MaxLoss measured(MaxLoss cap) {
        return measure == null ? cap : cap.in(measure);
    }

    /** A scenario that the other options have chosen, with these options applied. */
    Scenario applyTo(Scenario chosen) {
        Optional<MaxLoss> cap = given();
        if (cap.isPresent() && chosen.maxLoss().isPresent()) {
            throw new UsageException("scenario H chooses its own cap. Give --scenario H or --max-loss, and not both.");
        } else if (cap.isPresent()
                && chosen.rule().filter(rule -> rule == Rule.EFFICIENT).isEmpty()) {
            throw new UsageException("--max-loss takes the place of a rule, so it cannot be used in scenario " + chosen
                    + ". Give one or the other.");
        } else if (cap.isEmpty() && chosen.maxLoss().isEmpty() && measure != null) {
            throw new UsageException(
                    "--loss says what a cap is a share of, and there is no cap. Add --max-loss or --scenario H.");
        }
        return cap.or(() -> chosen.maxLoss().map(this::measured))
                .map(each -> Scenario.capped(each).withVoltVar(chosen.voltVar()))
                .orElse(chosen);
    }

    /** The options that a user would type to choose a cap. */
    static String words(MaxLoss cap) {
        String share = cap.share().isPresent()
                ? Text.plain(Text.significant(100 * cap.share().getAsDouble(), 9)) + "%"
                : "least";
        return (cap.timesLeast() > 1 ? " --scenario H" : " --max-loss " + share)
                + (cap.measure() == LossMeasure.MONEY
                        ? ""
                        : " --loss " + cap.measure().label());
    }
}
