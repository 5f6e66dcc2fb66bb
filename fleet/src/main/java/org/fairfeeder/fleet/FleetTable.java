package org.fairfeeder.fleet;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.StringWriter;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.text.Text;

/**
 * The tables of a fleet. A wide table has further columns at its end. They are needed only if an inverter can disconnect,
 * which is so in the scenario today and in a home that is not controlled.
 */
enum FleetTable {
    DAYS(
            Fleet.DAYS,
            "feeder,day,scenario,status,converged,intervals,violations,min_voltage_v,max_voltage_v,pv_available_kwh,curtailed_kwh,losses_kwh,bills,cost,jain_index,worst_off_home,worst_off_share,reason",
            "disconnected_kwh"),
    HOMES(
            "homes.csv",
            "feeder,home,year,scenario,days,pv_available_kwh,imported_kwh,exported_kwh,curtailed_kwh,curtailed_share,bill,bill_change",
            "disconnected_kwh,bill_change_today"),
    FEEDERS(
            "feeders.csv",
            "feeder,scenario,status,homes,days,days_broken,min_voltage_v,max_voltage_v,pv_available_kwh,curtailed_kwh,cost,worst_off_home,worst_off_share,unfairness,warnings,reason",
            "disconnected_kwh");

    final String file;
    private final String usual;
    private final String further;

    FleetTable(String file, String usual, String further) {
        this.file = file;
        this.usual = usual;
        this.further = further;
    }

    String header(boolean wide) {
        return wide ? usual + "," + further : usual;
    }

    /** Adds the further columns to rows that lack them. Nothing was lost to disconnection in a row that has energies. */
    String widened(String rows) throws IOException {
        StringWriter text = new StringWriter();
        TableWriter table = writer(text, true);
        try (CsvReader<NamedCsvRecord> narrow = reader(rows, false)) {
            for (NamedCsvRecord row : narrow) {
                row.getFields().forEach(table::word);
                boolean solved = !row.getField("curtailed_kwh").isEmpty();
                for (String column : further.split(",", -1)) {
                    table.word(solved && column.equals("disconnected_kwh") ? Text.fixed(0, Rows.DECIMALS) : "");
                }
                table.endRow();
            }
        }
        return text.toString();
    }

    /** A writer of rows with no header. */
    TableWriter writer(StringWriter text, boolean wide) {
        TableWriter table = new TableWriter(text, header(wide));
        text.getBuffer().setLength(0);
        return table;
    }

    /** A reader of rows with no header. */
    CsvReader<NamedCsvRecord> reader(String rows, boolean wide) {
        return CsvReader.builder().ofNamedCsvRecord(header(wide) + "\n" + rows);
    }
}
