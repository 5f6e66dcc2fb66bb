package org.fairfeeder.cli;

import java.util.Arrays;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Guarantee;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import picocli.CommandLine.Option;
import org.fairfeeder.text.Text;
/** The options that say what envelopes must allow for. */
final class EnvelopeOptions {
    @Option(names = "--guarantee", paramLabel = "WHICH", order = 31,
            description = "any-mix (default) is safe whatever each controlled home does; together checks only all exporting and all importing.")
    @Nullable String guarantee;

    @Option(names = "--forecast-margin-kw", paramLabel = "KW", order = 32, description = "By how much each home that is not controlled may miss its forecast (default: 0).")
    @Nullable Double forecastMarginKw;

    @Option(names = "--source-margin-v", paramLabel = "VOLTS", order = 33, description = "By how much the source's voltage may be wrong, on the nominal base (default: 0).")
    @Nullable Double sourceMarginV;

    @Option(names = "--export-floor-kw", paramLabel = "KW", order = 35, description = "The export limit that every controlled home gets first, wherever it is safe (default: 0).")
    double exportFloorKw;

    @Option(names = "--import-floor-kw", paramLabel = "KW", order = 36, description = "The same for import (default: 0).")
    double importFloorKw;

    /** Whether any of these options was given. */
    boolean given() {
        return guarantee != null || forecastMarginKw != null || sourceMarginV != null || exportFloorKw != 0 || importFloorKw != 0;
    }

    EnvelopeTerms terms(Terminal terminal) throws BadInputException {
        String word = Objects.requireNonNullElse(guarantee, Guarantee.ANY_MIX.label());
        Guarantee chosen = Arrays.stream(Guarantee.values()).filter(each -> each.label().equalsIgnoreCase(word)).findFirst()
                .orElseThrow(() -> new UsageException("--guarantee is " + Text.quoted(word) + ". Give any-mix or together."));
        return UsageException.guard(() -> EnvelopeTerms.USUAL.withGuarantee(chosen)
                .withForecastMarginKw(Objects.requireNonNullElse(forecastMarginKw, 0.0)).withSourceMarginV(Objects.requireNonNullElse(sourceMarginV, 0.0))
                .withExportFloorKw(exportFloorKw).withImportFloorKw(importFloorKw));
    }
}
