// Every home's totals, nearest the source first.

const MOST_BARS = 250;

/** The homes of each bar. Past a few hundred homes, neighbours share one. */
function homeBars() {
  const count = DATA.homes.name.length;
  const each = Math.ceil(count / MOST_BARS);
  return range(Math.ceil(count / each)).map((bar) =>
    range(Math.min(each, count - bar * each)).map((i) => bar * each + i),
  );
}

/** For entries of [label, key, colour], the option of one run's stacked bars, on axes that all the runs share. */
function homeBarCharts(runs, name, unit, entries) {
  const bars = homeBars();
  const means = (run, key) =>
    bars.map((homes) => homes.reduce((sum, home) => sum + run.homes[key][home], 0) / homes.length);
  const stacked = (run) =>
    entries.map(([, key]) => means(run, key)).reduce((sums, values) => sums.map((sum, i) => sum + values[i]));
  const shared = bounds(extent([0], ...runs.map(stacked)));
  const heading = (homes) =>
    DATA.homes.name[homes[0]] + (homes.length > 1 ? ` and ${homes.length - 1} more, on average` : "");
  const axisLabel = { ...TEXT, formatter: (bar) => String(Number(DATA.homes.ohm[bars[bar][0]].toPrecision(2))) + " " };
  return (run, width) => ({
    xAxis: xAxis("Homes by distance from source, Ω", {
      type: "category",
      data: range(bars.length),
      axisTick: { show: false },
      splitLine: { show: false },
      axisLabel: { ...axisLabel, interval: Math.ceil(bars.length / ((width - 70) / 48)) - 1 },
    }),
    yAxis: yAxis(`${name}, ${unit}`, shared),
    tooltip: tooltip("axis", ({ dataIndex }) => [
      heading(bars[dataIndex]),
      ...entries.map(([label, key]) => `${label}: ${fixed(means(run, key)[dataIndex], 2)} ${unit}`),
    ]),
    series: entries.map(([label, key, color]) => ({
      type: "bar",
      name: label,
      stack: "home",
      color,
      barCategoryGap: width / bars.length > 4 ? "18%" : 0,
      barMaxWidth: 40,
      data: means(run, key),
    })),
  });
}

function energyCharts(runs) {
  const each = homeBars()[0].length;
  const entries = [
    ["Exported", "exportedKwh", COLOUR.grid],
    ["Curtailed", "connectedLossKwh", COLOUR.curtailed],
    ...(HAS_DISCONNECTION ? [["Lost to disconnection", "disconnectedKwh", COLOUR.disconnected]] : []),
  ];
  for (const { homes } of runs)
    homes.connectedLossKwh = homes.curtailedKwh.map((kwh, home) => Math.max(0, kwh - homes.disconnectedKwh[home]));
  showKey(
    "energy-key",
    entries.map(([label, , colour]) => [label.toLowerCase(), colour]),
    each > 1 ? `Each bar is the mean of ${each} homes at a similar distance.` : "",
  );
  return homeBarCharts(runs, "Energy", "kWh", entries);
}

function billCharts(runs) {
  const against = HAS_TODAY ? "today" : "scenario A, which ignores the network’s limits and disconnection";
  showKey("bill-key", [[`against ${against}; above zero the home pays more`, COLOUR.money]]);
  return homeBarCharts(runs, "Change", "currency", [["Change in bill", "billChange", COLOUR.money]]);
}

const NO_EQUIPMENT = "with no equipment";

const benefitLost = ({ loss, benefit }, home) => (benefit[home] > 0 ? loss[home] / benefit[home] : null);

/** The baselines against which a home pays more. */
function worseOff({ homes, today }, home) {
  return [
    ...(homes.loss[home] - homes.benefit[home] > 0.005 ? [NO_EQUIPMENT] : []),
    ...(today && homes.billChange[home] > 0.005 ? ["today"] : []),
  ];
}

/** A table of the homes in the run that run() gives. It returns a function that fills it again. */
function makeHomeTable(run, { action, current } = {}) {
  const total = (key) => (home) => run().homes[key][home];
  const setRows = makeTable(
    "home-table",
    "Homes",
    [
      { label: "Home", value: (home) => DATA.homes.name[home], action },
      AREAS
        ? {
            label: "Transformer",
            value: (home) => areaName(areaOfHome(home)),
            action: (home) => openArea(areaOfHome(home)),
          }
        : { label: "Bus", value: (home) => DATA.homes.busName[home] },
      numbers("Distance, Ω", (home) => DATA.homes.ohm[home], 3),
      numbers("Solar, kWh", total("pvKwh"), 2),
      numbers("Exported, kWh", total("exportedKwh"), 2),
      numbers("Curtailed, kWh", total("curtailedKwh"), 2),
      shares("Solar lost", total("share"), { bar: true }),
      numbers("Bill", total("bill"), 2),
      numbers("Bill against A", total("loss"), 2),
      ...(HAS_TODAY ? [numbers("Bill against today", total("billChange"), 2)] : []),
      numbers("Benefit", total("benefit"), 2),
      shares("Benefit lost", (home) => benefitLost(run().homes, home)),
      { label: "Pays more than", value: (home) => worseOff(run(), home).join("; "), bad: (home) => worseOff(run(), home).includes(NO_EQUIPMENT) },
      shares("Export unrestricted", (home) => (total("unrestricted")(home) < 0 ? null : total("unrestricted")(home))),
      ...(HAS_DISCONNECTION ? [numbers("Lost to disconnection, kWh", total("disconnectedKwh"), 2)] : []),
      ...(DATA.uncontrolledCount
        ? [{ label: "Controlled", value: (home) => (devicesOf(home).uncontrolled ? "no" : "yes") }]
        : []),
    ],
    { pageRows: 10, sortedBy: 6, descending: true, current },
  );
  const count = DATA.homes.name.length;
  const sample = `This page has ${fixed(count, 0)} of the homes: those that lose most, and others spread evenly. All are in homes.csv.`;
  fill(
    "homes-note",
    "Distance is the impedance of the shortest path from the source. ",
    count < DATA.homeCount ? sample : "",
  );
  return () => setRows(homesIn(chosen.area));
}
