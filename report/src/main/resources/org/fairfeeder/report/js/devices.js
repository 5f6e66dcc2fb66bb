// A home's inverter, battery rules, flexible loads and prices.

const DAY_MINUTES = 1440;

const devicesOf = (home) => HOMES.devices[home] ?? { loads: [] };

function describeDevices(home) {
  const { uncontrolled, hybrid, chargeKw, dischargeKw, noGridCharging, noExport } = devicesOf(home);
  const stores = HOMES.batteryKwh[home] > 0;
  return [
    [uncontrolled, "It is not controlled. It takes no orders and no limits, and behaves as in the scenario today."],
    [hybrid, "Its inverter is a hybrid, so the PV and the battery share its rating."],
    [
      stores && chargeKw !== dischargeKw,
      `Its battery charges at up to ${plain(chargeKw ?? 0)} kW, and discharges at up to ${plain(dischargeKw ?? 0)} kW.`,
    ],
    [stores && noGridCharging, "Its battery does not charge from the grid."],
    [stores && noExport, "Its battery does not export."],
  ].flatMap(([applies, sentence]) => (applies ? [sentence] : []));
}

function describeWindow({ daily, from, to, kwh, maxKw }) {
  const times = daily ? `every day from ${from} to ${to}` : `from ${when(from)} to ${when(to)}`;
  return `${plain(kwh)} kWh ${times}, at up to ${plain(maxKw)} kW`;
}

/** A local time, or a time of day, in minutes on the case's own clock. */
const minutesOf = (time) => Date.parse((time.includes("T") ? time : "1970-01-01T" + time).slice(0, 16) + "Z") / 60000;

/** Whether a window is open for any part of the interval that starts at a time. */
function isOpen({ daily, from, to }, time) {
  const [opens, closes, start] = [from, to, time].map(minutesOf);
  const length = 60 * DATA.hours;
  if (!daily) return start < closes && start + length > opens;
  const sinceOpening = (minutes) => (((minutes - opens) % DAY_MINUTES) + DAY_MINUTES) % DAY_MINUTES;
  return sinceOpening(start) < (sinceOpening(closes) || DAY_MINUTES) || sinceOpening(start) + length > DAY_MINUTES;
}

/** The power of each of a detailed home's loads. */
function loadsKwOf(home) {
  const first = range(home).reduce((sum, other) => sum + (HOMES.detail[other] < 0 ? 0 : devicesOf(other).loads.length), 0);
  return devicesOf(home).loads.map((load, i) => rowOf(chosen.scenario.homes.loadsKw, first + i));
}

function loadOption(index, width) {
  const { windows } = devicesOf(chosen.home).loads[index];
  const drawnKw = loadsKwOf(chosen.home)[index];
  const allowedKw = DATA.steps.times.map((time) =>
    windows.reduce((sum, window) => sum + (isOpen(window, time) ? window.maxKw : 0), 0),
  );
  const series = [
    area("Window and rating", allowedKw, COLOUR.faint, { areaStyle: { opacity: 0.3 } }),
    area("Drawn", drawnKw, COLOUR.flexible),
  ];
  return stepChart(width, yAxis("Power, kW", bounds(extent([0], allowedKw, drawnKw), 3)), "kW", series);
}

function priceOption(width) {
  const { rows, importRow, feedInRow } = HOMES.prices;
  const [imports, feedIn] = [importRow, feedInRow].map((row) => rowOf(rows, row[HOMES.detail[chosen.home]]));
  const unit = "currency a kWh";
  const series = [line("Import", imports, COLOUR.money), line("Feed-in", feedIn, COLOUR.quiet)];
  const option = stepChart(width, yAxis(unit, bounds(extent([0], imports, feedIn), 4)), unit, series, 3);
  return { ...option, series: [...option.series, limitLines(extent(imports, feedIn)[0] < 0 ? 0 : NaN)] };
}

/** Draws the chosen home's prices and loads. It returns a function that draws them again. */
function makeDeviceCharts() {
  const redrawPrices = makeChart(byId("home-prices"), "The home’s prices", priceOption);
  const charts = [];
  return () => {
    const loads = HOMES.detail[chosen.home] < 0 ? [] : devicesOf(chosen.home).loads;
    const added = range(loads.length).slice(charts.length);
    charts.push(...makeMultiples("home-devices", "The home’s power", added, (i) => `flexible load ${i + 1}`, loadOption));
    charts.forEach(({ figure, redraw }, i) => {
      figure.hidden = i >= loads.length;
      if (figure.hidden) return;
      figure.querySelector("figcaption").replaceChildren(loads[i].name);
      redraw();
    });
    redrawPrices();
  };
}
