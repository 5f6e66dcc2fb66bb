// Fairness against cost.

const MEASURES = [
  ["Benefit lost by the worst-off home, %", "lower", (scenario) => 100 * Math.max(0, scenario.worstBenefit?.share ?? 0)],
  ["Solar lost by the worst-off home, %", "lower", (scenario) => 100 * (scenario.worst?.share ?? 0)],
  ["Jain’s index of share lost, 0 to 1", "higher", (scenario) => scenario.jainShare],
  ["Jain’s index of kWh lost, 0 to 1", "higher", (scenario) => scenario.jainCurtailed],
  ["Jain’s index of kWh exported, 0 to 1", "higher", (scenario) => scenario.jainExported],
  ["Coefficient of variation, a ratio", "lower", (scenario) => scenario.variation],
];

/** For points of [x, y, label's width] in pixels, the side of each on which its label covers least. */
function labelSides(points, width) {
  const taken = points.map(([x, y]) => [x, y, 12]);
  return points.map(([x, y, wide]) => {
    const boxes = {
      right: [x + 12 + wide / 2, y, wide],
      left: [x - 12 - wide / 2, y, wide],
      top: [x, y - 18, wide],
      bottom: [x, y + 18, wide],
    };
    const clashes = ([at, level]) =>
      (at + wide / 2 > width || at < wide / 2 ? 9 : 0) +
      taken.filter((box) => Math.abs(box[0] - at) < (box[2] + wide) / 2 && Math.abs(box[1] - level) < 13).length;
    const side = Object.keys(boxes).sort((a, b) => clashes(boxes[a]) - clashes(boxes[b]))[0];
    taken.push(boxes[side]);
    return side;
  });
}

/** The cheapest schedule under each cap on loss. It belongs with the first measure. */
const frontier = () => (byId("fairness-measure").value === "0" ? (DATA.frontier ?? []) : []);

function fairnessOption(rules, width) {
  const [name, , measure] = MEASURES[byId("fairness-measure").value];
  const shown = rules.filter((scenario) => measure(scenario) !== null);
  const [cheapest, dearest] = extent([...rules, ...frontier()].map((scenario) => scenario.cost));
  const room = 0.08 * (dearest - cheapest);
  const costs = bounds([cheapest - room, dearest + room], width < 600 ? 4 : 8);
  const measures = bounds(extent([0], shown.map(measure)));
  const text = (scenario) => (width < 600 || HAS_BOTH_METHODS ? letterOf(scenario) : nameOf(scenario));
  const along = (value, { min, max }) => (value - min) / (max - min);
  const sides = labelSides(
    shown.map((scenario) => [
      (width - 70) * along(scenario.cost, costs),
      -270 * along(measure(scenario), measures),
      7 * text(scenario).length,
    ]),
    width - 70,
  );
  const point = (scenario, i) => {
    const label = { show: true, position: sides[i], formatter: () => text(scenario), color: COLOUR.limit };
    const itemStyle = {
      color: scenario === chosen.scenario ? COLOUR.limit : "#fff",
      borderColor: COLOUR.limit,
      borderWidth: 2,
      opacity: 1,
    };
    return {
      value: [scenario.cost, measure(scenario)],
      symbol: scenario.violationCount ? "diamond" : "circle",
      label,
      itemStyle,
    };
  };
  return {
    xAxis: xAxis("Cost, currency", costs),
    yAxis: yAxis(name, measures),
    tooltip: tooltip("item", ({ seriesIndex, dataIndex, value }) => [
      seriesIndex ? `A cap of ${fixed(value[1], 1)}%` : nameOf(shown[dataIndex]),
      `Cost: ${fixed(value[0], 2)}`,
      `${name}: ${fixed(value[1], 2)}`,
    ]),
    series: [
      { type: "scatter", symbolSize: 13, clip: false, z: 3, data: shown.map(point) },
      {
        type: "line",
        color: COLOUR.money,
        symbol: "circle",
        symbolSize: 7,
        data: frontier().map(({ cost, benefitShare }) => [cost, 100 * benefitShare]),
      },
    ],
  };
}

function showFairness() {
  const rules = SCENARIOS.filter((scenario) => scenario.rule);
  const nothing =
    rules.length < 2
      ? "The command “fairfeeder compare” solves every rule, and plots them here."
      : rules.every((scenario) => scenario.ruleKwh < 0.05) && !(DATA.frontier?.length > 1)
        ? "No rule has anything to share out, so there is nothing to choose between them."
        : "";
  if (nothing) {
    byId("fairness-chart").hidden = byId("fairness").querySelector(".controls").hidden = true;
    fill("fairness-note", nothing);
    return;
  }
  showOptions(
    "fairness-measure",
    MEASURES.map(([name]) => name),
  );
  const redraw = makeChart(byId("fairness-chart"), "Fairness against cost for each rule", (width) =>
    fairnessOption(rules, width),
  );
  const update = () => {
    const broken = rules.some((scenario) => scenario.violationCount) ? " A diamond breaks limits." : "";
    const caps = frontier().map(({ cost, benefitShare }) => `${percent(benefitShare)} costs ${fixed(cost, 2)}`);
    const curve =
      caps.length > 1
        ? ` The line is the cheapest schedule under each cap on loss, from the least loss to the efficient rule: ${caps.join(", ")}. Choose a cap with --max-loss.`
        : "";
    fill(
      "fairness-note",
      `Further left is cheaper, and ${MEASURES[byId("fairness-measure").value][1]} is fairer.${broken}${curve}`,
    );
    redraw();
  };
  byId("fairness-measure").onchange = update;
  watch(["scenario"], update);
}
