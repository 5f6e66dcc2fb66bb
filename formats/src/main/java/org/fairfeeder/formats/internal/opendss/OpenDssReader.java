package org.fairfeeder.formats.internal.opendss;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;
import org.fairfeeder.formats.internal.feeder.Feeder;
import org.fairfeeder.formats.internal.feeder.Unearthed;

/** Reads an OpenDSS script, and builds the circuit that exists after its last command. */
public final class OpenDssReader {
    private OpenDssReader() {}

    /**
     * Reads the script. The returned feeder is complete only if no problem was reported.
     *
     * @param controls whether the feeder has the script's regulators and capacitor controls. If empty, it has them unless
     *     the script ends with ControlMode=Off
     */
    public static Feeder read(Path file, Optional<Boolean> controls, Notices notices) {
        return read(file, controls, Integer.MAX_VALUE, notices);
    }

    /** Reads the script up to the Solve of one of its steps, which are counted from 1. */
    private static Feeder read(Path file, Optional<Boolean> controls, int lastStep, Notices notices) {
        Feeder feeder = new Feeder(file);
        Workspace workspace = new Workspace(new ScriptFiles(file.resolveSibling(""), notices), controls, notices);
        Place top = new Place(file, 1);
        Script script = new Script(workspace, lastStep);
        notices.guard(top, "", () -> script.run(file));
        int steps = script.steps;
        double stepHours = script.stepHours;
        if (steps > 0) {
            feeder.stepped = Optional.of(hour -> {
                Notices again = new Notices(List.of(file), alreadyGiven -> {});
                Feeder then = read(file, controls, Shape.pointAt(hour, stepHours, steps) + 1, again);
                if (again.count() > 0) {
                    throw new Refusal(
                            "the script is not a whole network at that time",
                            "Define every element before its first Solve");
                }
                return then;
            });
        }
        if (!workspace.circuitName.isEmpty() && workspace.definitions.containsKey("vsource.source")) {
            Assembly assembly = new Assembly(feeder, workspace);
            assembly.addAll();
            if (notices.count() == 0) {
                notices.guard(top, "", () -> {
                    assembly.findBaseVoltages();
                    Unearthed.reconnect(feeder, workspace.warnings);
                });
            }
        } else if (notices.count() == 0) {
            notices.problem(
                    top.notice("the script makes no circuit", "Name the master file, which has the line New Circuit"));
        }
        workspace.files.relocated.forEach(path -> workspace.warnings.add(
                new Place(file, 0),
                path,
                "a path from another machine was found by its end, beside the script",
                "Make it relative"));
        workspace.warnings.call(notices::warning);
        return feeder;
    }
}
