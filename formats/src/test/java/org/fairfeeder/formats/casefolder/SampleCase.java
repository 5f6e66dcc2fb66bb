package org.fairfeeder.formats.casefolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.Notice;
import org.fairfeeder.model.Case;

/** A small valid case as text, for tests to spoil. */
final class SampleCase {
    private static final String SETTINGS = """
            format = 1
            name = "sample"

            [network]
            nominal_voltage_v = 230
            source_bus = "s"
            source_voltage_v = 235
            min_voltage_v = 216
            max_voltage_v = 253

            [tariff]
            feed_in = 0.1
            import = { "07:00" = 0.3, "22:00" = 0.15 }

            [volt_var]
            voltage_v = [216, 225, 244, 253]
            reactive_fraction = [0.1, 0, 0, -0.1]
            """;

    private static final String LINES = """
            from,to,r_ohm,x_ohm,max_a
            s,a,0.2,0.1,100
            a,b,0.25,0.1,
            """;

    private static final String HOMES = """
            home,bus,inverter_kva,battery_kwh,battery_kw,efficiency,initial_kwh
            h1,a,5,10,4,0.9,3
            Zoë,b,0,0,0,,
            """;

    private static final String PROFILES = """
            time,home,demand_kw,pv_kw
            2024-11-07T06:30,h1,0.5,1.5
            2024-11-07T06:30,Zoë,0.6,0
            2024-11-07T07:00,h1,0.7,2.5
            2024-11-07T07:00,Zoë,0.8,0
            2024-11-07T07:30,h1,0.9,3.5
            2024-11-07T07:30,Zoë,1.1,0
            """;

    final Path folder;
    final List<Notice> warnings = new ArrayList<>();

    SampleCase(Path folder) throws IOException {
        this.folder = folder;
        Files.writeString(folder.resolve("case.toml"), SETTINGS);
        Files.writeString(folder.resolve("lines.csv"), LINES);
        Files.writeString(folder.resolve("homes.csv"), HOMES);
        Files.writeString(folder.resolve("profiles.csv"), PROFILES);
    }

    /** Replaces every match of a regular expression. A ~ in the new text is a line break. */
    SampleCase edit(String file, String pattern, String replacement) throws IOException {
        String before = Files.readString(folder.resolve(file));
        String after = before.replaceAll(pattern, replacement.replace('~', '\n'));
        assertThat(after).as("the edit changes the file").isNotEqualTo(before);
        Files.writeString(folder.resolve(file), after);
        return this;
    }

    Case read() throws BadInputException {
        return CaseFolder.read(folder, warnings::add);
    }

    List<String> problems() {
        return catchThrowableOfType(BadInputException.class, this::read).problems().stream()
                .map(problem -> problem.toString().substring(folder.toString().length() + 1))
                .toList();
    }
}
