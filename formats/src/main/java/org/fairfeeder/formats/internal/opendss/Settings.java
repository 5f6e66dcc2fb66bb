package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.Map;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** The options of {@code Set} and {@code Solve} that bear on a power flow. */
final class Settings {
    private static final Names OPTIONS = new Names("""
            type element hour sec year frequency stepsize mode random number time class object circuit editor tolerance
            maxiterations h loadmodel loadmult normvminpu normvmaxpu emergvminpu emergvmaxpu %mean %stddev ldcurve %growth
            genkw genpf capkvar addtype allowduplicates zonelock ueweight lossweight ueregs lossregs voltagebases algorithm
            trapezoidal autobuslist controlmode tracecontrol genmult defaultdaily defaultyearly allocationfactors cktmodel
            pricesignal pricecurve terminal basefrequency harmonics maxcontroliter bus datapath keeplist reduceoption
            demandinterval %normal diverbose casename markercode nodewidth log recorder overloadreport voltexceptionreport
            cfactors showexport numallociterations defaultbasefrequency markswitches switchmarkercode daisysize
            marktransformers transmarkercode transmarkersize loadshapeclass earthmodel querylog markcapacitors
            markregulators markpvsystems markstorage capmarkercode regmarkercode pvmarkercode storemarkercode capmarkersize
            regmarkersize pvmarkersize storemarkersize neglectloady markfuses fusemarkercode fusemarkersize markreclosers
            reclosermarkercode reclosermarkersize registryupdate markrelays relaymarkercode relaymarkersize processtime
            totaltime steptime sampleenergymeters miniterations opendssviewer keepload zmag seasonrating seasonsignal
            linetypes eventlogdefault longlinecorrection showreports numcpus numcores numactors activeactor cpu
            actorprogress parallel concatenatereports numanodes""");

    /**
     * The frequency in Hz at which impedances are given, unless an element states its own; NaN until the script sets
     * it.
     */
    double baseHz = Double.NaN;

    /** The frequency in Hz at which to solve, if the script sets it separately; otherwise NaN. */
    double solutionHz = Double.NaN;

    double loadMultiplier = 1;
    double generatorMultiplier = 1;
    double[] baseKv = {};
    final Map<String, Double> busBaseV = new HashMap<>();

    /**
     * The shape that an element follows if it has several. It is the last of the modes daily, yearly and duty that the
     * script set.
     */
    String shape = "daily";

    boolean controlsOff;
    boolean duplicatesAllowed;
    LineConstants.Earth earth = LineConstants.Earth.DERI;

    Settings cleared() {
        Settings fresh = new Settings();
        fresh.baseHz = baseHz;
        return fresh;
    }

    /** The frequency of an object's reactances, by what is known so far. */
    double hertzOf(DssObject object) {
        return !Double.isNaN(object.statedHz) ? object.statedHz : Double.isNaN(baseHz) ? 60 : baseHz;
    }

    void set(Token token, Place place, Workspace workspace) {
        String option = OPTIONS.expand(token.name());
        Value value = new Value(workspace, option, token);
        switch (option) {
            case "" ->
                workspace.warnings.add(
                        place,
                        token.name().isEmpty() ? token.text() : token.name(),
                        "an option that OpenDSS does not list is skipped",
                        "Check its spelling");
            case "defaultbasefrequency", "basefrequency" -> setBaseFrequency(value, place, workspace);
            case "frequency" -> solutionHz = value.positive();
            case "loadmult" -> loadMultiplier = value.number();
            case "genmult" -> generatorMultiplier = value.number();
            case "voltagebases" -> baseKv = value.numbers();
            case "controlmode" -> controlsOff = value.lower().startsWith("o");
            case "allowduplicates" -> duplicatesAllowed = value.truth();
            case "earthmodel" -> earth = LineConstants.Earth.of(value);
            case "datapath" -> changeDirectory(value.text, place, workspace);
            case "mode" -> {
                refuseIf(value.lower().startsWith("di"), value, "Give the loads model=2");
                shape = value.lower().startsWith("y")
                        ? "yearly"
                        : value.lower().startsWith("du")
                                ? "duty"
                                : value.lower().startsWith("da") ? "daily" : shape;
            }
            case "year" -> refuseIf(value.number() > 1, value, "Scale the loads with loadmult in place of growth");
            case "loadmodel" -> refuseIf(value.lower().startsWith("a"), value, "Give the loads model=2");
            case "cktmodel" -> refuseIf(value.lower().startsWith("p"), value, "Model the phases");
            case "longlinecorrection" -> refuseIf(value.truth(), value, "Split long lines into sections");
            case "allocationfactors", "cfactors" ->
                refuseIf(true, value, "Set that property of the loads with BatchEdit");
            default -> {}
        }
    }

    private void setBaseFrequency(Value value, Place place, Workspace workspace) {
        if (!workspace.circuitName.isEmpty() && value.positive() != (Double.isNaN(baseHz) ? 60 : baseHz)) {
            workspace.notices.warning(place.notice(
                    "the frequency is set after the circuit is made, so " + Text.plain(value.positive())
                            + " Hz is taken throughout, where a fresh OpenDSS may give 0 V",
                    "Move this line above New Circuit"));
        }
        baseHz = value.positive();
        solutionHz = Double.NaN;
    }

    /**
     * Changes the working folder. A folder that does not exist here is usually where the script was on another machine.
     * Reading then continues from the current folder, with a warning.
     */
    static void changeDirectory(String written, Place place, Workspace workspace) {
        try {
            workspace.files.directory = workspace.files.find(written);
        } catch (Refusal missing) {
            workspace.warnings.add(
                    place,
                    written,
                    "a folder does not exist here, so files are looked for where they were before",
                    "Remove that line if the files are found");
        }
    }

    private static void refuseIf(boolean refused, Value value, String remedy) {
        if (refused) {
            throw value.unsupported(remedy);
        }
    }
}
