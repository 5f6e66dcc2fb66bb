// What every chart shares. The colours are Okabe and Ito's, which colour-blind readers can tell apart, and a purple.

const COLOUR = {
  curtailed: "#d55e00",
  disconnected: "#7a3000",
  grid: "#0072b2",
  flexible: "#56b4e9",
  pv: "#f2c744",
  battery: "#009e73",
  demand: "#3b4552",
  voltage: "#5e3c99",
  voltageMiddle: "#b2a0d6",
  voltageSpread: "#e3dcf1",
  money: "#cc79a7",
  limit: "#1c2530",
  broken: "#c1121f",
  quiet: "#566170",
  faint: "#a9b2bd",
  rule: "#e6eaee",
};

const TEXT = { color: COLOUR.quiet, fontSize: 11 };
const GRID = { left: 56, right: 14, bottom: 38 };
const CHARTS = new Map();

// A chart is drawn only as it comes near the screen, so that the page opens at once.
const NEARNESS = new IntersectionObserver(
  (entries) => {
    for (const entry of entries) {
      CHARTS.get(entry.target).near = entry.isIntersecting;
      if (entry.isIntersecting) CHARTS.get(entry.target).draw();
    }
  },
  { rootMargin: "400px" },
);
const SIZES = new ResizeObserver((entries) => entries.forEach((entry) => CHARTS.get(entry.target).refresh()));

function drawAllCharts() {
  CHARTS.forEach((chart) => chart.draw());
}
addEventListener("beforeprint", drawAllCharts);
matchMedia("print").addEventListener("change", drawAllCharts);

/**
 * Makes a chart from option(width, height), and returns a function that draws it again. One of very many marks goes on
 * a canvas, and any other is SVG, which prints sharply.
 */
function makeChart(box, label, option, { dense = false, onClick, keepZoom = false } = {}) {
  let drawn;
  let drawnSize;
  const chart = {
    draw() {
      const [width, height] = [box.clientWidth, box.clientHeight];
      if (width === 0 || drawnSize === `${width} ${height}`) return;
      // A canvas that is resized while the browser lays out its pages prints blank.
      if (dense && drawn && matchMedia("print").matches) return;
      drawnSize = `${width} ${height}`;
      if (!drawn) {
        drawn = echarts.init(box, null, { renderer: dense ? "canvas" : "svg", devicePixelRatio: 2 });
        if (onClick) drawn.on("click", onClick);
        // The library takes every turn of the wheel over a chart that zooms, which would trap the page's scrolling.
        box.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), true);
      } else if (drawn.getWidth() !== width || drawn.getHeight() !== height) {
        drawn.resize({ width, height });
      }
      const own = option(width, height);
      const grid = { ...GRID, top: own.legend ? (width < 460 ? 48 : 32) : 10 };
      const textStyle = { fontFamily: getComputedStyle(box).fontFamily };
      drawn.setOption(
        { animation: false, textStyle, grid, ...own },
        keepZoom ? { replaceMerge: ["series", "visualMap"] } : true,
      );
      box.querySelector("svg")?.setAttribute("viewBox", `0 0 ${drawnSize}`);
    },
    refresh() {
      if (chart.near) chart.draw();
    },
  };
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", label);
  CHARTS.set(box, chart);
  NEARNESS.observe(box);
  SIZES.observe(box);
  return () => {
    drawnSize = undefined;
    chart.refresh();
  };
}

const LEGEND = { top: 2, left: 50, itemWidth: 16, itemHeight: 8, textStyle: { ...TEXT, fontSize: 12 } };

function axis(name, nameGap, more) {
  const line = { lineStyle: { color: COLOUR.faint } };
  const splitLine = { lineStyle: { color: COLOUR.rule } };
  const axisLabel = { ...TEXT, hideOverlap: true, formatter: (value) => plain(value) };
  return { name, nameGap, nameLocation: "middle", nameTextStyle: TEXT, axisLine: line, axisLabel, splitLine, ...more };
}

const xAxis = (name, more) => axis(name, 24, { type: "value", ...more });
const yAxis = (name, more) =>
  axis(name, 40, { type: "value", axisLine: { show: false }, axisTick: { show: false }, ...more });

