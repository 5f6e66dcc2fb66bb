package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.model.Home;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.HomeSchedule;
import org.fairfeeder.result.Result;
import org.fairfeeder.text.Text;

/**
 * Writes {@code schedule.csv}, which has millions of numbers for a town. Only a home's name can need quotes, so each name
 * goes through the CSV writer once, and the rows are joined here.
 */
final class ScheduleTable {
    private static final String HEADER =
            "time,home,demand_kw,pv_available_kw,pv_kw,curtailed_kw,battery_kw,soc_kwh,grid_kw,q_kvar,voltage_v,"
                    + "curtailed_inverter_kw,curtailed_export_limit_kw,curtailed_rule_kw,demand_kvar,curtailed_negative_price_kw,"
                    + "flexible_kw,curtailed_disconnected_kw,connected_share";
    private static final String NO_POWER = Text.fixed(0, ResultTables.POWER);
    private static final String CONNECTED = Text.fixed(1, ResultTables.POWER);
    private static final int BUFFERED = 1 << 15;

    private final StringBuilder rows = new StringBuilder();

    private ScheduleTable() {}

    static void write(Result result, Writer out) throws IOException {
        List<String> names = nameCells(result.homes());
        ScheduleTable table = new ScheduleTable();
        table.rows.append(HEADER).append('\n');
        for (int t = 0; t < result.intervals().size(); t++) {
            String time = result.intervals().get(t).time().toString();
            for (int h = 0; h < names.size(); h++) {
                table.add(time, names.get(h), result.homes().get(h), t);
                if (table.rows.length() > BUFFERED) {
                    out.append(table.rows);
                    table.rows.setLength(0);
                }
            }
        }
        out.append(table.rows);
    }

    /** Each home's name as the second cell of a row, with the comma before it. */
    private static List<String> nameCells(List<HomeResult> homes) {
        StringWriter text = new StringWriter();
        TableWriter table = new TableWriter(text, "time,home");
        List<String> cells = new ArrayList<>();
        for (HomeResult home : homes) {
            text.getBuffer().setLength(0);
            table.word("").name(home.home().name()).endRow();
            cells.add(text.getBuffer().substring(0, text.getBuffer().length() - 1));
        }
        return cells;
    }

    private void add(String time, String name, HomeResult result, int t) {
        Home home = result.home();
        HomeSchedule schedule = result.schedule();
        rows.append(time).append(name);
        power(home.demandKw().get(t));
        power(home.pvKw().get(t));
        power(schedule.pvKw().get(t));
        power(schedule.curtailedKw().get(t));
        power(schedule.batteryKw().get(t));
        power(schedule.socKwh().get(t));
        power(schedule.gridKw().get(t));
        power(schedule.qKvar().get(t));
        rows.append(',').append(Text.fixed(schedule.voltageV().get(t), ResultTables.FIGURE));
        power(schedule.inverterCurtailedKw().get(t));
        power(schedule.limitCurtailedKw().get(t));
        power(schedule.ruleCurtailedKw().get(t));
        power(home.demandKvar(t));
        power(schedule.priceCurtailedKw().get(t));
        power(schedule.flexibleKw().get(t));
        power(schedule.disconnectedKw().get(t));
        double share = schedule.connectedShare().get(t);
        rows.append(',').append(share == 1 ? CONNECTED : Text.fixed(share, ResultTables.POWER));
        rows.append('\n');
    }

    private void power(double value) {
        rows.append(',').append(value == 0 ? NO_POWER : Text.fixed(value, ResultTables.POWER));
    }
}
