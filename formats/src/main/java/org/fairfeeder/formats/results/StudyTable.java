package org.fairfeeder.formats.results;

import java.io.Writer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fairfeeder.formats.internal.TableWriter;
import org.fairfeeder.options.Method;
import org.fairfeeder.result.Iteration;
import org.fairfeeder.result.PaperFigures;
import org.fairfeeder.result.Result;
import org.fairfeeder.result.Search;
import org.fairfeeder.study.Published;
import org.fairfeeder.study.Study;
import org.fairfeeder.study.StudyRun;

/** A study's runs, with a row for each method. */
final class StudyTable {
    private static final int DECIMALS = ResultTables.FIGURE;

    private StudyTable() {}

    static void write(Study study, List<StudyRun> runs, Writer out) {
        TableWriter table = new TableWriter(
                out,
                "case,scenario,method,status,converged,iterations,solve_seconds,curtailed_kwh,cost,above_efficient,"
                        + "coefficient_of_variation,primal_residual,dual_residual,topped_up_kwh,mean_residual_kw,"
                        + "max_residual_p_kw,max_residual_y_kw,max_residual_q_kvar,published_iterations,published_seconds,"
                        + "published_curtailed_kwh,published_above_efficient,published_coefficient_of_variation");
        for (StudyRun run : runs) {
            for (Method method : Method.values()) {
                ours(table, run.by(method), study);
                Published published = run.published();
                table.number(published.iterations(), 0)
                        .number(published.seconds(), 1)
                        .number(published.curtailedKwh(), 1)
                        .number(published.aboveEfficient(), 3)
                        .number(published.coefficientOfVariation(), 2)
                        .endRow();
            }
        }
    }

    private static void ours(TableWriter table, Result result, Study study) {
        Search search = result.search();
        Iteration last = search.iterations().get(search.iterations().size() - 1);
        table.name(result.input().name())
                .word(result.scenario().label())
                .word(search.method().label())
                .word(result.status().label())
                .word(String.valueOf(search.converged()))
                .number(search.iterations().size(), 0)
                .number(search.duration().toNanos() / 1e9, DECIMALS)
                .number(result.totals().curtailedKwh(), DECIMALS)
                .number(result.totals().cost(), DECIMALS)
                .number(study.aboveEfficient(result), DECIMALS)
                .number(result.fairness().coefficientOfVariation(), DECIMALS)
                .number(last.primalResidualKw(), ResultTables.POWER)
                .number(last.dualResidual(), ResultTables.POWER);
        List<ToDoubleFunction<PaperFigures>> figures = List.of(
                PaperFigures::toppedUpKwh,
                PaperFigures::meanResidualKw,
                PaperFigures::maxActiveResidualKw,
                PaperFigures::maxCurtailmentResidualKw,
                PaperFigures::maxReactiveResidualKvar);
        figures.forEach(figure ->
                table.number(search.paper().stream().mapToDouble(figure).findFirst(), DECIMALS));
    }
}
