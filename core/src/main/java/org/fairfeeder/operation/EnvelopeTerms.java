package org.fairfeeder.operation;

import java.util.Objects;
import java.util.function.Consumer;
import org.fairfeeder.model.Home;
import org.fairfeeder.text.Text;

/** What operating envelopes must allow for. Immutable: start from {@link #USUAL}. A value below 0 throws {@link IllegalArgumentException}. */
public final class EnvelopeTerms {
    /** Any mix of homes, with no margins and no floors. */
    public static final EnvelopeTerms USUAL = new EnvelopeTerms();

    private static final double MOST = 1e6;

    private Guarantee guarantee = Guarantee.ANY_MIX;
    private double forecastMarginKw;
    private double sourceMarginV;
    private double exportFloorKw;
    private double importFloorKw;
    private boolean costOfGuarantee;

    private EnvelopeTerms() {}

    private EnvelopeTerms with(Consumer<EnvelopeTerms> change) {
        EnvelopeTerms copy = new EnvelopeTerms();
        copy.guarantee = guarantee;
        copy.forecastMarginKw = forecastMarginKw;
        copy.sourceMarginV = sourceMarginV;
        copy.exportFloorKw = exportFloorKw;
        copy.importFloorKw = importFloorKw;
        copy.costOfGuarantee = costOfGuarantee;
        change.accept(copy);
        return copy;
    }

    private static double checked(String what, double value, String unit) {
        if (!(value >= 0 && value <= MOST)) {
            throw new IllegalArgumentException(
                    "the " + what + " is " + Text.plain(value) + " " + unit + ". Give 0 to " + Text.plain(MOST) + ".");
        }
        return value;
    }

    /** Sets the situations that are checked. */
    public EnvelopeTerms withGuarantee(Guarantee chosen) {
        return with(copy -> copy.guarantee = Objects.requireNonNull(chosen));
    }

    /** Sets by how much each home that is not controlled may differ from its forecast, in either direction. */
    public EnvelopeTerms withForecastMarginKw(double kw) {
        return with(copy -> copy.forecastMarginKw = checked("margin on forecasts", kw, "kW"));
    }

    /** Sets by how much the source's voltage may differ from the case's, in either direction. It is in volts on the case's nominal base. */
    public EnvelopeTerms withSourceMarginV(double volts) {
        return with(copy -> copy.sourceMarginV = checked("margin on the source", volts, "V"));
    }

    /** Sets the export limit that every controlled home gets before anything else, wherever that is safe. */
    public EnvelopeTerms withExportFloorKw(double kw) {
        return with(copy -> copy.exportFloorKw = checked("floor for export", kw, "kW"));
    }

    /** Sets the import limit that every controlled home gets before anything else, wherever that is safe. */
    public EnvelopeTerms withImportFloorKw(double kw) {
        return with(copy -> copy.importFloorKw = checked("floor for import", kw, "kW"));
    }

    /** Sets whether the envelopes of the other guarantee are found too, to measure what the stronger one costs. */
    public EnvelopeTerms withCostOfGuarantee(boolean wanted) {
        return with(copy -> copy.costOfGuarantee = wanted);
    }

    /** The situations that are checked. */
    public Guarantee guarantee() {
        return guarantee;
    }

    /** By how much each home that is not controlled may differ from its forecast. */
    public double forecastMarginKw() {
        return forecastMarginKw;
    }

    /** By how much the source's voltage may differ, on the nominal base. */
    public double sourceMarginV() {
        return sourceMarginV;
    }

    /** The floor for export. */
    public double exportFloorKw() {
        return exportFloorKw;
    }

    /** The floor for import. */
    public double importFloorKw() {
        return importFloorKw;
    }

    /** A home's floor for export or for import. It is lower than the common floor if the home's connection is. */
    public double floorKw(Home home, boolean export) {
        return export ? Math.min(exportFloorKw, home.maxExportKw()) : Math.min(importFloorKw, home.maxImportKw());
    }

    /** Whether the cost of the stronger guarantee is measured. */
    public boolean costOfGuarantee() {
        return costOfGuarantee;
    }
}
