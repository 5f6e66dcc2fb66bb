// What was checked, and how the schedule was found.

const MOST_POINTS = 4000;

function promises(scenario) {
  if (scenario.operation)
    return ["These are the limits as the actual profiles met them, and not as they were planned."];
  const all = [
    "Every inverter is within its kVA, and on its curves where those are on.",
    "Every battery has one power in each interval, stays within its limits, and ends with at least what it began with.",
    ...(HOMES.devices.some((devices) => devices?.loads.length)
      ? ["Every flexible load gets its energy in its window, within its rating."]
      : []),
  ];
  if (isToday(scenario)) return all;
  const where = DATA.uncontrolledCount ? "At a controlled home, only" : "Only";
  const exact = [`${where} export is curtailed, unless a home’s own inverter forces more.`];
  const shared = [
    ...(!scenario.cap
      ? ["Curtailment follows the rule exactly."]
      : scenario.cap.met
        ? [`No controlled home loses more than ${percent(scenario.cap.maxLoss)} of its ${scenario.cap.of}, to a tenth of a point.`]
        : []),
    `No ${DATA.uncontrolledCount ? "controlled " : ""}home with a solar surplus discharges while its group is curtailed.`,
  ];
  return [...all, ...(scenario.method === "exact" ? [...exact, ...(scenario.rule ? shared : [])] : [])];
}

/** Points that would cover one another are drawn once. The mean of an inverter that disconnects is not on its curve. */
function operatingPoints(scenario) {
  const { homes } = scenario;
  const points = new Map();
  const [least, most] = extent(homes.voltageV);
  HOMES.detail.forEach((detail, home) => {
    if (detail < 0 || !HOMES.kva[home]) return;
    const kvar = stepsOf(homes.kvar, home);
    const disconnected = disconnectedKwOf(scenario, home);
    stepsOf(homes.voltageV, home).forEach((volts, step) => {
      const share = (100 * kvar[step]) / HOMES.kva[home];
      if (points.size < MOST_POINTS && !(disconnected?.[step] > 0))
        points.set(`${Math.round((150 * volts) / (most - least + 1))} ${Math.round(5 * share)}`, [volts, share]);
    });
  });
  return [...points.values()];
}

function curveOption(width) {
  const points = operatingPoints(chosen.scenario);
  const volts = bounds(
    extent(
      [LEVELS[0].minV, LEVELS[0].maxV].map((volts) => (volts * DATA.nominalV) / LEVELS[0].nominalV),
      points.map(([x]) => x),
      ...HOMES.curves.map(([corners]) => corners),
    ),
    width < 460 ? 4 : 8,
  );
  const curves = HOMES.curves
    .filter(([corners]) => corners.length)
    .map(([corners, fractions]) => {
      const heights = [fractions[0], ...fractions, fractions.at(-1)];
      return [volts.min, ...corners, volts.max].map((x, i) => [x, 100 * heights[i]]);
    });
  const shares = extent(
    [-1, 1],
    points.map(([, y]) => 1.1 * y),
    ...curves.map((curve) => curve.map(([, y]) => 1.1 * y)),
  );
  return {
    legend: LEGEND,
    xAxis: xAxis("Voltage, V" + ON_BASE, { ...volts, axisLine: { onZero: false, lineStyle: { color: COLOUR.faint } } }),
    yAxis: yAxis("Reactive power injected, % of kVA", bounds(shares, 6)),
    series: [
      {
        type: "scatter",
        name: "An inverter in one interval",
        data: points,
        color: COLOUR.voltage,
        symbolSize: 7,
        itemStyle: { opacity: 0.35 },
        silent: true,
        progressive: 0,
      },
      ...curves.map((curve) =>
        line("The curve", curve, COLOUR.limit, { lineStyle: { width: 1 }, symbol: "none", z: 3 }),
      ),
    ],
  };
}

function convergenceOption() {
  const { primalKw, dual } = chosen.scenario;
  const positive = (values) => Array.from(values, (value, i) => [i + 1, Math.max(1e-7, value)]);
  const axisLabel = { ...TEXT, formatter: (value) => value.toExponential(0).replace("e+0", "").replace("-", "−") };
  return {
    legend: LEGEND,
    xAxis: xAxis("Iteration, count", { min: 0, minInterval: 1 }),
    yAxis: yAxis("Residual, kW or currency a kWh", { type: "log", axisLabel }),
    tooltip: tooltip("axis", ({ dataIndex }) => [
      `Iteration ${dataIndex + 1}`,
      `Primal: ${plain(primalKw[dataIndex])} kW`,
      `Dual: ${plain(dual[dataIndex])}`,
    ]),
    series: [
      line("Primal, kW", positive(primalKw), COLOUR.limit, { symbol: "none" }),
      line("Dual, currency a kWh", positive(dual), COLOUR.faint, { symbol: "none" }),
    ],
  };
}

function showVerification() {
  const inUnit = (label, value, decimals) =>
    numbers(label, value, decimals, { text: (row) => `${fixed(value(row), decimals)} ${row.unit}` });
  const isBroken = (row) => row.excess > row.tolerance;
  const setRows = makeTable("margin-table", "Margins", [
    { label: "Limit", value: (row) => capital(row.kind) },
    { label: "Result", value: (row) => (isBroken(row) ? "✕\u00a0broken" : "✓\u00a0kept"), bad: isBroken },
    numbers("Places checked", (row) => row.places, 0),
    { label: "Nearest at", value: (row) => `${row.place}, ${when(row.time)}` },
    inUnit("Reaches", (row) => row.value, 3),
    inUnit("Allowed", (row) => row.limit, 3),
    inUnit("Margin", (row) => -row.excess, 3),
    inUnit("Tolerance", (row) => row.tolerance, 3),
  ]);
  const redraws = [
    makeChart(byId("curve-chart"), "Inverter operating points on their Volt-Var curve", curveOption),
    makeChart(byId("convergence-chart"), "Residuals by iteration", convergenceOption),
  ];
  watch(["scenario"], () => {
    const scenario = chosen.scenario;
    fill(
      "verified-text",
      "Each interval was solved again by an exact AC power flow, from the schedule’s own kW and kvar." +
        (scenario.operation ? "" : " The profiles are taken as known, so the schedule is as good as they are."),
    );
    setRows(scenario.margins);
    fill("promises", ...promises(scenario).map((promise) => element("li", {}, promise)));
    const fading = HOMES.followsPv
      ? "An inverter whose PV output is below 20% of its rating gives less than its curve, and none below 5%."
      : "";
    const off = `Volt-Var is off in this scenario${DATA.uncontrolledCount ? ", except at homes that are not controlled" : ""}.`;
    const omitted = scenario.disconnectedKwh > 0 ? " An inverter is not drawn in an interval in which it disconnects." : "";
    fill("curve-note", (scenario.voltVar ? fading : off) + omitted);
    byId("convergence-chart").hidden = scenario.iterations === 0;
    const ending = scenario.timedOut
      ? "The time limit ended the search"
      : scenario.converged
        ? "It converged"
        : "It had not converged";
    const search = `${ending} after ${counted(scenario.iterations, "iteration")}. A jump begins another start. The schedule is not proved to be the cheapest.`;
    fill(
      "convergence-note",
      scenario.iterations
        ? search
        : scenario.operation
          ? "There is a search in every interval, so none is drawn."
          : "There is no coordinator, so there are no iterations.",
    );
    redraws.forEach((redraw) => redraw());
  });
}
