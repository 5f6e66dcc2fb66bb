package org.fairfeeder.model;

import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.text.Text;

/** Finds what is wrong with an inverter's curves. */
final class CurveCheck {
    private CurveCheck() {}

    /** Each problem's field is the prefix, followed by a key of the table {@code volt_var} or {@code volt_watt}. */
    static List<Problem> problems(String prefix, VoltVarCurve voltVar, VoltWattCurve voltWatt) {
        List<Problem> problems = new ArrayList<>();
        FieldCheck check = new FieldCheck(problems, Problem.Part.SETTINGS, -1);
        String reactive = prefix + "volt_var.reactive_fraction";
        for (double share : voltVar.reactiveFraction()) {
            check.require(
                    reactive,
                    share,
                    Math.abs(share) <= 1,
                    "Give a share of the kVA from -1 to 1, such as 0.44 for 44%");
        }
        corners(check, prefix + "volt_var.voltage_v", voltVar.voltageV(), reactive, voltVar.reactiveFraction(), true);
        String active = prefix + "volt_watt.active_fraction";
        for (double share : voltWatt.activeFraction()) {
            check.require(
                    active,
                    share,
                    share >= 0 && share <= 1,
                    "Give a share of the kVA from 0 to 1, such as 0.2 for 20%");
        }
        corners(check, prefix + "volt_watt.voltage_v", voltWatt.voltageV(), active, voltWatt.activeFraction(), false);
        return problems;
    }

    private static void corners(
            FieldCheck check,
            String voltsField,
            List<Double> volts,
            String shareField,
            List<Double> shares,
            boolean reactive) {
        volts.forEach(corner -> check.positive(voltsField, corner));
        if (volts.size() != shares.size()) {
            String cause = "the curve has " + volts.size() + " voltages and " + shares.size() + " fractions";
            check.fault(shareField, cause, "Give one fraction for each voltage");
            return;
        }
        for (int i = 1; i < volts.size(); i++) {
            double run = volts.get(i) - volts.get(i - 1);
            double rise = shares.get(i) - shares.get(i - 1);
            String at = " at " + Text.plain(volts.get(i)) + " V";
            if (run < 0 || (run == 0 && rise != 0)) {
                check.fault(voltsField, "the curve's voltages stop rising" + at, "List the corners from low to high");
            } else if (rise > 0) {
                check.fault(
                        shareField,
                        "the curve's " + (reactive ? "reactive" : "active") + " power rises with voltage" + at,
                        (reactive ? "Injection is positive, so the" : "The")
                                + " fractions must fall from left to right");
            }
        }
    }
}
