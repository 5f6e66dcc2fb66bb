// Operating envelopes: what they guarantee, each home's limits, and what binds them.

const SIDES = ["Export", "Import"];
const SIDE_COLOURS = [COLOUR.curtailed, COLOUR.grid];

let shownHome = DATA.homes[0];

function assumptions() {
  const others = DATA.homeCount - DATA.controlledCount;
  const within = DATA.forecastMarginKw ? `to within ${plain(DATA.forecastMarginKw)} kW each` : "exactly";
  return [
    DATA.guarantee === "together"
      ? "The limits were checked with all controlled homes exporting, and with all importing. A mix of the two may break a limit."
      : "The limits are safe whether each controlled home exports, imports or is idle.",
    others ? `The other ${counted(others, "home")} must follow their forecasts ${within}.` : "",
    DATA.sourceMarginV
      ? `The source may be ${plain(DATA.sourceMarginV)} V higher or lower than the case says.`
      : "The source’s voltage is taken as exact.",
    DATA.narrower ? `In ${counted(DATA.narrower, "interval")} the guarantee is narrower, as checks.csv shows.` : "",
  ].join(" ");
}

function anyMixCard() {
  const [exportKw, importKw] = DATA.anyMixCostKw;
  const question = "What does any-mix cost?";
  if (exportKw === null) return card(question, "Not measured", "Add --cost-of-guarantee to compare the two guarantees.");
  return card(
    question,
    `${fixed(exportKw, 2)} kW of export`,
    `It also costs ${fixed(importKw, 2)} kW of import. Both are a home’s mean limit, against checking only homes that act together.`,
  );
}

function floorCard() {
  const floors = SIDES.flatMap((side, i) => (DATA.floorKw[i] ? [`${side} has a floor of ${plain(DATA.floorKw[i])} kW.`] : []));
  const unsafe = DATA.belowFloor ? ` A floor is not safe in ${counted(DATA.belowFloor, "interval")}, which bindings.csv lists.` : "";
  return floors.length
    ? [card("Are the floors kept?", unsafe ? "✕ No" : "✓ Yes", floors.join(" ") + unsafe, DATA.belowFloor > 0)]
    : [];
}

function showEnvelopeAnswer() {
  const failure = DATA.firstFailure;
  fill(
    "answer-title",
    failure
      ? `No envelope is safe in ${counted(DATA.failed, "interval")}`
      : `${counted(DATA.controlledCount, "home")} can export ${fixed(DATA.meanKw[0], 1)} kW on average`,
  );
  fill(
    "answer-text",
    element("strong", {}, `The ${DATA.scenario.rule} rule, with the guarantee ${DATA.guarantee}. `),
    failure ? `Even with every limit at 0, the first to break is the ${reached(failure)}. ` : "",
    assumptions(),
  );
  fill(
    "cards",
    card("Mean export limit", `${fixed(DATA.meanKw[0], 2)} kW`, `${fixed(DATA.overKwh[0], 1)} kWh of the forecast surplus must be stored or lost.`),
    card("Mean import limit", `${fixed(DATA.meanKw[1], 2)} kW`, `${fixed(DATA.overKwh[1], 1)} kWh of the forecast demand must come from batteries.`),
    anyMixCard(),
    ...floorCard(),
  );
}

function streetOption(side, width) {
  const { least, mean, most } = DATA.street[side];
  return {
    xAxis: timeAxis(DATA.timeline, width),
    yAxis: yAxis("Limit, kW", bounds(extent([0], most))),
    tooltip: timeTooltip(DATA.timeline.times, [
      ["Highest", most, "kW"],
      ["Mean", mean, "kW"],
      ["Lowest", least, "kW"],
    ]),
    series: [...band("Range", least, most, COLOUR.faint), line("Mean", mean, SIDE_COLOURS[side])],
  };
}

const boundName = (number) => (number < 0 ? "its own connection or equipment" : "the " + DATA.boundNames[number]);

