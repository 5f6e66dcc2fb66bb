package org.fairfeeder.formats.casefolder;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Case;
import org.fairfeeder.model.Home;
import org.fairfeeder.model.Price;
import org.fairfeeder.model.Series;
import org.fairfeeder.model.Tariff;
import org.fairfeeder.text.Text;

/**
 * Writes a case's tariffs. Each tariff that a home has for itself gets a name. Each series of prices by interval
 * becomes a column of one shared file.
 */
final class TariffWriter {
    static final String FILE = "prices.csv";

    private final Case written;
    private final Map<Tariff, String> names = new LinkedHashMap<>();
    private final Map<Series, String> columns = new LinkedHashMap<>();

    TariffWriter(Case written) {
        this.written = written;
        written.homes()
                .forEach(home ->
                        home.tariff().ifPresent(own -> names.putIfAbsent(own, "tariff-" + (names.size() + 1))));
        Stream.concat(Stream.of(written.tariff()), names.keySet().stream())
                .flatMap(tariff -> Stream.of(tariff.importPrice(), tariff.feedIn()))
                .forEach(price -> {
                    if (price instanceof Price.ByInterval series) {
                        columns.putIfAbsent(series.perKwh(), "price_" + (columns.size() + 1));
                    }
                });
    }

    /** The name of a home's own tariff, or empty text. */
    String nameOf(Home home) {
        return home.tariff().map(names::get).orElse("");
    }

    boolean needsFile() {
        return !columns.isEmpty();
    }

    void settings(Writer out) throws IOException {
        table(out, TariffKeys.COMMON, written.tariff());
        for (Map.Entry<Tariff, String> own : names.entrySet()) {
            table(out, TariffKeys.NAMED + "." + own.getValue(), own.getKey());
        }
    }

    private void table(Writer out, String name, Tariff tariff) throws IOException {
        out.write("\n[" + name + "]\nfeed_in = " + price(tariff.feedIn()) + "\nimport = " + price(tariff.importPrice())
                + "\n");
    }

    private String price(Price price) {
        StringJoiner parts = new StringJoiner(", ", "{ ", " }");
        if (price instanceof Price.ByInterval series) {
            parts.add("file = \"" + FILE + "\"").add("column = \"" + columns.get(series.perKwh()) + "\"");
        } else if (price instanceof Price.Weekly weekly) {
            weekly.days()
                    .forEach((day, prices) -> parts.add(day.name().toLowerCase(Locale.ROOT) + " = " + price(prices)));
        } else if (price instanceof Price.TimeOfUse daily) {
            if (daily.steps().keySet().equals(Set.of(LocalTime.MIDNIGHT))) {
                return Text.plain(daily.at(LocalTime.MIDNIGHT));
            }
            daily.steps().forEach((time, value) -> parts.add("\"" + time + "\" = " + Text.plain(value)));
        }
        return parts.toString();
    }

    void prices(Writer out) {
        TableWriter table = new TableWriter(out, "time," + String.join(",", columns.values()));
        for (int t = 0; t < written.horizon().count(); t++) {
            table.word(written.horizon().time(t).toString());
            for (Series prices : columns.keySet()) {
                table.exact(prices.get(t));
            }
            table.endRow();
        }
    }
}
