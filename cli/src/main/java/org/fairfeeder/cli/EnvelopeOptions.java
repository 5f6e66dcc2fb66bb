package org.fairfeeder.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.fairfeeder.FairFeeder;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.model.Case;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Guarantee;
import org.fairfeeder.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what envelopes must allow for. */
final class EnvelopeOptions {
    @Option(
            names = "--guarantee",
            paramLabel = "WHICH",
            order = 31,
            description =
                    "any-mix (default) is safe whatever each controlled home does; together checks only all exporting and all importing.")
    @Nullable
    String guarantee;

    @Option(
            names = "--forecast-margin-kw",
            paramLabel = "KW",
            order = 32,
            description = "By how much each home that is not controlled may miss its forecast (default: 0).")
    @Nullable
    Double forecastMarginKw;

    @Option(
            names = "--source-margin-v",
            paramLabel = "VOLTS",
            order = 33,
            description = "By how much the source's voltage may be wrong, on the nominal base (default: 0).")
    @Nullable
    Double sourceMarginV;

    @Option(
            names = "--margins-from",
            paramLabel = "CASE",
            order = 34,
            description =
                    "Take both margins from two or more days of measured data, as 95%% of the errors of a day-old forecast.")
    @Nullable
    Path past;

    @Option(
            names = "--export-floor-kw",
            paramLabel = "KW",
            order = 35,
            description = "The export limit that every controlled home gets first, wherever it is safe (default: 0).")
    double exportFloorKw;

    @Option(
            names = "--import-floor-kw",
            paramLabel = "KW",
            order = 36,
            description = "The same for import (default: 0).")
    double importFloorKw;

    /** Whether any of these options was given. */
    boolean given() {
        return guarantee != null
                || past != null
                || forecastMarginKw != null
                || sourceMarginV != null
                || exportFloorKw != 0
                || importFloorKw != 0;
    }

    EnvelopeTerms terms(Terminal terminal) throws BadInputException {
        String word = Objects.requireNonNullElse(guarantee, Guarantee.ANY_MIX.label());
        Guarantee chosen = Arrays.stream(Guarantee.values())
                .filter(each -> each.label().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() ->
                        new UsageException("--guarantee is " + Text.quoted(word) + ". Give any-mix or together."));
        Optional<Case> measured = past == null ? Optional.empty() : Optional.of(terminal.read(past));
        return UsageException.guard(() -> {
            EnvelopeTerms usual = measured.map(days -> FairFeeder.withMarginsFrom(days, EnvelopeTerms.USUAL))
                    .orElse(EnvelopeTerms.USUAL);
            return usual.withGuarantee(chosen)
                    .withForecastMarginKw(Objects.requireNonNullElse(forecastMarginKw, usual.forecastMarginKw()))
                    .withSourceMarginV(Objects.requireNonNullElse(sourceMarginV, usual.sourceMarginV()))
                    .withExportFloorKw(exportFloorKw)
                    .withImportFloorKw(importFloorKw);
        });
    }

    /** The options that a user would type to choose some terms. */
    static String words(EnvelopeTerms terms) {
        return " --guarantee " + terms.guarantee().label() + word("--forecast-margin-kw", terms.forecastMarginKw())
                + word("--source-margin-v", terms.sourceMarginV()) + word("--export-floor-kw", terms.exportFloorKw())
                + word("--import-floor-kw", terms.importFloorKw());
    }

    private static String word(String flag, double value) {
        return value == 0 ? "" : " " + flag + " " + Text.plain(value);
    }
}
