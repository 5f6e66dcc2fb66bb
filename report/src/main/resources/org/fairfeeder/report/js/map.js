// The feeder as a map, with a slider through the day.

const VOLTAGE_RAMP = ["#01665e", "#8fcdc4", "#d9dde2", COLOUR.voltageMiddle, "#3f1d7a"];
const LOSS_RAMP = ["#f1f3f5", "#f3b27e", COLOUR.curtailed, "#7a3000"];
const MAP_KEY_HEIGHT = 52;
const SHADES = 32;
const IS_DENSE = BUS_COUNT > 1500;

/** The homes on the map: those whose intervals the page has, and of very many every few. */
const DOTS = range(HOMES.bus.length)
  .filter((home) => HOMES.detail[home] >= 0)
  .filter((home, i, all) => i % Math.ceil(all.length / 1000) === 0);

/** Of the phases asked for, the voltage nearest to a limit. */
function busVoltage(bus, phase) {
  const middle = (DATA.minV + DATA.maxV) / 2;
  let nearest = NaN;
  BUSES.phases.forEach((each, p) => {
    const volts = chosen.scenario.zoneV[(chosen.step * BUSES.phases.length + p) * BUSES.zones + BUSES.zone[bus]];
    if (
      (!phase || each === phase) &&
      Number.isFinite(volts) &&
      !(Math.abs(nearest - middle) >= Math.abs(volts - middle))
    )
      nearest = volts;
  });
  return nearest;
}

const homeNow = (key, home) => (HOMES.detail[home] < 0 ? NaN : stepsOf(chosen.scenario.homes[key], home)[chosen.step]);

/** Each way to colour the map: its scale, which all scenarios share, and a home's value on it. */
function mapScales() {
  const most = (key) => extent(...SCENARIOS.map((scenario) => scenario.homes[key]))[1];
  // A feeder that never leaves the upper half of its band gets the upper half of the ramp, so that differences show.
  const lowestV = Math.floor(extent(SCENARIOS.map((scenario) => scenario.minV))[0]);
  const isHigh = lowestV > (DATA.minV + DATA.maxV) / 2 && lowestV < DATA.maxV;
  return {
    voltage: {
      name: "Voltage",
      unit: " V",
      isVoltage: true,
      ramp: VOLTAGE_RAMP.slice(isHigh ? 2 : 0),
      min: isHigh ? lowestV : DATA.minV,
      max: DATA.maxV,
      of: (home) =>
        HOMES.detail[home] < 0 ? busVoltage(HOMES.bus[home], HOMES.phase[home]) : homeNow("voltageV", home),
    },
    curtailedKw: {
      name: "Curtailed",
      unit: " kW",
      ramp: LOSS_RAMP,
      ...bounds([0, most("curtailedKw")]),
      of: (home) => homeNow("curtailedKw", home),
    },
    share: {
      name: "Solar lost",
      unit: "%",
      ramp: LOSS_RAMP,
      ...bounds([0, 100 * most("share")]),
      of: (home) => 100 * chosen.scenario.homes.share[home],
    },
  };
}

function colourOn({ ramp, min, max }, value) {
  return Number.isFinite(value)
    ? echarts.color.lerp(Math.max(0, Math.min(1, (value - min) / (max - min))), ramp)
    : "#fff";
}

/** A series for each shade, so that thousands of wires are a few paths. */
function wireSeries(layout, scale, phase) {
  const paths = new Map();
  const add = (from, to, type) => {
    const volts = scale.isVoltage ? busVoltage(to, phase) : NaN;
    const shade = (scale.max - scale.min) / SHADES;
    const key = (Number.isFinite(volts) ? colourOn(scale, shade * Math.round(volts / shade)) : "#c9cfd6") + " " + type;
    if (!paths.has(key)) paths.set(key, []);
    paths.get(key).push({ coords: layout.path(from, to) });
  };
  BUSES.parent.forEach((parent, bus) => parent >= 0 && add(parent, bus, "solid"));
  for (let i = 0; i < BUSES.loopEnds.length; i += 2) add(BUSES.loopEnds[i], BUSES.loopEnds[i + 1], "dotted");
  const width = IS_DENSE ? 1 : BUS_COUNT > 200 ? 2 : 3;
  return Array.from(paths, ([key, data]) => {
    const [color, type] = key.split(" ");
    const lineStyle = { color, type, width, opacity: 1, cap: "round" };
    return {
      type: "lines",
      coordinateSystem: "cartesian2d",
      polyline: true,
      large: true,
      largeThreshold: 1,
      silent: true,
      progressive: 0,
      z: 1,
      lineStyle,
      data,
    };
  });
}

