// Regulators and switched capacitors through time, and the voltage of the source.

const MOST_CONTROL_CHARTS = 8;
const HAS_CONTROLS = SCENARIOS.some((scenario) => scenario.controls.length);

const operationsOf = ({ controls }, kind) =>
  controls?.filter((control) => control.kind === kind).reduce((sum, control) => sum + control.operations, 0);

/** The kinds of control that the case has, as [kind, the name of its operations]. */
const CONTROL_KINDS = [
  ["regulator", "Tap operations"],
  ["capacitor", "Capacitor operations"],
].filter(([kind]) => SCENARIOS[0]?.controls.some((control) => control.kind === kind));

function controlOption({ kind, range: ends, used, positions, unsettled }, width) {
  const name = kind === "regulator" ? "Tap position" : "Steps closed";
  const shown = bounds([Math.max(ends[0], used[0] - 1), Math.min(ends[1], used[1] + 1)], 5);
  const marked = Array.from(positions, (position, t) => (unsettled[t] ? position : NaN));
  return {
    xAxis: timeAxis(DATA.timeline, width),
    yAxis: yAxis(name + ", count", { ...shown, interval: Math.max(1, shown.interval) }),
    tooltip: tooltip("axis", ({ dataIndex }) => [
      when(DATA.timeline.times[dataIndex]),
      `${name}: ${plain(positions[dataIndex])}`,
    ]),
    series: [
      line(name, positions, COLOUR.demand, { step: "end" }),
      { type: "scatter", data: marked, color: COLOUR.broken, symbolSize: 6, z: 4 },
      limitLines(...(kind === "regulator" ? ends : [])),
    ],
  };
}

function showControls() {
  if (!HAS_CONTROLS) return;
  byId("controls").hidden = false;
  const count = SCENARIOS[0].controls.length;
  let shown = [];
  const slots = range(Math.min(MOST_CONTROL_CHARTS, count));
  const charts = makeMultiples("control-charts", "A control’s position", slots, String, (slot, width) =>
    controlOption(shown[slot], width),
  );
  const show = (controls) => {
    shown = [...new Set(controls)].slice(0, slots.length);
    charts.forEach(({ figure, redraw }, slot) => {
      const caption = `${shown[slot].name}: ${counted(shown[slot].operations, "operation")}`;
      figure.firstChild.replaceChildren(caption);
      figure.lastChild.setAttribute("aria-label", "Position through time of " + caption);
      redraw();
    });
  };
  const open = (control) => {
    if (!control.positions) return;
    show([control, ...shown]);
    byId("control-charts").scrollIntoView({ block: "nearest" });
  };
  const span = (label, key) => ({
    label,
    decimals: 0,
    value: (row) => row[key][1],
    text: (row) => row[key].map(plain).join(" to "),
  });
  const intervals = (label, key) => numbers(label, (row) => row[key], 0, { bad: (row) => row[key] > 0 });
  const setRows = makeTable(
    "control-table",
    "Controls",
    [
      { label: "Control", value: (row) => row.name, action: count > slots.length ? open : undefined },
      { label: "Kind", value: (row) => row.kind },
      numbers("Operations", (row) => row.operations, 0),
      span("Positions used", "used"),
      span("Positions it has", "range"),
      intervals("Intervals at an end stop", "endStop"),
      intervals("Intervals hunting", "hunting"),
    ],
    { pageRows: 10 },
  );
  const each = DATA.timeline.intervalsEach;
  const charted = SCENARIOS[0].controls.filter((control) => control.positions).length;
  showKey(
    "control-key",
    [
      ["position", COLOUR.demand, "line"],
      ["hunting, or outside its band at an end stop", COLOUR.broken, "dot"],
      ["end stops", COLOUR.limit, "dashed"],
    ],
    [
      count > slots.length ? "Choose a control in the table to draw it." : "",
      count > charted ? `Only the first ${charted} can be drawn, and all are in controls.csv.` : "",
      each > 1 ? `Each point is the mean of ${each} intervals.` : "",
    ].join(" "),
  );
  watch(["scenario"], () => {
    const totals = CONTROL_KINDS.map(([kind, name]) => `${name}: ${fixed(operationsOf(chosen.scenario, kind), 0)}.`);
    fill("control-text", totals.join(" "), " An operation is one step from one interval to the next.");
    setRows(chosen.scenario.controls);
    const drawable = chosen.scenario.controls.filter((control) => control.positions);
    // Regulators move far more often, so two of the charts are kept for capacitors.
    const capacitors = drawable.filter((control) => control.kind === "capacitor").slice(0, 2);
    const others = drawable.filter((control) => !capacitors.includes(control));
    show([...others.slice(0, slots.length - capacitors.length), ...capacitors]);
  });
}

/** Sources of different voltages share an axis as percentages of the voltages that the network states. */
function showSourceVoltage() {
  const { sources } = DATA;
  if (!sources.length) return;
  byId("source").hidden = false;
  const isMixed = sources.some(({ statedV }) => Math.abs(statedV / sources[0].statedV - 1) > 0.2);
  const isSeveral = sources.some(({ supply }) => supply !== sources[0].supply);
  const unit = isMixed ? "% of stated" : "V";
  const colours = [COLOUR.voltage, COLOUR.voltageMiddle, COLOUR.demand];
  const entries = sources.map(({ supply, phase, statedV, voltageV }) => [
    [isSeveral || !phase ? supply : "", phase ? `phase ${phase}` : ""].join(" ").trim(),
    isMixed ? voltageV.map((volts) => (100 * volts) / statedV) : voltageV,
    unit,
  ]);
  showKey(
    "source-key",
    entries.map(([label], i) => [label, colours[i % colours.length], "line"]),
  );
  makeChart(byId("source-chart"), "The source’s voltage through time", (width) => ({
    grid: { left: 68, right: 14, top: 10, bottom: 38 },
    xAxis: timeAxis(DATA.timeline, width),
    yAxis: yAxis("Voltage, " + unit, { ...bounds(extent(...entries.map(([, values]) => values)), 4), nameGap: 52 }),
    tooltip: timeTooltip(DATA.timeline.times, entries),
    series: entries.map(([label, values], i) => line(label, values, colours[i % colours.length])),
  }));
}
