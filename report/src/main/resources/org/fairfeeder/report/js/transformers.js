// The table of transformers, and the choice of one of them.

/** Shows one area on the map and in the table of homes. Its home that loses most becomes the chosen one. */
function openArea(area) {
  const { share } = chosen.scenario.homes;
  const rank = (home) => share[home] + (HOMES.detail[home] < 0 ? 0 : 2);
  const homes = area === WHOLE ? [] : homesIn(area);
  choose({
    area,
    home: homes.reduce((best, home) => (rank(home) >= rank(best) ? home : best), homes[0] ?? chosen.home),
  });
}

function describeArea(area) {
  const broken = chosen.scenario.areas.broken[area];
  return `${counted(AREAS.homes[area], "home")}, ${broken ? counted(broken, "limit") + " broken" : "every limit kept"}`;
}

/** An area's lowest or highest voltage over the horizon, in its own level's volts. */
function areaVolts(key, area) {
  const volts = ownVolts(chosen.scenario.areas[key][area], LEVELS[AREAS.level[area]] ?? NO_LEVEL);
  return Number.isFinite(volts) ? volts : null;
}

function showOpenArea() {
  const { area, scenario } = chosen;
  byId("area-choice").value = area;
  byId("area-close").disabled = byId("area-text").hidden = area === WHOLE;
  document
    .querySelectorAll(".area")
    .forEach((span) => span.replaceChildren(area === WHOLE ? "" : ` of ${areaName(area)}`));
  if (area === WHOLE) return;
  const worst = scenario.areas.worstBroken[area];
  fill(
    "area-text",
    `${describeArea(area)}. `,
    worst ? `The worst is the ${reached(worst)}, at ${when(worst.time)}. ` : "",
    `${fixed(scenario.areas.curtailedKwh[area], 1)} kWh is curtailed in all.`,
  );
}

function showTransformerTable(listed) {
  const figure = (key) => (area) => chosen.scenario.areas[key][area];
  const isBad = (key) => (area) => isOutside(figure(key)(area), LEVELS[AREAS.level[area]] ?? NO_LEVEL);
  const level = (area) => LEVELS[AREAS.level[area]];
  const limits = {
    label: "Limits, V",
    value: (area) => level(area)?.minV,
    text: (area) => (level(area) ? `${plain(level(area).minV)}\u00a0to\u00a0${plain(level(area).maxV)}` : "–"),
  };
  const open = (area) => {
    const step = DATA.steps.times.indexOf(figure("worstBroken")(area)?.time);
    if (step >= 0) choose({ step });
    openArea(area);
    byId("feeder").scrollIntoView();
  };
  const setRows = makeTable(
    "transformer-table",
    "Transformers",
    [
      { label: "Transformer", value: areaName, action: open },
      numbers("Limits broken", figure("broken"), 0, { bad: (area) => figure("broken")(area) > 0 }),
      numbers("Homes", (area) => AREAS.homes[area], 0),
      numbers("Solar, kWh", figure("pvKwh"), 1),
      numbers("Curtailed, kWh", figure("curtailedKwh"), 1),
      shares("Solar lost", (area) => areaShare(chosen.scenario, area), { bar: true }),
      shares("Worst-off home loses", figure("worstShare"), { bar: true }),
      numbers("Lowest, V", (area) => areaVolts("minV", area), 1, { bad: isBad("minV") }),
      numbers("Highest, V", (area) => areaVolts("maxV", area), 1, { bad: isBad("maxV") }),
      ...(LEVELS.length > 1 ? [limits] : []),
    ],
    { pageRows: 10, current: (area) => area === chosen.area },
  );
  watch(["scenario", "area"], () => {
    const { broken, curtailedKwh, maxV } = chosen.scenario.areas;
    const among = (test) => counted(listed.filter((area) => AREAS.name[area] && test(area)).length, "transformer");
    fill(
      "transformer-text",
      `Limits are broken at ${among((area) => broken[area])}, and solar is curtailed at ` +
        `${among((area) => curtailedKwh[area] >= 0.05)}. Choose a transformer to see its homes.`,
    );
    setRows(
      [...listed].sort((a, b) => broken[b] - broken[a] || curtailedKwh[b] - curtailedKwh[a] || maxV[b] - maxV[a]),
    );
  });
}

function showTransformers() {
  if (!AREAS) return;
  byId("transformers").hidden = byId("area-controls").hidden = false;
  const listed = range(AREAS.name.length)
    .filter((area) => AREAS.name[area] || AREAS.homes[area] || SCENARIOS.some(({ areas }) => areas.broken[area]))
    .sort((a, b) => COLLATOR.compare(areaName(a), areaName(b)));
  showOptions("area-choice", ["all", ...listed.map(areaName)], [WHOLE, ...listed]);
  byId("area-choice").onchange = (event) => openArea(Number(event.target.value));
  byId("area-close").onclick = () => openArea(WHOLE);
  watch(["scenario", "area"], showOpenArea);
  showTransformerTable(listed);
}
