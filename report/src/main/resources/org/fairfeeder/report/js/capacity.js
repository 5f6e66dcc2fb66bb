// The page of hosting capacity.
const WAYS = DATA.scenarios.map((scenario, i) => ({
  ...scenario,
  name: i ? `Coordinated, ${scenario.letter === "custom" ? scenario.description : scenario.letter}` : "Today",
  colour: i ? COLOUR.grid : COLOUR.curtailed,
}));
const CURVES = [
  { key: "lost", caption: "Solar that the feeder loses", axis: "Lost, %", limit: 100 * DATA.tolerable, decimals: 1 },
  { key: "worst", caption: "Solar that the worst-off home loses", axis: "Lost, %", limit: 100 * DATA.tolerable, decimals: 1 },
  { key: "maxV", caption: "The highest voltage", axis: "Voltage, V", limit: DATA.levels[0].maxV, decimals: 1 },
  { key: "over", caption: "Homes above the voltage limit", axis: "Homes, count", decimals: 0 },
];

/** The range of a figure, as one shape. Stacked areas do not work on an axis of values. */
function bandOf(way, key) {
  const edge = (end) => DATA.shares.map((share, i) => [100 * share, way[key][i][end]]).filter(([, value]) => value !== null);
  const outline = [...edge("least"), ...edge("most").reverse()];
  const style = { fill: way.colour, opacity: 0.2 };
  const renderItem = (item, chart) => ({ type: "polygon", shape: { points: outline.map((point) => chart.coord(point)) }, style });
  return { type: "custom", silent: true, data: outline.slice(0, 1), renderItem, tooltip: { show: false } };
}

function curveOption({ key, axis, limit, decimals }) {
  const medians = (way) => DATA.shares.map((share, i) => [100 * share, way[key][i].median]);
  const values = WAYS.flatMap((way) => way[key].flatMap(({ least, most }) => [least, most]));
  const limits = limitLines(limit);
  if (DATA.present > 0) {
    const lineStyle = { color: COLOUR.faint, type: "solid" };
    limits.markLine.data.push({ xAxis: 100 * DATA.present, lineStyle, label: { show: true, formatter: "now", position: "insideEndTop", ...TEXT } });
  }
  const spread = ({ median, least, most }) => `${fixed(median, decimals)} (${fixed(least, decimals)} to ${fixed(most, decimals)})`;
  return {
    legend: { ...LEGEND, data: WAYS.map((way) => way.name), selectedMode: false },
    xAxis: xAxis("Homes with PV, %", { min: 0, max: 100 }),
    yAxis: yAxis(axis, bounds(extent(values, [limit], key === "maxV" ? [] : [0, decimals ? 1 : 5]))),
    tooltip: tooltip("axis", ({ dataIndex }) => [
      `PV on ${percent(DATA.shares[dataIndex])} of the homes`,
      ...WAYS.map((way) => `${way.name}: ${spread(way[key][dataIndex])}`),
    ]),
    series: [
      ...WAYS.map((way) => line(way.name, medians(way), way.colour, { showSymbol: DATA.shares.length <= 20, z: 3 })),
      ...WAYS.map((way) => bandOf(way, key)),
      limits,
    ],
  };
}

PARTS.push(() => {
  showTitle(DATA.name, describeCase());
  fill("answer-title", DATA.answer[0]);
  fill("answer-text", DATA.answer.slice(1).join(" "));
  fill(
    "cards",
    card("Hosting capacity today", WAYS[0].hosted, "The share of homes that can have PV."),
    card("With coordination", WAYS[1].hosted, `In scenario ${WAYS[1].letter} (${WAYS[1].description}).`),
    card("Coordination adds", DATA.gain, "The range is taken placement by placement."),
  );
  makeMultiples("curve-charts", "Against the share of homes with PV", CURVES, ({ caption }) => caption, curveOption);
  makeTable("threshold-table", "Thresholds", [
    { label: "Share of homes with PV at which", value: (row) => row.name },
    ...WAYS.map((way, i) => ({ label: way.name, value: (row) => row.shares[i] })),
  ])(DATA.thresholds);
  fill("background-list", ...DATA.background.map((sentence) => element("li", {}, sentence)));
});
