package org.fairfeeder.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairfeeder.model.Case;
import org.fairfeeder.options.Method;
import org.fairfeeder.result.Result;
import org.fairfeeder.study.Published;
import org.fairfeeder.study.Study;
import org.fairfeeder.study.StudyRun;

/** The data of a study's page. */
final class StudyData {
    private StudyData() {}

    /**
     * Returns the page's data. The case shown in detail is the paper's own case if the study has it, and otherwise the
     * first case.
     */
    static Data of(Study study) {
        Case shown = (study.scenarios().isEmpty() ? study.runs() : study.scenarios())
                .get(0)
                .exact()
                .input();
        List<StudyRun> detailed = study.scenarios().isEmpty()
                ? study.runs().stream()
                        .filter(run -> run.exact().input().name().equals(shown.name()))
                        .toList()
                : study.scenarios();
        List<Result> results = detailed.stream()
                .flatMap(run -> Stream.of(run.exact(), run.paper()))
                .toList();
        return SchedulesData.of(shown, results, Map.of())
                .put("runs", study.runs().stream().map(run -> run(study, run)).toList())
                .put(
                        "published",
                        study.scenarios().stream().map(run -> run(study, run)).toList());
    }

    private static Data run(Study study, StudyRun run) {
        Published published = run.published();
        Data data = new Data()
                .put("name", run.exact().input().name())
                .put("homes", run.exact().homes().size())
                .put(
                        "published",
                        new Data()
                                .put("iterations", published.iterations())
                                .put("curtailedKwh", published.curtailedKwh())
                                .put("aboveEfficient", published.aboveEfficient())
                                .put("variation", published.coefficientOfVariation()));
        for (Method method : Method.values()) {
            Result result = run.by(method);
            data.put(method.label(), ScenarioData.figures(result).put("aboveEfficient", study.aboveEfficient(result)));
        }
        return data;
    }
}
