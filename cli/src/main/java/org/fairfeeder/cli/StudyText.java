package org.fairfeeder.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.result.PaperFigures;
import org.fairfeeder.result.Result;
import org.fairfeeder.study.Published;
import org.fairfeeder.study.Study;
import org.fairfeeder.study.StudyRun;
import org.fairfeeder.text.Text;

/** Formats a study as text for the terminal. */
final class StudyText {
    private StudyText() {}

    static String of(Study study) {
        return "\n" + runs(study) + "\n" + scenarios(study) + residuals(study);
    }

    private static TextTable runs(Study study) {
        TextTable table = new TextTable("llrrrrrrrrrrrr")
                .row("", "", "Published", "Paper", "method", "", "", "", "", "Exact", "method")
                .row(
                        "Case",
                        "",
                        "iter.",
                        "iter.",
                        "s",
                        "kWh",
                        "cost",
                        "CV",
                        "residual",
                        "iter.",
                        "s",
                        "kWh",
                        "cost",
                        "CV");
        for (StudyRun run : study.runs()) {
            List<String> cells = new ArrayList<>(List.of(
                    run.exact().input().name(),
                    run.exact().scenario().label(),
                    TextTable.figure(run.published().iterations(), 0)));
            cells.addAll(figures(run.paper()));
            cells.add(Text.fixed(
                    run.paper()
                            .search()
                            .paper()
                            .map(PaperFigures::meanResidualKw)
                            .orElse(0.0),
                    4));
            cells.addAll(figures(run.exact()));
            table.row(cells.toArray(String[]::new));
        }
        return table;
    }

    private static List<String> figures(Result result) {
        return List.of(
                String.valueOf(result.search().iterations().size()),
                Text.fixed(result.search().duration().toMillis() / 1000.0, 2),
                Text.fixed(result.totals().curtailedKwh(), 1),
                Text.fixed(result.totals().cost(), 2),
                TextTable.figure(result.fairness().coefficientOfVariation(), 2));
    }

    private static String scenarios(Study study) {
        if (study.scenarios().isEmpty()) {
            return "";
        }
        TextTable table = new TextTable("llrrrrrr").row("", "", "iter.", "s", "kWh", "cost", "CV", "above D");
        for (StudyRun run : study.scenarios()) {
            Published published = run.published();
            table.row(
                    run.exact().scenario().toString(),
                    "published",
                    TextTable.figure(published.iterations(), 0),
                    TextTable.figure(published.seconds(), 2),
                    TextTable.figure(published.curtailedKwh(), 1),
                    "-",
                    TextTable.figure(published.coefficientOfVariation(), 2),
                    percent(published.aboveEfficient()));
            for (Result result : List.of(run.paper(), run.exact())) {
                List<String> cells =
                        new ArrayList<>(List.of("", result.search().method().label() + " method"));
                cells.addAll(figures(result));
                cells.add(percent(study.aboveEfficient(result)));
                table.row(cells.toArray(String[]::new));
            }
        }
        return "The scenarios on " + Study.DETAILED_CASE
                + ". \"Above D\" is a share of the row's own cost, as in the paper.\n\n" + table + "\n";
    }

    private static String percent(OptionalDouble share) {
        return share.isPresent() ? Text.percent(share.getAsDouble()) : "-";
    }

    private static String residuals(Study study) {
        List<PaperFigures> all = study.runs().stream()
                .flatMap(run -> run.paper().search().paper().stream())
                .toList();
        List<Double> published = Published.MAX_RESIDUALS_KW;
        TextTable table = new TextTable("lrrrr")
                .row("Primal residuals, kW", "mean", "largest p", "largest y", "largest q")
                .row(
                        "published",
                        "<" + Text.plain(Published.MEAN_RESIDUAL_KW),
                        Text.fixed(published.get(0), 3),
                        Text.fixed(published.get(1), 3),
                        Text.fixed(published.get(2), 3))
                .row(
                        "paper method",
                        Text.fixed(
                                all.stream()
                                        .mapToDouble(PaperFigures::meanResidualKw)
                                        .average()
                                        .orElse(0),
                                4),
                        largest(all, PaperFigures::maxActiveResidualKw),
                        largest(all, PaperFigures::maxCurtailmentResidualKw),
                        largest(all, PaperFigures::maxReactiveResidualKvar));
        long converged = study.results().stream()
                .filter(result -> result.search().converged())
                .count();
        return table + "\n" + converged + " of " + study.results().size()
                + " solves converged. kWh is curtailment, and CV its coefficient of variation.\n";
    }

    private static String largest(List<PaperFigures> all, ToDoubleFunction<PaperFigures> figure) {
        return Text.fixed(all.stream().mapToDouble(figure).max().orElse(0), 3);
    }
}
