// A fleet: its totals, and its feeders ranked.

const RANKED_BARS = 12;
const RANKINGS = [
  ["Violations", "Broken, days", (row) => row.daysBroken, COLOUR.limit],
  ["Lost energy", "Curtailed, kWh", (row) => row.curtailedKwh, COLOUR.curtailed],
  ["Unfairness", "Worst-off home less feeder, %", (row) => 100 * row.unfairness, COLOUR.quiet],
];

const FLEET_COLUMNS = [
  numbers("Days", (row) => row.days, 0),
  numbers("Days broken", (row) => row.daysBroken, 0, { bad: (row) => row.daysBroken > 0 }),
  numbers("Lowest, V", (row) => row.minV, 1),
  numbers("Highest, V", (row) => row.maxV, 1),
  numbers("Curtailed, kWh", (row) => row.curtailedKwh, 1, { bar: true }),
  shares("Solar lost", (row) => row.curtailedKwh / row.pvKwh),
  numbers("Cost", (row) => row.cost, 2),
  shares("Worst-off home", (row) => row.worstShare),
];
const BENEFIT_COLUMN = shares("Most benefit lost", (row) => row.worstBenefit);

const scenarioName = (row) => `${row.letter} · ${row.description}`;

function rankingOption(rows, [, name, value, color], width) {
  const top = rows
    .filter((row) => value(row) > 0)
    .sort((a, b) => value(b) - value(a))
    .slice(0, RANKED_BARS);
  const axisLabel = { ...TEXT, width: 0.32 * width, overflow: "truncate", formatter: (rank) => top[rank].feeder };
  return {
    title: {
      text: top.length ? "" : "None in this scenario",
      left: "center",
      top: "40%",
      textStyle: { ...TEXT, fontSize: 13 },
    },
    grid: { left: 0.32 * width + 12, right: 18, top: 6, bottom: 38 },
    xAxis: xAxis(name, { show: top.length > 0, splitNumber: 3 }),
    yAxis: {
      type: "category",
      inverse: true,
      show: top.length > 0,
      data: range(top.length),
      axisTick: { show: false },
      axisLabel,
    },
    tooltip: tooltip("item", ({ dataIndex }) => [top[dataIndex].feeder, `${name}: ${fixed(value(top[dataIndex]), 1)}`]),
    series: [{ type: "bar", color, barMaxWidth: 18, data: top.map(value) }],
  };
}

function showRanking() {
  showOptions(
    "ranked-scenario",
    DATA.totals.map(scenarioName),
    DATA.totals.map((row) => row.letter),
  );
  byId("ranked-scenario").value = DATA.totals.at(-1).letter;
  const rows = () => DATA.ranked.filter((row) => row.letter === byId("ranked-scenario").value);
  const redraws = RANKINGS.map((ranking) => {
    const box = element("div", { class: "chart", style: "height: 290px" });
    byId("rankings").append(element("figure", {}, element("figcaption", {}, ranking[0]), box));
    return makeChart(box, `Feeders by ${ranking[0]}`, (width) => rankingOption(rows(), ranking, width));
  });
  const columns = [
    { label: "Feeder", value: (row) => row.feeder },
    numbers("Homes", (row) => row.homes, 0),
    ...FLEET_COLUMNS,
    shares("Unfairness", (row) => row.unfairness),
    BENEFIT_COLUMN,
  ];
  const setRows = makeTable("feeder-table", "Feeders", columns, { sortedBy: 6, descending: true });
  byId("ranked-scenario").onchange = () => {
    setRows(rows());
    fill(
      "ranking-note",
      rows().length < DATA.feeders - DATA.failed ? "These are the worst by each measure. All are in feeders.csv." : "",
    );
    redraws.forEach((redraw) => redraw());
  };
  byId("ranked-scenario").onchange();
}

function showFleetAdvice() {
  byId("advice").hidden = false;
  fill("advice-title", `The best remedies for the worst feeders, in ${scenarioName(DATA.advised[0])}`);
  makeTable("advice-table", "Remedies", [
    { label: "Feeder", value: (row) => row.feeder },
    { label: "Remedy", value: (row) => row.remedy },
    { label: "Setting", value: (row) => row.setting },
    { label: "Limits", value: (row) => row.limits, bad: (row) => row.limits !== "kept" },
    numbers("Lost now, kWh", (row) => row.lostKwh, 1),
    numbers("Saved, kWh", (row) => row.savedKwh, 1, { bar: true }),
    numbers("Bills saved", (row) => row.billsSaved, 2),
  ])(DATA.advised);
}

PARTS.push(() => {
  const solved = DATA.feeders - DATA.failed;
  showTitle(
    "The fleet",
    [
      counted(DATA.feeders, "feeder"),
      ...DATA.totals.slice(0, 1).map((row) => `${counted(row.homes, "home")} · ${counted(row.days, "feeder-day")}`),
    ].join(" · "),
  );
  fill(
    "answer-title",
    DATA.failed
      ? `${fixed(solved, 0)} of ${counted(DATA.feeders, "feeder")} could be solved`
      : "Every feeder was solved",
  );
  const outcome = (row) =>
    `In ${scenarioName(row)}, ${row.daysBroken ? `limits are broken on ${percent(row.daysBroken / row.days)} of feeder-days` : "every limit is kept"}, and ${percent(row.pvKwh && row.curtailedKwh / row.pvKwh)} of the solar is lost.`;
  const caution = DATA.warned ? [`See feeders.csv for warnings on ${counted(DATA.warned, "feeder")}.`] : [];
  fill("answer-text", [...DATA.totals.map(outcome), ...caution].join(" "));
  makeTable("scenario-table", "Scenarios", [{ label: "Scenario", value: scenarioName }, ...FLEET_COLUMNS, BENEFIT_COLUMN])(DATA.totals);
  byId("ranking").hidden = solved === 0;
  if (solved) showRanking();
  if (DATA.advised.length) showFleetAdvice();
  byId("failures").hidden = DATA.failed === 0;
  makeTable("failure-table", "Failures", [
    { label: "Feeder", value: (row) => row[0] },
    { label: "Reason", value: (row) => row[1] },
  ])(DATA.failures);
});