function homeOption(width) {
  const [exports, imports] = shownHome.sides ?? SIDES.map(() => ({ limitKw: [], bound: [] }));
  const netKw = shownHome.netKw ?? [];
  return {
    legend: { ...LEGEND, icon: "roundRect" },
    xAxis: timeAxis(DATA.timeline, width),
    yAxis: yAxis("Power, kW"),
    tooltip: tooltip("axis", ({ dataIndex }) => [
      when(DATA.timeline.times[dataIndex]),
      ...[exports, imports].map(
        ({ limitKw, bound }, i) => `${SIDES[i]}: ${fixed(limitKw[dataIndex], 2)} kW, held by ${boundName(bound[dataIndex])}`,
      ),
      `Demand less PV: ${fixed(netKw[dataIndex], 2)} kW`,
    ]),
    series: [
      line("Export limit", exports.limitKw.map((kw) => -kw), SIDE_COLOURS[0], { step: "middle" }),
      line("Import limit", imports.limitKw, SIDE_COLOURS[1], { step: "middle" }),
      line("Demand less PV", netKw, COLOUR.demand, { lineStyle: { width: 1.5, type: [3, 2] } }),
    ],
  };
}

/** The network's limit that binds one side of a home's envelope most often. */
function usualBound({ bound }, side) {
  const counts = new Map();
  bound.forEach((number) => number < 0 || counts.set(number, (counts.get(number) ?? 0) + 1));
  const held = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const name = SIDES[side].toLowerCase();
  if (!held) return `The network never holds its ${name} down.`;
  const [[number]] = [...counts].sort((a, b) => b[1] - a[1]);
  return `The network holds its ${name} down for ${percent(held / bound.length)} of the time, most often by ${boundName(number)}.`;
}

function showEnvelopeHomes() {
  const redraw = makeChart(byId("home-chart"), "The home’s limits", homeOption);
  const show = (home) => {
    shownHome = home;
    fill("home-name", home.name);
    fill("home-text", home.sides?.map(usualBound).join(" ") ?? "To keep this page small, its limits are only in envelopes.csv.");
    byId("home-chart").hidden = !home.sides;
    setRows(DATA.homes);
    redraw();
  };
  const setRows = makeTable(
    "home-table",
    "Homes",
    [
      { label: "Home", value: (home) => home.name, action: show },
      { label: "Bus", value: (home) => home.bus },
      ...SIDES.flatMap((side, i) => [
        numbers(`Mean ${side.toLowerCase()}, kW`, (home) => home.meanKw[i], 2),
        numbers(`Lowest ${side.toLowerCase()}, kW`, (home) => home.leastKw[i], 2),
      ]),
      numbers("Surplus over the limit, kWh", (home) => home.surplusKwh, 2, { bar: true }),
      ...(DATA.floorKw.some(Boolean) ? [numbers("Limits below a floor", (home) => home.belowFloor, 0)] : []),
    ],
    { pageRows: 10, current: (home) => home === shownHome },
  );
  show(shownHome);
  if (DATA.homes.length < DATA.controlledCount)
    fill("homes-note", "This page lists the homes with the lowest export limits. All are in envelopes.csv.");
}

PARTS.push(() => {
  showTitle(DATA.name, describeCase());
  showEnvelopeAnswer();
  makeMultiples("street-charts", "The homes’ limits", range(2), (side) => SIDES[side], streetOption);
  makeTable("bound-table", "Binding limits", [
    { label: "Limit of the network", value: (row) => capital(DATA.boundNames[row.number]) },
    { label: "Holds down", value: (row) => (row.export ? "export" : "import") },
    numbers("Intervals", (row) => row.intervals, 0),
    numbers("Homes", (row) => row.homes, 0),
    { label: "First at", value: (row) => row.first, text: (row) => when(row.first) },
    { label: "Last at", value: (row) => row.last, text: (row) => when(row.last) },
  ], { pageRows: 8 })(DATA.bounds);
  byId("bound-table").hidden = !DATA.bounds.length;
  fill("bound-note", DATA.bounds.length ? "bindings.csv has every interval and home." : "The network holds no home below its own connection or equipment.");
  showEnvelopeHomes();
});
