package org.fairfeeder.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.fairfeeder.formats.BadInputException;
import org.fairfeeder.formats.internal.FileNames;
import org.fairfeeder.formats.internal.OutputFolder;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.operation.EnvelopeCheck;
import org.fairfeeder.operation.EnvelopeTerms;
import org.fairfeeder.operation.Envelopes;
import org.fairfeeder.operation.HomeEnvelope;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Status;

/**
 * Writes operating envelopes to a folder. As with {@link ResultFolder}, either all the files are written or none is.
 */
public final class EnvelopeFolder {
    /** The name of the table of limits. */
    public static final String LIMITS = "envelopes.csv";

    /** The name of the table of what holds each limit down. */
    public static final String BINDINGS = "bindings.csv";

    private static final String CSIP = "csip-aus";
    private static final List<String> DOCUMENTS = List.of("DERControlList.xml", "DefaultDERControl.xml");

    private EnvelopeFolder() {}

    /** As {@link #write(Envelopes, Instant, CsipOptions, Path)}, issued now. */
    public static void write(Envelopes envelopes, Instant start, Path folder) throws BadInputException {
        write(envelopes, start, CsipOptions.issuedAt(Instant.now()), folder);
    }

    /**
     * Writes the tables, and if the envelopes are verified the CSIP-AUS documents.
     *
     * @param start the real moment at which the first interval starts
     */
    public static void write(Envelopes envelopes, Instant start, CsipOptions csip, Path folder)
            throws BadInputException {
        write(envelopes, start, csip, folder, List.of());
    }

    /** As {@link #write(Envelopes, Instant, CsipOptions, Path)}, with some extras. Those of an earlier run are removed. */
    public static void write(
            Envelopes envelopes, Instant start, CsipOptions csip, Path folder, List<Extra<Envelopes>> extras)
            throws BadInputException {
        String feeder = envelopes.input().name();
        OutputFolder output = new OutputFolder(folder, true);
        List<String> names = FileNames.of(
                envelopes.homes().stream().map(each -> each.home().name()).toList());
        for (String earlier :
                Objects.requireNonNullElse(folder.resolve(CSIP).toFile().list(), new String[0])) {
            DOCUMENTS.forEach(document -> output.withdraw(Path.of(CSIP, earlier, document)));
        }
        for (int h = 0; h < names.size() && envelopes.verified(); h++) {
            HomeEnvelope envelope = envelopes.homes().get(h);
            output.add(
                    Path.of(CSIP, names.get(h), DOCUMENTS.get(0)),
                    out -> new CsipAus(feeder, csip, out)
                            .controls(
                                    envelope, start, envelopes.input().horizon().interval()));
            output.add(
                    Path.of(CSIP, names.get(h), DOCUMENTS.get(1)),
                    out -> new CsipAus(feeder, csip, out).defaultControl(envelope));
        }
        output.withdraw(Path.of(EnvoyControls.NAME));
        output.add(Path.of(BINDINGS), out -> bindings(envelopes, out));
        output.add(Path.of(LedgerFile.NAME), out -> LedgerFile.write(envelopes.ledger(), out));
        output.add(Path.of(LIMITS), out -> limits(envelopes, out));
        output.add(Path.of("defaults.csv"), out -> defaults(envelopes, names, out));
        output.add(Path.of("checks.csv"), out -> checks(envelopes, out));
        output.add(
                Path.of(ResultFolder.SUMMARY),
                out -> SummaryJson.write(out, summary -> {
                    summary.scenario(envelopes.input(), envelopes.scenario());
                    summary.json.writeStringField("groups", envelopes.grouping().label());
                    summary.json.writeStringField(
                            "status", (envelopes.verified() ? Status.FEASIBLE : Status.INFEASIBLE).label());
                    summary.json.writeStringField("start_utc", start.toString());
                    summary.json.writeStringField("issued_utc", csip.issued().toString());
                    summary.json.writeStringField(
                            "csip_aus_version", csip.version().label());
                    summary.number("surplus_over_limit_kwh", envelopes.surplusOverLimitKwh());
                    summary.number("demand_over_limit_kwh", envelopes.demandOverLimitKwh());
                    summary.json.writeNumberField(
                            "intervals_on_forecast_demand",
                            envelopes.checks().stream()
                                    .filter(check -> !check.anyDemand())
                                    .count());
                    summary.json.writeNumberField(
                            "intervals_on_like_inverters",
                            envelopes.checks().stream()
                                    .filter(check -> !check.anyInverters())
                                    .count());
                    terms(envelopes, summary);
                }));
        Extra.commit(output, envelopes, extras);
    }

