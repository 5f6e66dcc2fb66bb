package org.fairfeeder.formats.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fairfeeder.circuit.ControlKind;
import org.fairfeeder.circuit.ControlPosition;
import org.fairfeeder.model.Case;
import org.fairfeeder.operation.Operation;
import org.fairfeeder.options.PaperSetting;
import org.fairfeeder.options.Rule;
import org.fairfeeder.options.Scenario;
import org.fairfeeder.result.AgainstToday;
import org.fairfeeder.result.CapResult;
import org.fairfeeder.result.ControlResult;
import org.fairfeeder.result.Fairness;
import org.fairfeeder.result.HomeResult;
import org.fairfeeder.result.Margin;
import org.fairfeeder.result.PaperFigures;
import org.fairfeeder.result.Reading;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;
import org.fairfeeder.result.Totals;
import org.fairfeeder.result.Violation;
import org.fairfeeder.text.Text;

/** Writes {@code summary.json}. A figure with no meaning is null. */
final class SummaryJson {
    private static final int FORMAT = 1;

    /** Writes some of a summary's keys. */
    @FunctionalInterface
    interface Keys {
        void writeTo(SummaryJson summary) throws IOException;
    }

    final JsonGenerator json;

    private SummaryJson(JsonGenerator json) {
        this.json = json;
    }

