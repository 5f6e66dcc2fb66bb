// The whole feeder through time. Each function gives the option of one run's chart, on axes that all the runs share.

/** The charts show one voltage level at a time, in its own volts and against its own limits. */
function voltageCharts(runs) {
  byId("voltage-controls").hidden = LEVELS.length < 2;
  const broken = LEVELS.map((level, i) =>
    runs.some(({ timeline }) =>
      extent(timeline.levels[i].minV, timeline.levels[i].maxV).some((volts) => volts > 0 && isPast(volts, level)),
    ),
  );
  showOptions(
    "voltage-level",
    LEVELS.map((level, i) => `${plain(level.nominalV)} V${broken[i] ? ", outside its limits" : ""}`),
  );
  byId("voltage-level").value = Math.max(0, broken.indexOf(true));
  showKey("voltage-key", [
    [LEVELS.length > 1 ? "all buses of this level" : "all buses", COLOUR.voltageSpread],
    ["the middle half of homes", COLOUR.voltageMiddle],
    ["the median home", COLOUR.voltage, "line"],
    ["limits", COLOUR.limit, "dashed"],
  ]);
  return ({ timeline }, width) => {
    const level = Number(byId("voltage-level").value);
    const limits = [LEVELS[level].minV, LEVELS[level].maxV];
    const ranges = runs.flatMap((run) => [run.timeline.levels[level].minV, run.timeline.levels[level].maxV]);
    const { minV, maxV, quartilesV } = timeline.levels[level];
    return {
      xAxis: timeAxis(DATA.timeline, width),
      yAxis: yAxis("Voltage, V", bounds(extent([limits[0] - 1, limits[1] + 1], ...ranges), 10)),
      tooltip: timeTooltip(DATA.timeline.times, [
        ["Highest", maxV, "V"],
        ["Median home", quartilesV[1], "V"],
        ["Lowest", minV, "V"],
      ]),
      series: [
        ...band("all", minV, maxV, COLOUR.voltageSpread),
        ...band("half", quartilesV[0], quartilesV[2], COLOUR.voltageMiddle),
        line("median", quartilesV[1], COLOUR.voltage),
        limitLines(...limits),
      ],
    };
  };
}

function flowCharts(runs) {
  const flows = extent([0], ...runs.flatMap(({ timeline }) => [timeline.sourceKw, timeline.curtailedKw]));
  const limits = [DATA.maxImportKw, DATA.maxExportKw === null ? null : -DATA.maxExportKw].filter(
    (kw) => kw !== null && Math.abs(kw) <= 1.5 * Math.max(-flows[0], flows[1]),
  );
  showKey("flow-key", [
    ["drawn from upstream; below zero it is sent there", COLOUR.grid, "line"],
    ["curtailed", COLOUR.curtailed],
    ...(limits.length ? [["limits", COLOUR.limit, "dashed"]] : []),
  ]);
  const each = DATA.timeline.intervalsEach;
  fill(
    "day-note",
    each > 1 ? `Each point stands for ${each} intervals: their extreme voltages, and their mean power.` : "",
  );
  // A town's kW would need more digits than the axis has room for.
  const inMw = { name: "Power, MW", axisLabel: { ...TEXT, formatter: (kw) => plain(kw / 1000) } };
  const power = { ...bounds(extent(flows, limits), 6), ...(Math.max(-flows[0], flows[1]) > 5000 ? inMw : {}) };
  return ({ timeline: { sourceKw, curtailedKw } }, width) => ({
    xAxis: timeAxis(DATA.timeline, width),
    yAxis: yAxis("Power, kW", power),
    tooltip: timeTooltip(DATA.timeline.times, [
      ["From upstream", sourceKw, "kW"],
      ["Curtailed", curtailedKw, "kW"],
    ]),
    series: [
      area("curtailed", curtailedKw, COLOUR.curtailed),
      line("source", sourceKw, COLOUR.grid),
      limitLines(...limits),
    ],
  });
}
