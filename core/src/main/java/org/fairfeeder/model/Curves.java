package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A named pair of inverter curves.
 *
 * <p>The presets' figures come from public implementations of the standards, and not from the standards' text.
 */
public record Curves(String name, VoltVarCurve voltVar, VoltWattCurve voltWatt) {
    /** The names that {@link #preset} knows. */
    public static final List<String> PRESETS =
            List.of("paper", "as4777-a", "as4777-b", "as4777-c", "ieee1547-a", "ieee1547-b", "none");

    /** Whether a home's own curves can have this name: letters, digits, hyphens and underscores. */
    public static boolean isName(String name) {
        return name.matches("[A-Za-z0-9_-]+");
    }

    /**
     * A preset, by name. IEEE 1547's curves are in per unit. The others are in volts for a 230 V system, and are
     * scaled for a nominal voltage outside 200 to 260 V. The standards' curves follow the PV output, and the paper's
     * acts day and night.
     */
    public static Optional<Curves> preset(String name, double nominalVoltageV) {
        double volt = scale(nominalVoltageV);
        return Optional.ofNullable(
                switch (name) {
                    case "paper" ->
                        new Curves(
                                name,
                                voltVar(volt, 0.1, 0.1, 216, 225, 244, 253).withFollowsPv(false),
                                VoltWattCurve.NONE);
                    case "as4777-a" ->
                        new Curves(name, voltVar(volt, 0.44, 0.6, 207, 220, 240, 258), voltWatt(volt, 0.2, 253, 260));
                    case "as4777-b" ->
                        new Curves(name, voltVar(volt, 0.3, 0.4, 205, 220, 235, 255), voltWatt(volt, 0.2, 250, 260));
                    case "as4777-c" ->
                        new Curves(name, voltVar(volt, 0.44, 0.6, 215, 230, 240, 255), voltWatt(volt, 0.2, 253, 260));
                    case "ieee1547-a" ->
                        new Curves(
                                name,
                                voltVar(nominalVoltageV, 0.25, 0.25, 0.9, 1, 1, 1.1),
                                voltWatt(nominalVoltageV, 0, 1.06, 1.1));
                    case "ieee1547-b" ->
                        new Curves(
                                name,
                                voltVar(nominalVoltageV, 0.44, 0.44, 0.92, 0.98, 1.02, 1.08),
                                voltWatt(nominalVoltageV, 0, 1.06, 1.1));
                    case "none" -> new Curves(name, VoltVarCurve.NONE, VoltWattCurve.NONE);
                    default -> null;
                });
    }

    /**
     * The sustained voltage at which an inverter with a Volt-Var curve disconnects by default. It is 1.10 p.u. under an IEEE
     * preset. Otherwise it is 258 V on a 230 V base. Under an Australian preset it is scaled only if the preset is.
     */
    public static double disconnectV(VoltVarCurve voltVar, double nominalVoltageV) {
        String preset = PRESETS.stream()
                .filter(name -> preset(name, nominalVoltageV)
                        .orElseThrow()
                        .voltVar()
                        .voltageV()
                        .equals(voltVar.voltageV()))
                .findFirst()
                .orElse("");
        if (preset.startsWith("ieee")) {
            return 1.1 * nominalVoltageV;
        }
        return 258 * (preset.startsWith("as4777") ? scale(nominalVoltageV) : nominalVoltageV / 230);
    }

    private static double scale(double nominalVoltageV) {
        return nominalVoltageV >= 200 && nominalVoltageV <= 260 ? 1 : nominalVoltageV / 230;
    }

    private static VoltVarCurve voltVar(double unitV, double injected, double absorbed, double... corners) {
        return new VoltVarCurve(volts(unitV, corners), List.of(injected, 0.0, 0.0, -absorbed), true);
    }

    private static VoltWattCurve voltWatt(double unitV, double least, double... corners) {
        return new VoltWattCurve(volts(unitV, corners), List.of(1.0, least));
    }

    private static List<Double> volts(double unitV, double... corners) {
        List<Double> volts = new ArrayList<>();
        for (double corner : corners) {
            volts.add(Math.round(1e6 * unitV * corner) / 1e6);
        }
        return volts;
    }
}
