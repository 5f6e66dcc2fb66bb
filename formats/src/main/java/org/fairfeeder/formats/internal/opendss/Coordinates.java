package org.fairfeeder.formats.internal.opendss;

import java.nio.file.Path;
import java.util.List;
import org.fairfeeder.circuit.Bus;
import org.fairfeeder.formats.internal.Place;
import org.fairfeeder.formats.internal.Refusal;

/** Reads where buses are on a map. No answer depends on that, so a fault here is only a warning. */
final class Coordinates {
    private Coordinates() {}

    static void read(String command, List<Token> rest, Place place, Workspace workspace) {
        try {
            if (command.equals("setbusxy") || rest.isEmpty()) {
                add(rest, false, workspace);
                return;
            }
            Path file = workspace.files.find(new Value(workspace, "file", rest.get(0)).text);
            long number = 0;
            for (String line : workspace.files.text(file).lines().toList()) {
                number++;
                try {
                    add(Token.split(line), command.equals("latlongcoords"), workspace);
                } catch (Refusal unreadable) {
                    workspace.warnings.add(
                            new Place(file, number),
                            line,
                            "coordinates that are not a bus and two numbers are skipped",
                            "Correct them if you want a map");
                }
            }
        } catch (Refusal refusal) {
            if (workspace.exhausted()) {
                throw refusal;
            }
            workspace.notices.warning(place.notice("the coordinates are skipped: " + refusal.problem, refusal.remedy));
        }
    }

    private static void add(List<Token> row, boolean latitudeFirst, Workspace workspace) {
        if (row.isEmpty()) {
            return;
        }
        double first =
                row.size() < 3 ? Double.NaN : Arithmetic.decimal(row.get(1).text());
        double second =
                row.size() < 3 ? Double.NaN : Arithmetic.decimal(row.get(2).text());
        if (!(Math.abs(first) + Math.abs(second) < 1e12)) {
            throw new Refusal("they are not a bus and two numbers", "Correct them if you want a map");
        }
        workspace.positions.put(
                row.get(0).lower(), latitudeFirst ? new Bus.Position(second, first) : new Bus.Position(first, second));
    }
}
