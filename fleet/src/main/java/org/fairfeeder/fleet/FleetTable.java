package org.fairfeeder.fleet;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.text.Text;

/** The tables of a fleet. Each has its first columns, which every release has written, and then further ones. */
enum FleetTable {
    DAYS(
            Fleet.DAYS,
            "feeder,day,scenario,status,converged,intervals,violations,min_voltage_v,max_voltage_v,pv_available_kwh,curtailed_kwh,losses_kwh,bills,cost,jain_index,worst_off_home,worst_off_share,reason",
            "disconnected_kwh,worst_benefit_lost_share,homes_worse_than_no_equipment,max_loss,max_loss_met"),
    HOMES(
            "homes.csv",
            "feeder,home,year,scenario,days,pv_available_kwh,imported_kwh,exported_kwh,curtailed_kwh,curtailed_share,bill,bill_change",
            "disconnected_kwh,bill_change_today,benefit,benefit_lost_share,worse_than_no_equipment,worse_than_today,exporting_hours,unrestricted_share"),
    FEEDERS(
            "feeders.csv",
            "feeder,scenario,status,homes,days,days_broken,min_voltage_v,max_voltage_v,pv_available_kwh,curtailed_kwh,cost,worst_off_home,worst_off_share,unfairness,warnings,reason",
            "disconnected_kwh,worst_benefit_lost_share,homes_worse_than_no_equipment,days_cap_missed");

    final String file;
    final String header;
    private final String usual;
    private final String further;

    FleetTable(String file, String usual, String further) {
        this.file = file;
        this.usual = usual;
        this.further = further;
        header = usual + "," + further;
    }

    /** Adds the further columns to rows that an earlier release saved. They are blank, but nothing was lost to disconnection. */
    String widened(String rows) throws IOException {
        StringWriter text = new StringWriter();
        TableWriter table = writer(text);
        try (CsvReader<NamedCsvRecord> narrow = CsvReader.builder().ofNamedCsvRecord(usual + "\n" + rows)) {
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

    List<String> columns() {
        return List.of(header.split(",", -1));
    }

    /** A writer of rows with no header. */
    TableWriter writer(StringWriter text) {
        TableWriter table = new TableWriter(text, header);
        text.getBuffer().setLength(0);
        return table;
    }

    /** A reader of rows with no header. */
    CsvReader<NamedCsvRecord> reader(String rows) {
        return CsvReader.builder().ofNamedCsvRecord(header + "\n" + rows);
    }
}
