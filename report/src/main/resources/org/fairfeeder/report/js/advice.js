// The page of advice.
const REMEDIES = DATA.remedies.map((remedy, i) => ({ ...remedy, rank: i + 1 }));
const AS_IT_IS = REMEDIES.find(({ remedy }) => remedy === "none");

function showAdviceCards() {
  const [best] = REMEDIES;
  const was = (text) => (best === AS_IT_IS ? "" : `With no change: ${text}.`);
  const lost = (remedy) => (remedy.pvKwh > 0 ? percent(remedy.curtailedKwh / remedy.pvKwh) : "no PV");
  const worst = (remedy) => (remedy.worstHome === null ? "nothing" : percent(remedy.worstShare));
  const margin = (remedy) => `${fixed(remedy.marginV, 1)} V`;
  const now = best === AS_IT_IS ? "" : `With no change: ${AS_IT_IS.limits}.`;
  const limits = card("The limits", capital(best.limits), now, best.limits !== "kept");
  fill(
    "cards",
    ...([best, AS_IT_IS].every((each) => each.limits === "kept") ? [] : [limits]),
    card("Solar lost", lost(best), was(lost(AS_IT_IS))),
    card("The worst-off home loses", capital(worst(best)), was(worst(AS_IT_IS))),
    card("Margin to the lower voltage limit", margin(best), was(margin(AS_IT_IS)), best.marginV < -0.02),
  );
}

PARTS.push(() => {
  showTitle(DATA.name, `${describeCase()} · scenario ${DATA.scenario}`);
  fill("answer-title", DATA.answer[0]);
  fill("answer-text", DATA.answer.slice(1).join(" "));
  showAdviceCards();
  showAdviceMaps();
  const test = { label: "High demand", value: (row) => row.test, bad: (row) => row.test === "failed" };
  const today = { label: "Limits today", value: (row) => row.today, bad: (row) => row.today === "broken" };
  const alone = numbers("Margin today, V", (row) => row.todayMarginV, 1, { bad: (row) => row.todayMarginV < -0.02 });
  const columns = [
    numbers("Rank", (row) => row.rank, 0),
    { label: "Remedy", value: (row) => row.remedy },
    { label: "Setting", value: (row) => row.setting },
    { label: "Limits", value: (row) => row.limits, bad: (row) => row.limits !== "kept" },
    numbers("Solar saved, kWh", (row) => row.savedKwh, 1, { bar: true }),
    numbers("Bills saved", (row) => row.billsSaved, 2),
    numbers("Cost", (row) => row.cost, 2),
    { label: "Worst-off home", value: (row) => row.worstHome },
    shares("It loses", (row) => row.worstShare),
    numbers("Margin, V", (row) => row.marginV, 1),
    ...(AS_IT_IS.todayMarginV === null ? [] : [today, alone]),
    ...(DATA.tested ? [test] : []),
  ];
  makeTable("remedy-table", "Remedies", columns, { pageRows: 20, current: (row) => row.rank === 1 })(REMEDIES);
  byId("changes").hidden = DATA.changes.length <= 3;
  makeTable("change-table", "Changes", [
    { label: "Change", value: (row) => row.setting },
    { label: "Kind", value: (row) => row.kind },
  ])(DATA.changes);
  fill("background-list", ...DATA.background.map((sentence) => element("li", {}, sentence)));
});