    static void write(Writer out, Keys keys) throws IOException {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            keys.writeTo(new SummaryJson(json));
            json.writeEndObject();
        }
        out.write('\n');
    }

    void result(Result result) throws IOException {
        run(result);
        totals(result.totals());
        today(AgainstToday.of(result));
        fairness(result.fairness(), result.scenario());
        losses(result);
        if (result.search().paper().isPresent()) {
            paper(result.search().paper().get());
        }
        if (!result.controls().isEmpty()) {
            controls(result);
        }
        if (!result.controls().isEmpty() || !result.findings().isEmpty()) {
            sentences("findings", result.findings());
        }
        margins(result);
        violations(result);
    }

    void operation(Operation operation) throws IOException {
        result(operation.played());
        json.writeObjectFieldStart("simulation");
        json.writeStringField("on", operation.simulation().onEnvelopes() ? "envelopes" : "plans");
        json.writeStringField("forecast", operation.simulation().forecast().label());
        number("look_ahead_hours", operation.simulation().lookAhead().toSeconds() / 3600.0);
        number("forecast_error_kw", operation.forecastErrorKw());
        json.writeNumberField("over_voltage_intervals", operation.overVoltageIntervals());
        json.writeNumberField("under_voltage_intervals", operation.underVoltageIntervals());
        json.writeNumberField("unverified_plans", operation.unverifiedPlans());
        number("over_import_limit_kwh", operation.overImportLimitKwh());
        number("cost_of_safety", operation.costOfSafety());
        json.writeNumberField("iterations", operation.iterations());
        number("warm_iterations", operation.warmIterations());
        number("cold_iterations", operation.coldIterations());
        json.writeEndObject();
    }

    void scenario(Case input, Scenario scenario) throws IOException {
        json.writeStringField("case", input.name());
        json.writeStringField("scenario", scenario.label());
        json.writeStringField("rule", scenario.rule().map(Rule::label).orElse(null));
        json.writeBooleanField("volt_var", scenario.voltVar());
        json.writeNumberField(
                "uncontrolled_homes",
                input.homes().stream().filter(home -> !home.controlled()).count());
    }

    private void run(Result result) throws IOException {
        Scenario scenario = result.scenario();
        Search search = result.search();
        scenario(result.input(), scenario);
        double limitKw = scenario.exportLimitKw();
        number("fixed_export_limit_kw", Double.isFinite(limitKw) ? OptionalDouble.of(limitKw) : OptionalDouble.empty());
        json.writeStringField("groups", search.grouping().label());
        json.writeStringField("method", search.method().label());
        json.writeStringField("status", result.status().label());
        json.writeBooleanField("converged", search.converged());
        json.writeBooleanField("timed_out", search.timedOut());
        json.writeNumberField("iterations", search.iterations().size());
        number("solve_seconds", search.duration().toNanos() / 1e9);
    }

    private void totals(Totals totals) throws IOException {
        number("cost", totals.cost());
        number("bills", totals.bills());
        number("grid_cost", totals.gridCost());
        number("wear_cost", totals.wearCost());
        number("pv_available_kwh", totals.pvAvailableKwh());
        number("curtailed_kwh", totals.curtailedKwh());
        number("curtailed_inverter_kwh", totals.curtailed().inverterKwh());
        number("curtailed_export_limit_kwh", totals.curtailed().exportLimitKwh());
        number("curtailed_negative_price_kwh", totals.curtailed().negativePriceKwh());
        number("curtailed_rule_kwh", totals.curtailed().ruleKwh());
        number("curtailed_disconnected_kwh", totals.curtailed().disconnectedKwh());
        number("losses_kwh", totals.lossesKwh());
        number("min_voltage_v", totals.minVoltageV());
        number("max_voltage_v", totals.maxVoltageV());
    }

    private void today(Optional<AgainstToday> measured) throws IOException {
        if (measured.isEmpty()) {
            json.writeNullField("today");
            json.writeNullField("against_today");
            return;
        }
        AgainstToday change = measured.get();
        json.writeObjectFieldStart("today");
        totals(change.today());
        json.writeEndObject();
        json.writeObjectFieldStart("against_today");
        number("cost_change", change.costChange());
        number("bills_change", change.billsChange());
        number("curtailed_change_kwh", change.curtailedChangeKwh());
        json.writeNumberField("homes_paying_less", change.homesPayingLess());
        json.writeNumberField("homes_paying_more", change.homesPayingMore());
        json.writeEndObject();
    }

    private void fairness(Fairness fairness, Scenario scenario) throws IOException {
        number("cost_of_fairness", fairness.costOfFairness());
        number("coefficient_of_variation", fairness.coefficientOfVariation());
        number("jain_index", fairness.jainIndex(scenario));
        number("jain_curtailed", fairness.jainCurtailed());
        number("jain_share", fairness.jainShare());
        number("jain_exported", fairness.jainExported());
        json.writeFieldName("worst_off_home");
        if (fairness.worstOff().isEmpty()) {
            json.writeNull();
            return;
        }
        HomeResult worst = fairness.worstOff().get();
        json.writeStartObject();
        json.writeStringField("home", worst.home().name());
        number("curtailed_kwh", worst.curtailed().totalKwh());
        number("curtailed_share", worst.curtailedShare());
        number("bill_change", worst.billChange());
        number("bill_change_today", worst.billChangeToday());
        json.writeEndObject();
    }

    private void losses(Result result) throws IOException {
        number("worst_benefit_lost_share", result.worstBenefitLostShare());
        json.writeStringField(
                "worst_benefit_lost_home",
                result.worstInBenefit().map(home -> home.home().name()).orElse(null));
        json.writeNumberField(
                "homes_worse_than_no_equipment", result.worseThanNoEquipment().size());
        if (result.cap().isPresent()) {
            CapResult cap = result.cap().get();
            json.writeStringField("loss", cap.measure().label());
            number("max_loss", cap.maxLoss());
            json.writeBooleanField("max_loss_met", cap.met());
            number("worst_loss", cap.worstShare());
            json.writeStringField("worst_loss_home", cap.worstHome().orElse(null));
            json.writeStringField("max_loss_explanation", cap.explanation().orElse(null));
        }
    }

    private void paper(PaperFigures figures) throws IOException {
        number("topped_up_kwh", figures.toppedUpKwh());
        number("mean_residual_kw", figures.meanResidualKw());
        number("max_residual_p_kw", figures.maxActiveResidualKw());
        number("max_residual_y_kw", figures.maxCurtailmentResidualKw());
        number("max_residual_q_kvar", figures.maxReactiveResidualKvar());
        json.writeObjectFieldStart("paper_settings");
        for (Map.Entry<PaperSetting, Double> setting : figures.settings().entrySet()) {
            json.writeFieldName(setting.getKey().label());
            json.writeNumber(Text.plain(setting.getValue()));
        }
        json.writeEndObject();
    }

    private void controls(Result result) throws IOException {
        json.writeNumberField("tap_operations", ResultTables.operations(result, ControlKind.REGULATOR));
        json.writeNumberField("capacitor_operations", ResultTables.operations(result, ControlKind.CAPACITOR));
        json.writeArrayFieldStart("controls");
        for (ControlResult control : result.controls()) {
            json.writeStartObject();
            json.writeStringField("control", control.name());
            json.writeStringField("kind", control.kind().label());
            json.writeNumberField("lowest_position", control.lowest());
            json.writeNumberField("highest_position", control.highest());
            json.writeNumberField("start_position", control.start());
            json.writeNumberField("operations", control.operations());
            json.writeNumberField("end_stop_intervals", control.intervals(ControlPosition.Rest.END_STOP));
            json.writeNumberField("hunting_intervals", control.intervals(ControlPosition.Rest.HUNTING));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void sentences(String key, List<String> sentences) throws IOException {
        json.writeArrayFieldStart(key);
        for (String sentence : sentences) {
            json.writeString(sentence);
        }
        json.writeEndArray();
    }

    private void violations(Result result) throws IOException {
        sentences("explanations", result.explanations());
        json.writeNumberField("violation_count", result.violations().size());
        json.writeArrayFieldStart("violations");
        for (Violation violation : result.violations()) {
            json.writeStartObject();
            reading(violation.worst());
            json.writeNumberField("intervals", violation.intervals());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void margins(Result result) throws IOException {
        json.writeArrayFieldStart("margins");
        for (Margin margin : result.margins()) {
            json.writeStartObject();
            reading(margin.nearest());
            number("tolerance", margin.tolerance());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void reading(Reading reading) throws IOException {
        json.writeStringField("limit", reading.kind().label());
        json.writeStringField("place", reading.place());
        json.writeStringField("time", reading.time().toString());
        json.writeStringField("unit", reading.kind().unit());
        number("value", reading.value());
        number("bound", reading.limit());
        number("excess", reading.excess());
    }

    void number(String key, double value) throws IOException {
        number(key, OptionalDouble.of(value));
    }

    void number(String key, OptionalDouble value) throws IOException {
        json.writeFieldName(key);
        if (value.isPresent()) {
            json.writeNumber(Text.fixed(value.getAsDouble(), ResultTables.FIGURE));
        } else {
            json.writeNull();
        }
    }
}
