// What the reader has chosen, and the names of scenarios.

const SCENARIOS = DATA.scenarios;
const HOMES = DATA.homes;
const STEPS = DATA.steps.times.length;

/** The buses that each transformer feeds are its area. This is null unless the homes are in several areas. */
const AREAS = DATA.areas;
const WHOLE = -1;
const areaOfHome = (home) => DATA.buses.area[HOMES.bus[home]];
const areaName = (area) => AREAS.name[area] || "(fed by the source)";
const homesIn = (area) => range(HOMES.bus.length).filter((home) => area === WHOLE || areaOfHome(home) === area);

const chosen = { scenario: SCENARIOS[DATA.first], area: WHOLE, home: 0, step: 0 };
const listeners = [];

/** Calls a listener now, and whenever one of the named choices changes. */
function watch(names, listener) {
  listeners.push({ names, listener });
  listener();
}

function choose(changes) {
  Object.assign(chosen, changes);
  listeners.filter(({ names }) => names.some((name) => name in changes)).forEach(({ listener }) => listener());
}

function openHome(home) {
  const isElsewhere = chosen.area !== WHOLE && chosen.area !== areaOfHome(home);
  choose(isElsewhere ? { home, area: areaOfHome(home) } : { home });
  byId("home").scrollIntoView({ block: "nearest" });
}

// After a simulation, each scenario is what really happened in one way of operating.
DATA.operations?.forEach((operation, i) => (SCENARIOS[i].operation = operation));

const HAS_BOTH_METHODS = ["exact", "paper"].every((method) =>
  SCENARIOS.some((one) => one.rule && one.method === method),
);

function letterOf(scenario) {
  return scenario.operation?.on ?? scenario.letter + (HAS_BOTH_METHODS && scenario.method === "paper" ? "′" : "");
}

function nameOf(scenario) {
  const way = scenario.operation
    ? ", on " + scenario.operation.on
    : scenario.method === "paper"
      ? ", paper’s method"
      : "";
  const letter = scenario.operation ? scenario.letter : letterOf(scenario);
  return (scenario.letter !== "custom" ? letter + " · " : scenario.cap ? "custom · " : "") + scenario.description + way;
}

const isToday = (scenario) => scenario.letter === "today";

/** What the bills are measured against. */
const HAS_TODAY = SCENARIOS.some((scenario) => scenario.today);
const BASELINE = HAS_TODAY ? "today" : "scenario A";

const HAS_DISCONNECTION = SCENARIOS.some((scenario) => scenario.disconnectedKwh > 0);

/** One row of a table that has a value for each step. */
const rowOf = (cells, row) => cells.subarray(row * STEPS, (row + 1) * STEPS);

/** One home's part of a series that has every detailed home's steps in turn. */
const stepsOf = (cells, home) => rowOf(cells, HOMES.detail[home]);

/** The PV power that a home loses to disconnection, or null if it loses none. */
const disconnectedKwOf = ({ homes }, home) =>
  homes.disconnectedKwh[home] > 0 ? stepsOf(homes.disconnectedKw, home) : null;

/** A chart for each scenario, with the chosen one's caption marked. It returns a function that draws them again. */
function makeScenarioCharts(id, label, scenarios, option, settings) {
  const charts = makeMultiples(id, label, scenarios, nameOf, option, settings);
  watch(["scenario"], () =>
    charts.forEach(({ figure }, i) =>
      figure.classList.toggle("current", charts.length > 1 && scenarios[i] === chosen.scenario),
    ),
  );
  return () => charts.forEach(({ redraw }) => redraw());
}
