// The feeder as a map, with a slider through the day.

const MAP_KEY_HEIGHT = 52;

function mapOption(drawing, height) {
  const { layout, scale, width } = drawing;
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
      text: scale.ends ?? [plain(scale.max) + scale.unit, `${scale.name}:  ${plain(scale.min)}${scale.unit}`],
      textStyle: { ...TEXT, fontSize: 12 },
      orient: "horizontal",
      left: "center",
      bottom: 10,
      itemWidth: 12,
      itemHeight: Math.min(260, width - 240),
    },
    tooltip: tooltip("item", ({ data: { home, area, shown } }) =>
      home === undefined
        ? [areaName(area), describeArea(area), `${scale.name}: ${shown}`]
        : [HOMES.name[home], `Bus ${HOMES.busName[home]}`, `${scale.name}: ${shown}`],
    ),
    series: [
      { id: "key", type: "scatter", data: [] },
      placeSeries(drawing),
      markSeries(drawing),
      ...wireSeries(drawing),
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
    `${chosen.area === WHOLE ? "" : "In the whole network, "}${flow}, and ${fixed(scenario.stepCurtailedKw[step], 1)} kW is curtailed. ${limit}`,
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

function showMapNote(view) {
  const notes = [
    view.squares.length
      ? "Each square is a transformer with its homes, and shows their voltage that is nearest a limit. Click one to open it. A diamond is outside its voltage limits at this time, and a red outline breaks a limit at some time. Triangles are regulators and substations."
      : "",
    view.squares.length && view.dots.length ? "Dots are homes on the wires that are drawn." : "",
    view.squares.length ? "" : "Dots are homes, and diamonds are homes outside the voltage limits.",
    "The ring marks the tightest limit.",
    LEVELS.length > 1 ? "Each voltage is coloured against the limits of its own level." : "",
    BUSES.zones < BUSES.all
      ? `The ${fixed(BUSES.all, 0)} buses are coloured in ${fixed(BUSES.zones, 0)} zones, each by its voltage nearest a limit.`
      : "",
    view.dots.length < view.homes.length
      ? `${fixed(view.dots.length, 0)} of the homes are drawn, with more of those that lose most.`
      : "",
    view.dots.some((home) => HOMES.detail[home] < 0)
      ? "Some homes’ intervals are only in schedule.csv, so they are white when the map shows curtailment now."
      : "",
    STEPS < DATA.intervals
      ? `The slider and a home’s charts cover ${dateOf(DATA.steps.times[0])}, the hardest day, every ${plain(60 * DATA.steps.hours)} minutes.`
      : "",
  ];
  fill("map-note", notes.join(" "), element("span", { class: "on-screen" }, " Hold Ctrl and scroll to zoom."));
}

function showMap() {
  const whole = makeView(WHOLE);
  let view;
  let scales;
  byId("map-phase-label").hidden = PHASES.length < 2;
  showOptions("map-phase", ["nearest a limit", ...PHASES.map(String)], [0, ...PHASES]);
  const drawing = (width) => ({
    view,
    layout: view.layouts[byId("map-layout").value] ?? view.layouts.tree,
    scale: scales[byId("map-colour").value],
    phase: Number(byId("map-phase").value),
    width,
  });
  const redraw = makeChart(byId("map"), "Map of the feeder", (width, height) => mapOption(drawing(width), height), {
    dense: BUS_COUNT > MOST_SPARSE,
    keepZoom: true,
    onClick: ({ data }) => {
      if (data?.home !== undefined) openHome(data.home);
      else if (data?.area !== undefined) openArea(data.area);
    },
  });
  watch(["area"], () => {
    view = chosen.area === WHOLE ? whole : makeView(chosen.area);
    scales = mapScales(view);
    const { coordinates, tree } = view.layouts;
    byId("map-layout-label").hidden = !coordinates;
    const toScale = view === whole ? Infinity : 240 + 8 * view.buses.length;
    byId("map").style.height = `min(${Math.min(560, coordinates ? toScale : 130 + 34 * tree.lanes)}px, 110vw)`;
    const drawn = echarts.getInstanceByDom(byId("map"));
    drawn?.dispatchAction({ type: "hideTip" });
    drawn?.dispatchAction({ type: "dataZoom", start: 0, end: 100 });
    showMapNote(view);
  });
  for (const id of ["map-colour", "map-phase", "map-layout"]) byId(id).onchange = redraw;
  enablePlay();
  watch(["scenario", "step", "home", "area"], redraw);
  watch(["scenario", "step", "area"], showMapCaption);
}
