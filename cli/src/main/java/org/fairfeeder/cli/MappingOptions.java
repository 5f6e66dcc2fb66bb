package org.fairfeeder.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairfeeder.formats.profiles.ProfileOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options with which a user says how to read a table of meter data. */
final class MappingOptions {
    @Option(
            names = "--header-row",
            paramLabel = "LINE",
            order = 20,
            description = "The header's line number, or 0 for none.")
    @Nullable
    String headerRow;

    @Option(
            names = "--time-column",
            paramLabel = "COLUMN",
            order = 21,
            description = "The column of times. A COLUMN is a heading, or a number from 1.")
    @Nullable
    String time;

    @Option(
            names = "--home-column",
            paramLabel = "COLUMN",
            order = 22,
            description = "The column that names each row's home.")
    @Nullable
    String home;

    @Option(
            names = "--demand-column",
            paramLabel = "COLUMN",
            order = 23,
            description =
                    "A column of demand or import. Repeated ones add up, and no other column is then read. COLUMN=VALUE chooses the rows of one channel.")
    List<String> demand = new ArrayList<>();

    @Option(names = "--pv-column", paramLabel = "COLUMN", order = 24, description = "The same for PV or export.")
    List<String> pv = new ArrayList<>();

    @Option(names = "--net-column", paramLabel = "COLUMN", order = 25, description = "The same for import less export.")
    List<String> net = new ArrayList<>();

    @Option(
            names = "--cumulative",
            negatable = true,
            order = 26,
            description = "Whether the readings are a meter's running totals (default: as they show).")
    @Nullable
    Boolean cumulative;

    ProfileOptions applyTo(ProfileOptions given) {
        Map<String, Stream<?>> values = new LinkedHashMap<>();
        values.put("header_row", Stream.ofNullable(headerRow));
        values.put("time_column", Stream.ofNullable(time));
        values.put("home_column", Stream.ofNullable(home));
        values.put("demand_columns", demand.stream());
        values.put("pv_columns", pv.stream());
        values.put("net_columns", net.stream());
        values.put("cumulative", Stream.ofNullable(cumulative));
        ProfileOptions options = given;
        for (Map.Entry<String, Stream<?>> option : values.entrySet()) {
            for (Object value : option.getValue().toList()) {
                options = options.with(option.getKey(), value.toString());
            }
        }
        return options;
    }
}
