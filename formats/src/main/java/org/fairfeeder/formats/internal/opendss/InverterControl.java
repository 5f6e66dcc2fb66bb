package org.fairfeeder.formats.internal.opendss;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Equipment;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.model.CaseCheck;
import org.fairfeeder.model.Curves;
import org.fairfeeder.model.Problem;
import org.fairfeeder.model.VoltVarCurve;
import org.fairfeeder.model.VoltWattCurve;
import org.fairfeeder.text.Text;

/** An InvControl. A power flow has controls off. In a case, its curves become those of the homes that it controls. */
final class InverterControl extends DssObject {
    private String mode = "voltvar";
    private List<String> controlled = List.of();
    private Optional<Definition> voltVar = Optional.empty();
    private Optional<Definition> voltWatt = Optional.empty();
    private boolean ofAvailableVars = true;
    private String wattsAxis = "pmpppu";

    /** The last setting that a case cannot hold, or empty text. */
    private String unsupported = "";

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "mode" -> mode = value.choice("voltvar voltwatt dynamicreaccurr wattpf wattvar avr gfm");
            case "combimode" -> mode = value.choice("vv_vw vv_drc");
            case "derlist", "pvsystemlist" ->
                controlled = value.items().stream()
                        .map(item -> item.lower().matches("(?s)(pvsystem|storage)\\..*")
                                ? item.lower()
                                : "pvsystem." + item.lower())
                        .toList();
            case "vvc_curve1" -> voltVar = value.optionalReference(Kind.XYCURVE);
            case "voltwatt_curve" -> voltWatt = value.optionalReference(Kind.XYCURVE);
            case "refreactivepower", "vv_refreactivepower" ->
                ofAvailableVars = !value.lower().startsWith("varm");
            case "voltwattyaxis" -> wattsAxis = value.choice("pmpppu pavailablepu pctpmpppu kvaratingpu");
            case "hysteresis_offset" -> noteIf(value.number() != 0, value);
            case "voltage_curvex_ref" -> noteIf(!value.lower().startsWith("rat"), value);
            case "monvoltagecalc" -> noteIf(!value.lower().startsWith("a"), value);
            case "monbus" -> noteIf(!value.text.isEmpty(), value);
            default -> {}
        }
    }

    private void noteIf(boolean beyondUs, Value value) {
        unsupported = beyondUs ? value.property + "=" + Text.quoted(value.text) : unsupported;
    }

    @Override
    void addTo(Assembly assembly, Definition definition) {
        Feeder feeder = assembly.feeder;
        if (!assembly.settings.controlsOff) {
            feeder.flowWarnings.add(
                    definition.place,
                    definition.fullName(),
                    "the power flow has controls off, so inverters do not follow the curves of",
                    "Import the file and solve the case to see them act");
        }
        try {
            addCurves(assembly, definition);
        } catch (Refusal refusal) {
            if (assembly.workspace.exhausted()) {
                throw refusal;
            }
            feeder.unimportable.add(definition.place.notice(
                    Text.quoted(definition.fullName()) + ": " + refusal.problem, refusal.remedy));
        }
    }

    private void addCurves(Assembly assembly, Definition definition) {
        boolean reactive = mode.equals("voltvar") || mode.equals("vv_vw");
        boolean active = mode.equals("voltwatt") || mode.equals("vv_vw");
        String refused = !reactive && !active
                ? "the mode " + mode
                : active && wattsAxis.equals("pavailablepu") ? "voltwattyaxis=" + wattsAxis : unsupported;
        if (!refused.isEmpty()) {
            throw new Refusal(
                    refused + " is not supported in a case",
                    "Use Volt-Var and Volt-Watt on each inverter's own voltage, or add enabled=no");
        } else if ((reactive && voltVar.isEmpty()) || (active && voltWatt.isEmpty())) {
            throw new Refusal(
                    "it lacks a curve for the mode " + mode,
                    "Give vvc_curve1 for Volt-Var, and voltwatt_curve for Volt-Watt");
        }
        if (reactive && ofAvailableVars) {
            assembly.feeder.importWarnings.add(
                    definition.place,
                    definition.fullName(),
                    "Volt-Var is taken as a share of the inverter's kVA, and not of the kvar that its PV leaves, in",
                    "Write RefReactivePower=VARMAX to compare like with like");
        }
        for (Definition each : controlled.isEmpty()
                ? assembly.inverters.keySet()
                : controlled.stream()
                        .map(name -> assembly.workspace.require(
                                name.substring(0, name.indexOf('.')), name.substring(name.indexOf('.') + 1)))
                        .toList()) {
            Equipment equipment = assembly.inverters.get(each);
            if (equipment != null) {
                PvSystem system = each.as(PvSystem.class);
                Optional<Curves> before = equipment.curves;
                Curves curves = new Curves(
                        definition.name,
                        reactive ? voltVar(system) : before.map(Curves::voltVar).orElse(VoltVarCurve.NONE),
                        active ? voltWatt(system) : before.map(Curves::voltWatt).orElse(VoltWattCurve.NONE));
                assembly.workspace.spend(8L
                        * (curves.voltVar().voltageV().size()
                                + curves.voltWatt().voltageV().size()));
                for (Problem problem : CaseCheck.curves("", curves.voltVar(), curves.voltWatt())) {
                    throw new Refusal(problem.cause(), problem.remedy());
                }
                equipment.curves = Optional.of(curves);
            }
        }
    }

    /** Curves are in volts from phase to neutral. */
    private static double volts(PvSystem system, double perUnit) {
        return Math.max(1e-3, Math.round(1e4 * perUnit * system.ratedV / (system.delta ? Math.sqrt(3) : 1)) / 1e4);
    }

    private VoltVarCurve voltVar(PvSystem system) {
        XyCurve curve = voltVar.orElseThrow().as(XyCurve.class);
        return new VoltVarCurve(
                IntStream.range(0, curve.size())
                        .mapToObj(i -> volts(system, curve.x(i)))
                        .toList(),
                IntStream.range(0, curve.size())
                        .mapToObj(i -> curve.y(i) * Math.min(1, system.mostKvar(curve.y(i) > 0) / system.kva))
                        .toList(),
                system.varsFollowPower());
    }

    /**
     * Converts the Volt-Watt curve to shares of the inverter's rating. A share of the panels' rating can exceed the
     * inverter's rating. The curve is therefore clipped, and gets an extra corner where it falls through 1 or 0.
     */
    private VoltWattCurve voltWatt(PvSystem system) {
        XyCurve curve = voltWatt.orElseThrow().as(XyCurve.class);
        double scale = wattsAxis.equals("kvaratingpu")
                ? 1
                : system.peakKw / system.kva * (wattsAxis.equals("pctpmpppu") ? system.capPercent / 100 : 1);
        List<Double> volts = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (int i = 0; i < curve.size(); i++) {
            double share = scale * curve.y(i);
            double last = i == 0 ? share : scale * curve.y(i - 1);
            for (double edge : new double[] {1, 0}) {
                if (last > edge && share < edge) {
                    volts.add(volts(
                            system, curve.x(i - 1) + (curve.x(i) - curve.x(i - 1)) * (last - edge) / (last - share)));
                    shares.add(edge);
                }
            }
            volts.add(volts(system, curve.x(i)));
            shares.add(Math.max(0, Math.min(1, share)));
        }
        return new VoltWattCurve(volts, shares);
    }
}
