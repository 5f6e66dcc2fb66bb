// The paper's study, above the page of one of its cases.

function showStudyTables() {
  const sources = ["published", "paper", "exact"];
  const triple = (label, key, decimals, scale = 1) =>
    numbers(label, (run) => run.paper[key], decimals, {
      text: (run) =>
        sources
          .map((source) => fixed(run[source][key] === null ? null : scale * run[source][key], decimals))
          .join(" / "),
    });
  byId("study-published").hidden = byId("study-note").hidden = !DATA.published.length;
  makeTable("study-published", "Published and repeated scenarios", [
    { label: `Scenario on ${DATA.name}`, value: (run) => nameOf(run.exact) },
    triple("Iterations", "iterations", 0),
    triple("Curtailed, kWh", "curtailedKwh", 0),
    triple("Above D, %", "aboveEfficient", 1, 100),
    triple("Coefficient of variation", "variation", 2),
  ])(DATA.published);

  const both = (label, key, decimals) => [
    numbers(`${label}, paper’s method`, (run) => run.paper[key], decimals),
    numbers(`${label}, exact method`, (run) => run.exact[key], decimals),
  ];
  makeTable(
    "study-runs",
    "Runs",
    [
      { label: "Case", value: (run) => run.name },
      { label: "Scenario", value: (run) => run.exact.letter },
      {
        label: "Outcome",
        value: (run) => (isSound(run) ? "✓\u00a0converged" : "✕\u00a0see study.csv"),
        bad: (run) => !isSound(run),
      },
      numbers("Iterations, published", (run) => run.published.iterations, 0),
      ...both("Iterations", "iterations", 0),
      ...both("Curtailed kWh", "curtailedKwh", 1),
      ...both("Cost", "cost", 2),
    ],
    { pageRows: 10 },
  )(DATA.runs);
}

const isSound = (run) => [run.paper, run.exact].every((result) => result.converged && result.status === "feasible");

function showStudyCharts() {
  const dots = (name, symbol, color, point) => ({
    type: "scatter",
    name,
    symbol,
    color,
    symbolSize: 8,
    data: DATA.runs.map(point),
  });
  const named = tooltip("item", ({ dataIndex, value }) => [
    `${DATA.runs[dataIndex].name}, ${DATA.runs[dataIndex].exact.letter}`,
    value.map((each) => fixed(each, 0)).join(", "),
  ]);
  makeChart(byId("study-iterations"), "Iterations against the number of homes", () => ({
    legend: LEGEND,
    xAxis: xAxis("Size, homes"),
    yAxis: yAxis("Iterations, count"),
    tooltip: named,
    series: [
      dots("The paper’s method here", "circle", COLOUR.limit, (run) => [run.homes, run.paper.iterations]),
      {
        ...dots("Published", "diamond", COLOUR.faint, (run) => [run.homes, run.published.iterations]),
        symbolOffset: [9, 0],
      },
    ],
  }));
  const shared = bounds(
    extent(
      [0],
      DATA.runs.flatMap((run) => [run.paper.curtailedKwh, run.exact.curtailedKwh]),
    ),
  );
  makeChart(byId("study-curtailed"), "Curtailment by the paper’s method against the exact method", () => ({
    legend: LEGEND,
    xAxis: xAxis("Curtailed by the exact method, kWh", shared),
    yAxis: yAxis("By the paper’s method, kWh", shared),
    tooltip: named,
    series: [
      dots("A run", "circle", COLOUR.curtailed, (run) => [run.exact.curtailedKwh, run.paper.curtailedKwh]),
      line(
        "Equal",
        [
          [0, 0],
          [shared.max, shared.max],
        ],
        COLOUR.faint,
        { symbol: "none", silent: true },
      ),
    ],
  }));
}

PARTS.push(() => {
  const sound = DATA.runs.filter(isSound).length;
  const [fewest, most] = extent(DATA.runs.map((run) => run.paper.iterations));
  showTitle("The paper’s study", `${counted(DATA.runs.length, "run")}, each by the paper’s method and the exact one`);
  fill(
    "study-text",
    `${sound === DATA.runs.length ? "All" : sound + " of"} ${counted(DATA.runs.length, "run")} converged within the limits by both methods. The paper’s method took ${fewest} to ${most} iterations.`,
  );
  fill(
    "study-detail",
    `The rest of this page is about ${DATA.name}: ${describeCase()}. A letter with ′ is by the paper’s method.`,
  );
  showStudyTables();
  showStudyCharts();
});