/** Homes that share a bus go round it. One outside the voltage limits is a diamond. */
function homeSeries(layout, scale, phase, width) {
  const size = Math.max(4, Math.min(15, (0.16 * width) / Math.sqrt(DOTS.length + 50)));
  const shown = [...new Set([...DOTS, chosen.home])].filter(
    (home) => !phase || !HOMES.phase[home] || HOMES.phase[home] === phase,
  );
  const met = new Map();
  const data = shown.map((home) => {
    const turn = met.get(HOMES.bus[home]) ?? 0;
    met.set(HOMES.bus[home], turn + 1);
    const radius = 0.8 * size * Math.sqrt(turn);
    const value = scale.of(home);
    const outside = scale.isVoltage && (value > DATA.maxV + 0.02 || value < DATA.minV - 0.02);
    const border =
      home === chosen.home
        ? { borderColor: COLOUR.grid, borderWidth: 3 }
        : { borderColor: COLOUR.quiet, borderWidth: size < 6 ? 0 : 0.7 };
    return {
      home,
      shown: value,
      value: layout.point(HOMES.bus[home]),
      symbol: outside ? "diamond" : "circle",
      symbolSize: (outside ? 1.3 : 1) * size + (home === chosen.home ? 3 : 0),
      symbolOffset: [radius * Math.sin(2.4 * turn), radius * Math.cos(2.4 * turn)],
      itemStyle: { color: colourOn(scale, value), opacity: 1, ...border },
    };
  });
  return { id: "homes", type: "scatter", progressive: 0, z: 3, data };
}

function markSeries(layout) {
  const label = (text, position) => ({
    show: true,
    position,
    formatter: text,
    ...TEXT,
    color: COLOUR.limit,
    fontWeight: 600,
    backgroundColor: "#ffffffd0",
    padding: 2,
  });
  const square = (bus, color, more) => ({
    value: layout.point(bus),
    symbol: "rect",
    symbolSize: 12,
    itemStyle: { color, borderColor: COLOUR.limit, opacity: 1 },
    ...more,
  });
  const data = BUSES.transformers.map((bus) => square(bus, "#fff"));
  BUSES.parent.forEach(
    (parent, bus) =>
      parent < 0 &&
      data.push(square(bus, COLOUR.limit, { label: label("source", layout.toScale ? "left" : "bottom") })),
  );
  const binding = chosen.scenario.binding[chosen.step];
  if (binding) {
    const ends = layout.path(binding.buses[0], binding.buses.at(-1)).slice(-2);
    const itemStyle = { color: "transparent", borderColor: COLOUR.limit, borderWidth: 2, opacity: 1 };
    data.push({
      value: [0, 1].map((i) => (ends[0][i] + ends[1][i]) / 2),
      symbolSize: 30,
      itemStyle,
      label: label("limit", "top"),
    });
  }
  return { id: "marks", type: "scatter", silent: true, z: 4, data };
}

