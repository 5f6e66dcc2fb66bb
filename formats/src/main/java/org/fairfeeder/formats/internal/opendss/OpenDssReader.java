package org.fairfeeder.formats.internal.opendss;

import java.nio.file.Path;
import java.util.Optional;
import org.fairfeeder.formats.internal.Notices;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.feeder.Feeder;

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
        Feeder feeder = new Feeder(file);
        Workspace workspace = new Workspace(new ScriptFiles(file.resolveSibling(""), notices), controls, notices);
        Place top = new Place(file, 1);
        notices.guard(top, "", () -> new Script(workspace).run(file));
        if (!workspace.circuitName.isEmpty() && workspace.definitions.containsKey("vsource.source")) {
            Assembly assembly = new Assembly(feeder, workspace);
            assembly.addAll();
            if (notices.count() == 0) {
                notices.guard(top, "", assembly::findBaseVoltages);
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
