// What the reader has chosen, and the names of scenarios.

const SCENARIOS = DATA.scenarios;
const HOMES = DATA.homes;
const STEPS = DATA.steps.times.length;

const chosen = { scenario: SCENARIOS[DATA.first], home: 0, step: 0 };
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
  choose({ home });
  byId("home").scrollIntoView({ block: "nearest" });
}

const HAS_BOTH_METHODS = SCENARIOS.some((one) =>
  SCENARIOS.some((other) => one !== other && one.letter === other.letter),
);

const letterOf = (scenario) => scenario.letter + (HAS_BOTH_METHODS && scenario.method === "paper" ? "′" : "");

function nameOf(scenario) {
  const words = scenario.description + (scenario.method === "paper" ? ", paper’s method" : "");
  return scenario.letter === "custom" ? words : `${letterOf(scenario)} · ${words}`;
}

/** One home's part of a series that has every detailed home's steps in turn. */
const stepsOf = (cells, home) => cells.subarray(HOMES.detail[home] * STEPS, (HOMES.detail[home] + 1) * STEPS);

/** A chart for each scenario, with the chosen one's caption marked. */
function makeScenarioCharts(id, label, scenarios, option, settings) {
  const figures = makeMultiples(id, label, scenarios, nameOf, option, settings);
  watch(["scenario"], () =>
    figures.forEach((figure, i) =>
      figure.classList.toggle("current", figures.length > 1 && scenarios[i] === chosen.scenario),
    ),
  );
}