/** Round bounds that hold an extent, so that several charts can share them. */
function bounds([least, most], steps = 5) {
  const span = most - least > 1e-6 ? most - least : 1;
  const power = 10 ** Math.floor(Math.log10(span / steps));
  const interval = power * [1, 2, 5, 10].find((factor) => span / (factor * power) <= steps + 0.5);
  const min = Math.floor(least / interval + 1e-4) * interval;
  return { min, max: Math.max(min + interval, Math.ceil(most / interval - 1e-4) * interval), interval };
}

/** An axis of evenly spaced times, with as many round labels as its width allows. */
function timeAxis({ times, hours }, width) {
  const least = (times.length * hours) / Math.max(2, (width - 70) / 44);
  const step = [0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168].find((each) => each >= least) ?? 168 * Math.ceil(least / 168);
  const every = Math.max(1, Math.round(step / hours));
  const isLong = times.length * hours > 25;
  const formatter = (time) => (isLong && (step >= 24 || clock(time) === "00:00") ? dayOf(time) : clock(time));
  const interval = (index) => index % every === 0;
  return xAxis(isLong ? "Local date and time" : "Local time, h:min", {
    type: "category",
    data: times,
    boundaryGap: times.length === 1,
    axisLine: { onZero: false, lineStyle: { color: COLOUR.faint } },
    axisLabel: { ...TEXT, interval, formatter },
    axisTick: { interval },
    splitLine: { show: false },
  });
}

/** A tooltip from lines(hit): a heading, then text. It is built as elements, so names stay text. */
function tooltip(trigger, lines) {
  const formatter = (hit) => {
    const [heading, ...rest] = lines(trigger === "axis" ? hit[0] : hit);
    return element("div", {}, element("strong", {}, heading), ...rest.map((line) => element("div", {}, line)));
  };
  const textStyle = { fontSize: 12, color: COLOUR.limit };
  return {
    trigger,
    formatter,
    confine: true,
    transitionDuration: 0,
    padding: [4, 8],
    textStyle,
    extraCssText: "white-space: normal",
  };
}

/** A tooltip on a time axis, from entries of [label, values, unit]. */
function timeTooltip(times, entries, decimals = 2) {
  return tooltip("axis", ({ dataIndex }) => [
    when(times[dataIndex]),
    ...entries.map(([label, values, unit]) => `${label}: ${fixed(values[dataIndex], decimals)} ${unit}`),
  ]);
}

function line(name, values, color, more) {
  const lineStyle = { width: 1.8 };
  return {
    type: "line",
    name,
    data: Array.from(values),
    color,
    showSymbol: values.length === 1,
    lineStyle,
    emphasis: { disabled: true },
    ...more,
  };
}

const area = (name, values, colour, more) =>
  line(name, values, colour, { lineStyle: { width: 0 }, areaStyle: { opacity: 0.9 }, ...more });

/** A chart of some series that are constant within each of the page's steps, with a legend. */
function stepChart(width, axisOfValues, unit, series, decimals) {
  return {
    legend: { ...LEGEND, icon: "roundRect" },
    grid: { ...GRID, top: 10 + 22 * Math.ceil((110 * series.length) / Math.max(110, width - 50)) },
    xAxis: timeAxis(DATA.steps, width),
    yAxis: axisOfValues,
    tooltip: timeTooltip(
      DATA.steps.times,
      series.map(({ name, data }) => [name, data, unit]),
      decimals,
    ),
    series: series.map((each) => ({ ...each, step: "middle" })),
  };
}

/** The area between two series. */
function band(name, lower, upper, colour) {
  const height = upper.map((value, i) => value - lower[i]);
  return [
    line("", lower, colour, { stack: name, lineStyle: { width: 0 } }),
    area(name, height, colour, { stack: name }),
  ];
}

/** Dashed lines at those of some values that are numbers. */
function limitLines(...values) {
  const data = values.filter(Number.isFinite).map((value) => ({ yAxis: value }));
  const lineStyle = { color: COLOUR.limit, type: [5, 3], width: 1 };
  return {
    type: "line",
    data: [],
    markLine: { data, lineStyle, symbol: "none", silent: true, label: { show: false } },
  };
}

/** A captioned chart for each item, from option(item, width). It returns each one as { figure, redraw }. */
function makeMultiples(id, label, items, caption, option, settings) {
  return items.map((item) => {
    const box = element("div", { class: "chart" });
    const figure = element("figure", {}, element("figcaption", {}, caption(item)), box);
    byId(id).append(figure);
    const redraw = makeChart(box, `${label}: ${caption(item)}`, (width) => option(item, width), settings?.(item));
    return { figure, redraw };
  });
}