function mapOption(layout, scale, phase, width, height) {
  const [x, y] = fitLayout(layout, width, height - MAP_KEY_HEIGHT);
  const zoom = {
    type: "inside",
    filterMode: "none",
    zoomOnMouseWheel: "ctrl",
    disabled: matchMedia("(pointer: coarse)").matches,
  };
  return {
    grid: { left: 0, right: 0, top: 0, bottom: MAP_KEY_HEIGHT },
    xAxis: x,
    yAxis: y,
    dataZoom: [
      { ...zoom, xAxisIndex: 0 },
      { ...zoom, yAxisIndex: 0 },
    ],
    visualMap: {
      min: scale.min,
      max: scale.max,
      inRange: { color: scale.ramp },
      seriesIndex: 0,
      hoverLink: false,
      text: [plain(scale.max) + scale.unit, `${scale.name}:  ${plain(scale.min)}${scale.unit}`],
      textStyle: { ...TEXT, fontSize: 12 },
      orient: "horizontal",
      left: "center",
      bottom: 10,
      itemWidth: 12,
      itemHeight: Math.min(260, width - 200),
    },
    tooltip: tooltip("item", ({ data }) => [
      HOMES.name[data.home],
      `Bus ${HOMES.busName[data.home]}`,
      `${scale.name}: ${fixed(data.shown, 2)}${scale.unit}`,
    ]),
    series: [
      { id: "key", type: "scatter", data: [] },
      homeSeries(layout, scale, phase, width),
      markSeries(layout),
      ...wireSeries(layout, scale, phase),
    ],
  };
}

function showMapCaption() {
  const { scenario, step } = chosen;
  const binding = scenario.binding[step];
  const flow = `${fixed(Math.abs(scenario.stepSourceKw[step]), 1)} kW ${scenario.stepSourceKw[step] < 0 ? "flows upstream" : "is drawn from upstream"}`;
  const limit = binding ? `The tightest limit is the ${reached(binding)}.` : "No limit is reached.";
  fill(
    "map-caption",
    element("strong", {}, when(DATA.steps.times[step]) + ": "),
    `${flow}, and ${fixed(scenario.stepCurtailedKw[step], 1)} kW is curtailed. ${limit}`,
  );
  byId("map-time").value = step;
  byId("map-time").setAttribute("aria-valuetext", when(DATA.steps.times[step]));
}

function enablePlay() {
  let timer;
  const stop = () => {
    timer = clearInterval(timer);
    fill("map-play", "Play");
  };
  byId("map-play").onclick = () => {
    if (timer) return stop();
    timer = setInterval(() => choose({ step: (chosen.step + 1) % STEPS }), 300);
    fill("map-play", "Pause");
  };
  byId("map-time").max = STEPS - 1;
  byId("map-time").oninput = (event) => {
    stop();
    choose({ step: Number(event.target.value) });
  };
}

function showMap() {
  const layouts = { coordinates: coordinateLayout(), tree: treeLayout() };
  const scales = mapScales();
  const layout = () => layouts[byId("map-layout").value] ?? layouts.tree;
  byId("map-layout-label").hidden = !layouts.coordinates;
  byId("map-phase-label").hidden = BUSES.phases.length < 2;
  showOptions("map-phase", ["nearest a limit", ...BUSES.phases.map(String)], [0, ...BUSES.phases]);
  byId("map").style.height =
    `min(${layouts.coordinates ? 560 : Math.min(560, 130 + 34 * layouts.tree.lanes)}px, 110vw)`;
  const redraw = makeChart(
    byId("map"),
    "Map of the feeder",
    (width, height) =>
      mapOption(layout(), scales[byId("map-colour").value], Number(byId("map-phase").value), width, height),
    { dense: IS_DENSE, keepZoom: true, onClick: ({ data }) => data?.home !== undefined && openHome(data.home) },
  );
  for (const id of ["map-colour", "map-phase", "map-layout"]) byId(id).onchange = redraw;
  enablePlay();
  watch(["scenario", "step", "home"], redraw);
  watch(["scenario", "step"], showMapCaption);
  const notes = [
    "Dots are homes, and diamonds are homes outside the voltage limits. The ring marks the tightest limit.",
    BUSES.zones < BUSES.all
      ? `The ${fixed(BUSES.all, 0)} buses are coloured in ${fixed(BUSES.zones, 0)} zones, each by its voltage nearest a limit.`
      : "",
    DOTS.length < DATA.homeCount
      ? `${fixed(DOTS.length, 0)} of the homes are drawn, with more of those that lose most.`
      : "",
    STEPS < DATA.intervals
      ? `The slider and a home’s charts cover ${dateOf(DATA.steps.times[0])}, the hardest day, every ${plain(60 * DATA.steps.hours)} minutes.`
      : "",
  ];
  fill("map-note", notes.join(" "), element("span", { class: "on-screen" }, " Hold Ctrl and scroll to zoom."));
}
