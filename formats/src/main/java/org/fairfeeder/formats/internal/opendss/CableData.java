package org.fairfeeder.formats.internal.opendss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.text.Text;

/** A CNData or a TSData: a core, its insulation, and an earthed screen of neutral strands or of copper tape. */
final class CableData extends WireData {
    private static final double COPPER_TAPE_OHM_METRES = 2.3718e-8;

    private final boolean tape;

    /** The properties of the insulation and the screen, in the units of the core. */
    private Map<String, Double> stated = Map.of("epsr", 2.3, "k", 2.0, "tapelap", 20.0);

    private CableData(boolean tape) {
        this.tape = tape;
    }

    static CableData concentricNeutral() {
        return new CableData(false);
    }

    static CableData tapeShield() {
        return new CableData(true);
    }

    @Override
    void set(String property, Value value) {
        switch (property) {
            case "k",
                    "diastrand",
                    "gmrstrand",
                    "rstrand",
                    "diashield",
                    "tapelayer",
                    "tapelap",
                    "epsr",
                    "inslayer",
                    "diains",
                    "diacable" -> {
                Map<String, Double> changed = new HashMap<>(stated);
                changed.put(property, value.number());
                if (property.equals("diastrand")) {
                    changed.putIfAbsent("gmrstrand", SOLID * value.number() / 2);
                }
                stated = changed;
            }
            default -> super.set(property, value);
        }
    }

    /** Returns the screen and the capacitance of this cable, whose name is needed for messages. */
    LineConstants.Screen screen(String name) {
        List<String> needed = tape
                ? List.of("epsr", "inslayer", "diains", "diashield", "tapelayer")
                : List.of("epsr", "inslayer", "diains", "diacable", "k", "diastrand", "gmrstrand", "rstrand");
        List<String> lacking =
                needed.stream().filter(property -> !(get(property) > 0)).toList();
        if (!lacking.isEmpty()) {
            throw new Refusal(
                    "its cable " + Text.quoted(name) + " lacks " + String.join(", ", lacking),
                    "Give the cable values above 0");
        }
        double outside = get("diains") / 2;
        double inside = outside - get("inslayer");
        double radius =
                metresOfSize(tape ? get("diashield") - get("tapelayer") : get("diacable") - get("diastrand")) / 2;
        if (!(inside > 0 && radius > 0 && get("tapelap") >= 0 && get("tapelap") < 100)) {
            throw new Refusal(
                    "the layers of its cable " + Text.quoted(name) + " do not fit inside each other",
                    "Give every size in the cable's radunits" + (tape ? ", and a tapelap from 0 to below 100" : ""));
        }
        double nanofarad = 2e9 * Math.PI * LineConstants.EPSILON * get("epsr") / StrictMath.log(outside / inside);
        if (tape) {
            double area = Math.PI
                    * metresOfSize(get("diashield"))
                    * metresOfSize(get("tapelayer"))
                    * Math.sqrt(50 / (100 - get("tapelap")));
            return new LineConstants.Screen(
                    COPPER_TAPE_OHM_METRES / area, radius, radius, Double.POSITIVE_INFINITY, nanofarad);
        }
        double strands = Math.max(1, Math.rint(get("k")));
        double meanRadius =
                radius * StrictMath.pow(strands * metresOfMeanRadius(get("gmrstrand")) / radius, 1 / strands);
        return new LineConstants.Screen(ohmPerMetre(get("rstrand")) / strands, meanRadius, radius, strands, nanofarad);
    }

    private double get(String property) {
        return stated.getOrDefault(property, Double.NaN);
    }
}
