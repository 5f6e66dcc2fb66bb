// The table of scenarios, and the choice among them.

function showPicker() {
  const inputs = SCENARIOS.map((scenario) =>
    element("input", {
      type: "radio",
      name: "scenario",
      "aria-label": nameOf(scenario),
      onchange: () => choose({ scenario }),
    }),
  );
  const label = (scenario, i) =>
    element("label", { title: nameOf(scenario) }, inputs[i], element("span", {}, letterOf(scenario)));
  fill("picker", "Scenario\u00a0", ...SCENARIOS.map(label));
  byId("picker").hidden = SCENARIOS.length < 2;
  watch(["scenario"], () => {
    inputs[SCENARIOS.indexOf(chosen.scenario)].checked = true;
    document.querySelectorAll(".chosen").forEach((span) => span.replaceChildren("scenario " + nameOf(chosen.scenario)));
  });
}

function showScenarios() {
  if (SCENARIOS.length + DATA.failures.length < 2) fill("scenarios-title", "The figures");
  if (IS_SCALED)
    byId("scenario-note").append(`The voltages of all levels are${ON_BASE}. Each level has its own limits.`);
  if (HAS_DISCONNECTION && SCENARIOS.some((scenario) => scenario.letter === "A"))
    byId("scenario-note").append(" Scenarios A and B ignore disconnection at controlled homes.");
  if (DATA.uncontrolledCount)
    byId("scenario-note").append(" Under a rule, Jain’s index and the worst-off home cover only the controlled homes.");
  // Scenario H follows today, as it does in comparison.csv.
  const place = ({ letter }) => (letter === "H" ? "u" : letter);
  const change = (row) => (isToday(row) ? null : row.today?.costChange);
  const verdict = (row) =>
    row.why ? "✕ collapses" : row.violationCount ? `✕ ${fixed(row.violationCount, 0)} broken` : "✓ all kept";
  const setRows = makeTable(
    "scenario-table",
    "Scenarios",
    [
      { label: "Scenario", value: nameOf, action: (scenario) => scenario.why || choose({ scenario }) },
      {
        label: "Limits",
        value: (row) => row.violationCount,
        text: (row) => verdict(row).replaceAll(" ", "\u00a0"),
        bad: (row) => row.violationCount !== 0,
      },
      numbers("Lowest, V", (row) => row.minV, 1),
      numbers("Highest, V", (row) => row.maxV, 1),
      numbers("Curtailed, kWh", (row) => row.curtailedKwh, 1, { bar: true }),
      numbers("Cost", (row) => row.cost, 2),
      numbers("Cost of fairness", (row) => row.costOfFairness, 2),
      numbers("Jain’s index", (row) => row.jain, 2),
      ...CONTROL_KINDS.map(([kind, name]) => numbers(name, (row) => operationsOf(row, kind), 0)),
      { label: "Worst-off home", value: (row) => row.worst?.name },
      shares("Its solar lost", (row) => row.worst?.share, { bar: true }),
      shares("Most benefit lost", (row) => row.worstBenefit?.share, { bad: (row) => row.worseCount > 0 }),
      ...(HAS_DISCONNECTION ? [numbers("Disconnected, kWh", (row) => row.disconnectedKwh, 1)] : []),
      ...(HAS_TODAY ? [numbers("Cost against today", change, 2, { text: (row) => signed(change(row), 2) })] : []),
    ],
    { current: (row) => SCENARIOS.length > 1 && row === chosen.scenario },
  );
  watch(["scenario"], () =>
    setRows([...SCENARIOS, ...DATA.failures].sort((a, b) => COLLATOR.compare(place(a), place(b)))),
  );
}
