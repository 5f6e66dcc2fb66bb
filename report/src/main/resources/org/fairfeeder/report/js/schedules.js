// The page of one case's schedules.

PARTS.push(() => {
  showTitle(DATA.name, describeCase());
  showFailure();
  showScenarios();
  if (!SCENARIOS.length) {
    for (const id of ["answer", "feeder", "home", "day", "homes", "fairness", "verified"]) byId(id).hidden = true;
    return;
  }
  const worst = HOMES.name.indexOf(chosen.scenario.worst?.name);
  choose({
    step: chosen.scenario.worstStep,
    home: worst < 0 ? HOMES.detail.findLastIndex((detail) => detail >= 0) : worst,
  });
  showPicker();
  showAnswer();
  showTransformers();
  showMap();
  showHome();
  showControls();
  showSourceVoltage();
  byId("voltage-level").onchange = makeScenarioCharts(
    "voltage-charts",
    "Voltage through time",
    SCENARIOS,
    voltageCharts(SCENARIOS),
  );
  makeScenarioCharts("flow-charts", "Flow and curtailment through time", SCENARIOS, flowCharts(SCENARIOS));

  const opening = (scenario) => ({
    onClick: ({ dataIndex }) => (choose({ scenario }), openHome(homeBars()[dataIndex][0])),
  });
  const changed = SCENARIOS.filter((scenario) => !isToday(scenario) && (HAS_TODAY || scenario.letter !== "A"));
  byId("bills").hidden = !changed.length;
  makeScenarioCharts("energy-charts", "Energy by home", SCENARIOS, energyCharts(SCENARIOS), opening);
  makeScenarioCharts("bill-charts", "Change in bill by home", changed, billCharts(changed), opening);
  watch(
    ["scenario", "home", "area"],
    makeHomeTable(() => chosen.scenario, { action: openHome, current: (home) => home === chosen.home }),
  );

  showFairness();
  showVerification();
  const paper =
    (chosen.scenario.paperSettings ? chosen.scenario : SCENARIOS.findLast((each) => each.paperSettings)) ?? null;
  if (!DATA.operations)
    SETTINGS.push(
      ["Method", HAS_BOTH_METHODS ? "exact, and the paper’s" : paper ? "the paper’s" : "exact"],
      ["Sharing groups", "by " + chosen.scenario.groups],
    );
  if (paper)
    if (!DATA.operations)
      SETTINGS.push([
        `Parameters in ${letterOf(paper)}`,
        paper.paperSettings.map(([name, value]) => `${name} ${plain(value)}`).join(", "),
      ]);
});
