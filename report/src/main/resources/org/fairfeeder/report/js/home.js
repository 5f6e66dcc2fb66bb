// One home's day.

function homePowerOption(width) {
  const [demand, available] = [HOMES.demandKw, HOMES.pvKw].map((cells) => stepsOf(cells, chosen.home));
  const [curtailed, battery] = ["curtailedKw", "batteryKw"].map((key) =>
    stepsOf(chosen.scenario.homes[key], chosen.home),
  );
  const produced = available.map((kw, t) => Math.max(0, kw - curtailed[t]));
  const grid = demand.map((kw, t) => kw + battery[t] - produced[t]);
  const series = [
    area("PV produced", produced, COLOUR.pv, { stack: "pv" }),
    area("Curtailed", curtailed, COLOUR.curtailed, { stack: "pv" }),
    line("Demand", demand, COLOUR.demand, { lineStyle: { width: 1.5, type: [3, 2] }, z: 4 }),
    line("Battery (+ charging)", battery, COLOUR.battery),
    line("Grid (+ import)", grid, COLOUR.grid),
  ];
  return {
    legend: { ...LEGEND, icon: "roundRect" },
    xAxis: timeAxis(DATA.steps, width),
    yAxis: yAxis("Power, kW"),
    tooltip: timeTooltip(
      DATA.steps.times,
      series.map(({ name, data }) => [name, data, "kW"]),
    ),
    series: series.map((each) => ({ ...each, step: "middle" })),
  };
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
  return [
    `It is on bus ${HOMES.busName[home]}${phase}, ${fixed(HOMES.ohm[home], 3)} Ω from the source, with ${inverter} and ${battery}.`,
    AREAS?.name[areaOfHome(home)] ? `Its transformer is ${areaName(areaOfHome(home))}.` : "",
    levelOfHome(home) === NO_LEVEL
      ? `Its bus has no voltage limits, and its voltage is on a ${plain(DATA.nominalV)} V base.`
      : "",
    `It exports ${fixed(totals.exportedKwh[home], 2)} kWh and loses ${fixed(totals.curtailedKwh[home], 2)} kWh.`,
    `Its bill is ${fixed(totals.bill[home], 2)}, a change of ${signed(totals.billChange[home], 2)} from no coordination.`,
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
  ];
  watch(["scenario", "home"], () => {
    fill("home-name", HOMES.name[chosen.home]);
    fill("home-text", describeHome());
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
    byId("home-charts").hidden = HOMES.detail[chosen.home] < 0;
    byId("home-charge").parentElement.hidden = !HOMES.batteryKwh[chosen.home];
    redraws.forEach((redraw) => redraw());
  });
}
