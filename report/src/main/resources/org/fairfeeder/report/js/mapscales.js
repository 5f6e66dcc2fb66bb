// The ways to colour the map.

const VOLTAGE_RAMP = ["#01665e", "#8fcdc4", "#d9dde2", COLOUR.voltageMiddle, "#3f1d7a"];
const LOSS_RAMP = ["#f1f3f5", "#f3b27e", COLOUR.curtailed, COLOUR.disconnected];

const isNearerALimit = (volts, level, other, otherLevel) =>
  Number.isFinite(volts) &&
  !(Math.abs(placeInBand(other, otherLevel) - 0.5) >= Math.abs(placeInBand(volts, level) - 0.5));

/** Of the phases asked for, the voltage nearest to a limit. */
function busVoltage(bus, phase) {
  const [zone, level] = [BUSES.zone[bus], levelOfBus(bus)];
  let nearest = NaN;
  for (let cell = BUSES.firstCell[zone]; cell < BUSES.firstCell[zone + 1]; cell++) {
    const volts = chosen.scenario.zoneV[chosen.step * BUSES.cellPhase.length + cell];
    if ((!phase || BUSES.cellPhase[cell] === phase) && isNearerALimit(volts, level, nearest, level)) nearest = volts;
  }
  return nearest;
}

/** A home's phase as its transformer numbers it. A bus with one phase may give that phase another node number. */
function mapPhaseOf(home) {
  const zone = BUSES.zone[HOMES.bus[home]];
  const phases = BUSES.cellPhase.slice(BUSES.firstCell[zone], BUSES.firstCell[zone + 1]);
  return phases.length === 1 ? phases[0] : HOMES.phase[home];
}

/** The voltage in an area that is nearest to a limit, as [volts, level]. */
function areaVoltage(area, phase) {
  let nearest = [NaN, NO_LEVEL];
  for (const bus of AREA_BUSES[area]) {
    const own = [busVoltage(bus, phase), levelOfBus(bus)];
    if (isNearerALimit(...own, ...nearest)) nearest = own;
  }
  return nearest;
}

const homeNow = (key, home) => (HOMES.detail[home] < 0 ? NaN : stepsOf(chosen.scenario.homes[key], home)[chosen.step]);

/**
 * A voltage is coloured by its place between its own limits. The key is in the volts of the first level, or names the
 * limits if there are several levels.
 */
function voltageScale() {
  const { minV, maxV } = LEVELS[0];
  const places = SCENARIOS.flatMap(({ timeline }) =>
    LEVELS.map(
      (level, i) => (extent([level.maxV], timeline.levels[i].minV)[0] - level.minV) / (level.maxV - level.minV),
    ),
  );
  const inKey = (place) => minV + place * (maxV - minV);
  // A feeder that never leaves the upper half of its band gets the upper half of the ramp, so that differences show.
  const lowestV = Math.floor(inKey(extent(places)[0]));
  const isHigh = LEVELS.length === 1 && lowestV > (minV + maxV) / 2 && lowestV < maxV;
  const mark = (volts, level) => ({
    value: inKey(placeInBand(volts, level)),
    text: voltageText(volts, level),
    outside: isOutside(volts, level),
  });
  return {
    name: "Voltage",
    unit: " V",
    ends: LEVELS.length > 1 ? ["upper limit", "lower limit"] : undefined,
    ramp: VOLTAGE_RAMP.slice(isHigh ? 2 : 0),
    min: isHigh ? lowestV : minV,
    max: maxV,
    ofBus: (bus, phase) => inKey(placeInBand(busVoltage(bus, phase), levelOfBus(bus))),
    ofHome(home) {
      if (HOMES.detail[home] >= 0) return mark(homeNow("voltageV", home), levelOfHome(home));
      const near = mark(busVoltage(HOMES.bus[home], mapPhaseOf(home)), levelOfHome(home));
      return { ...near, text: near.text + (BUSES.zones < BUSES.all ? ", in its zone" : ", at its bus") };
    },
    ofArea: (area, phase) => mark(...areaVoltage(area, phase)),
  };
}

const areaShare = ({ areas }, area) => (areas.pvKwh[area] > 0 ? areas.lostKwh[area] / areas.pvKwh[area] : 0);

/**
 * Each way to colour a view: its scale, which all scenarios share, and the mark of a home or an area on it. An area's
 * curtailment is the mean over its homes, so that a large transformer does not hide the small ones.
 */
function mapScales(view) {
  const areaKw = (scenario, area, step) => scenario.areas.curtailedKw[area * STEPS + step] / AREAS.homes[area];
  const lossScale = (name, unit, ofHome, ofArea, valuesOf) => {
    const mark = (value) => ({ value, text: Number.isFinite(value) ? fixed(value, 2) + unit : "in schedule.csv" });
    const most = extent([0], ...SCENARIOS.flatMap(valuesOf))[1];
    const marks = { ofHome: (home) => mark(ofHome(home)), ofArea: (area) => mark(ofArea(area)) };
    return { name, unit, ramp: LOSS_RAMP, ...bounds([0, most]), ...marks };
  };
  const mostKw = (scenario, home) =>
    HOMES.detail[home] < 0 ? 0 : Math.max(...stepsOf(scenario.homes.curtailedKw, home));
  return {
    voltage: voltageScale(),
    curtailedKw: lossScale(
      view.squares.length ? "Curtailed a home" : "Curtailed",
      " kW",
      (home) => homeNow("curtailedKw", home),
      (area) => areaKw(chosen.scenario, area, chosen.step),
      (scenario) => [
        view.homes.map((home) => mostKw(scenario, home)),
        view.squares.flatMap((area) => range(STEPS).map((step) => areaKw(scenario, area, step))),
      ],
    ),
    share: lossScale(
      "Solar lost",
      "%",
      (home) => 100 * chosen.scenario.homes.share[home],
      (area) => 100 * areaShare(chosen.scenario, area),
      (scenario) => [
        view.homes.map((home) => 100 * scenario.homes.share[home]),
        view.squares.map((area) => 100 * areaShare(scenario, area)),
      ],
    ),
  };
}

function colourOn({ ramp, min, max }, value) {
  return Number.isFinite(value)
    ? echarts.color.lerp(Math.max(0, Math.min(1, (value - min) / (max - min))), ramp)
    : "#fff";
}
