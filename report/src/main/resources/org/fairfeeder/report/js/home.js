// One home's day.

function homePowerOption(width) {
  const [demand, available] = [HOMES.demandKw, HOMES.pvKw].map((cells) => stepsOf(cells, chosen.home));
  const [curtailed, battery] = ["curtailedKw", "batteryKw"].map((key) =>
    stepsOf(chosen.scenario.homes[key], chosen.home),
  );
  const produced = available.map((kw, t) => Math.max(0, kw - curtailed[t]));
  const disconnected = disconnectedKwOf(chosen.scenario, chosen.home);
  const connectedLoss = curtailed.map((kw, t) => Math.max(0, kw - (disconnected?.[t] ?? 0)));
  const loads = loadsKwOf(chosen.home);
  const flexible = demand.map((kw, t) => loads.reduce((sum, load) => sum + load[t], 0));
  const grid = demand.map((kw, t) => kw + flexible[t] + battery[t] - produced[t]);
  const series = [
    area("PV produced", produced, COLOUR.pv, { stack: "pv" }),
    area("Curtailed", connectedLoss, COLOUR.curtailed, { stack: "pv" }),
    ...(disconnected ? [area("Disconnected", disconnected, COLOUR.disconnected, { stack: "pv" })] : []),
    line("Demand", demand, COLOUR.demand, { lineStyle: { width: 1.5, type: [3, 2] }, z: 4 }),
    ...(loads.length ? [line("Flexible loads", flexible, COLOUR.flexible)] : []),
    line("Battery (+ charging)", battery, COLOUR.battery),
    line("Grid (+ import)", grid, COLOUR.grid),
  ];
  return stepChart(width, yAxis("Power, kW"), "kW", series);
}

/** One series of the home, on bounds that hold its limits and some other values too. */
function homeSeriesOption(key, name, unit, colour, others, { limits = () => [], convert = (value) => value } = {}) {
  return (width) => {
    const values = stepsOf(chosen.scenario.homes[key], chosen.home).map(convert);
    return {
      xAxis: timeAxis(DATA.steps, width),
      yAxis: yAxis(unit, bounds(extent(values, others(), limits()), 3)),
      tooltip: timeTooltip(DATA.steps.times, [[name, values, unit]]),
      series: [line(name, values, colour), limitLines(...limits())],
    };
  };
}

function describeHome() {
  const home = chosen.home;
  const totals = chosen.scenario.homes;
  const phase = HOMES.phase[home] ? `, phase ${HOMES.phase[home]}` : "";
  const inverter = HOMES.kva[home] ? `${plain(HOMES.kva[home])} kVA of solar` : "no solar";
  const battery = HOMES.batteryKwh[home] ? `a battery of ${plain(HOMES.batteryKwh[home])} kWh` : "no battery";
  const off = totals.disconnectedKwh[home];
  const offline = off >= 0.005 ? ` Of that, ${fixed(off, 2)} kWh is lost while its inverter is disconnected.` : "";
  const change = isToday(chosen.scenario) ? "" : `, a change of ${signed(totals.billChange[home], 2)} from ${BASELINE}`;
  return [
    `It is on bus ${HOMES.busName[home]}${phase}, ${fixed(HOMES.ohm[home], 3)} Ω from the source, with ${inverter} and ${battery}.`,
    ...describeDevices(home),
    AREAS?.name[areaOfHome(home)] ? `Its transformer is ${areaName(areaOfHome(home))}.` : "",
    levelOfHome(home) === NO_LEVEL
      ? `Its bus has no voltage limits, and its voltage is on a ${plain(DATA.nominalV)} V base.`
      : "",
    `It exports ${fixed(totals.exportedKwh[home], 2)} kWh and loses ${fixed(totals.curtailedKwh[home], 2)} kWh.${offline}`,
    `Its bill is ${fixed(totals.bill[home], 2)}${change}.`,
    totals.benefit[home] > 0
      ? `Its equipment would save it ${fixed(totals.benefit[home], 2)} on a network with no limits, and it loses ${percent(benefitLost(totals, home))} of that benefit.`
      : "",
    worseOff(chosen.scenario, home).includes(NO_EQUIPMENT) ? "It pays more than it would with no solar or battery." : "",
    HOMES.detail[home] < 0 ? "To keep this page small, its intervals are only in schedule.csv." : "",
  ].join(" ");
}

function showHome() {
  let listedArea;
  byId("home-choice").onchange = (event) => openHome(Number(event.target.value));
  const redraws = [
    makeChart(byId("home-power"), "The home’s power", homePowerOption),
    makeChart(
      byId("home-charge"),
      "The home’s stored energy",
      homeSeriesOption("storedKwh", "Stored at the end", "kWh", COLOUR.battery, () => [
        0,
        HOMES.batteryKwh[chosen.home],
      ]),
    ),
    makeChart(
      byId("home-voltage"),
      "The home’s voltage",
      homeSeriesOption("voltageV", "Voltage", "V", COLOUR.voltage, () => [], {
        limits: () => [levelOfHome(chosen.home).minV, levelOfHome(chosen.home).maxV],
        convert: (volts) => ownVolts(volts, levelOfHome(chosen.home)),
      }),
    ),
    makeChart(
      byId("home-bill"),
      "The home’s bill so far",
      homeSeriesOption("billSoFar", "Bill at the end", "currency", COLOUR.money, () => [0]),
    ),
    makeDeviceCharts(),
  ];
  watch(["scenario", "home"], () => {
    fill("home-name", HOMES.name[chosen.home]);
    fill("home-text", describeHome());
    const { loads } = devicesOf(chosen.home);
    const needs = ({ windows }) => ` needs ${windows.map(describeWindow).join("; and ")}.`;
    byId("home-loads").hidden = !loads.length;
    fill("home-loads", ...loads.map((load) => element("li", {}, element("strong", {}, load.name), needs(load))));
    if (listedArea !== areaOfHome(chosen.home)) {
      listedArea = areaOfHome(chosen.home);
      const listed = homesIn(FOLDED.size ? listedArea : WHOLE);
      showOptions(
        "home-choice",
        listed.map((home) => HOMES.name[home]),
        listed,
      );
    }
    byId("home-choice").value = chosen.home;
    byId("home-charts").hidden = byId("home-devices").hidden = HOMES.detail[chosen.home] < 0;
    byId("home-charge").parentElement.hidden = !HOMES.batteryKwh[chosen.home];
    redraws.forEach((redraw) => redraw());
  });
}