    private static void terms(Envelopes envelopes, SummaryJson summary) throws IOException {
        EnvelopeTerms terms = envelopes.terms();
        summary.json.writeStringField("guarantee", terms.guarantee().label());
        summary.number("forecast_margin_kw", terms.forecastMarginKw());
        summary.number("source_margin_v", terms.sourceMarginV());
        summary.number("export_floor_kw", terms.exportFloorKw());
        summary.number("import_floor_kw", terms.importFloorKw());
        summary.json.writeNumberField(
                "limits_below_floor", envelopes.belowFloors().count());
        summary.number("mean_export_limit_kw", envelopes.meanLimitKw(true));
        summary.number("mean_import_limit_kw", envelopes.meanLimitKw(false));
        summary.number("any_mix_costs_export_kw", envelopes.gainOfTogether(each -> each.meanLimitKw(true)));
        summary.number("any_mix_costs_import_kw", envelopes.gainOfTogether(each -> each.meanLimitKw(false)));
        summary.number("any_mix_costs_surplus_kwh", envelopes.gainOfTogether(each -> -each.surplusOverLimitKwh()));
    }

    private static void bindings(Envelopes envelopes, Writer out) {
        TableWriter table = new TableWriter(out, "time,home,direction,limit_kw,binding_limit,place,below_floor_kw");
        for (int t = 0; t < envelopes.checks().size(); t++) {
            String time = envelopes.checks().get(t).time().toString();
            for (HomeEnvelope each : envelopes.homes()) {
                for (boolean export : new boolean[] {true, false}) {
                    double kw = each.limitKw(export).get(t);
                    double belowKw = envelopes.terms().floorKw(each.home(), export) - kw;
                    each.bounds(export)
                            .get(t)
                            .ifPresent(bound -> table.word(time)
                                    .name(each.home().name())
                                    .word(export ? "export" : "import")
                                    .number(kw, 3)
                                    .word(bound.kind().label())
                                    .name(bound.place())
                                    .number(Math.max(0, belowKw), 3)
                                    .endRow());
                }
            }
        }
    }

    private static void limits(Envelopes envelopes, Writer out) {
        TableWriter table = new TableWriter(out, "time,home,export_limit_kw,import_limit_kw");
        for (int t = 0; t < envelopes.checks().size(); t++) {
            String time = envelopes.checks().get(t).time().toString();
            for (HomeEnvelope each : envelopes.homes()) {
                table.word(time)
                        .name(each.home().name())
                        .number(each.exportLimitKw().get(t), 3)
                        .number(each.importLimitKw().get(t), 3)
                        .endRow();
            }
        }
    }

    private static void defaults(Envelopes envelopes, List<String> names, Writer out) {
        TableWriter table = new TableWriter(out, "home,export_limit_kw,import_limit_kw,folder");
        for (int h = 0; h < names.size(); h++) {
            HomeEnvelope each = envelopes.homes().get(h);
            table.name(each.home().name())
                    .number(each.defaultExportKw(), 3)
                    .number(each.defaultImportKw(), 3)
                    .word(CSIP + "/" + names.get(h))
                    .endRow();
        }
    }

    private static void checks(Envelopes envelopes, Writer out) {
        TableWriter table =
                new TableWriter(out, "time,corner,tightest_limit,place,value,bound,excess,demand,inverters");
        for (EnvelopeCheck check : envelopes.checks()) {
            List<Reading> readings = List.of(check.allExporting(), check.allImporting(), check.worstMix());
            for (int i = 0; i < readings.size(); i++) {
                Reading reading = readings.get(i);
                table.word(check.time().toString())
                        .word(List.of("all_exporting", "all_importing", "worst_mix")
                                .get(i))
                        .word(reading.kind().label())
                        .name(reading.place())
                        .number(reading.value(), ResultTables.FIGURE)
                        .number(reading.limit(), ResultTables.FIGURE)
                        .number(reading.excess(), ResultTables.FIGURE)
                        .word(check.anyDemand() ? "any" : "forecast")
                        .word(check.anyInverters() ? "any" : "alike")
                        .endRow();
            }
        }
    }
}
