// The answer in plain words, and before it any failure.

const RULES = {
  efficient: "Curtailment goes wherever it costs least, which is mostly the far end.",
  egalitarian: "Every exporting home gives up the same kW.",
  proportional: "Every exporting home gives up the same percentage.",
  uniform: "Every home gets one export limit, as high as the feeder allows.",
};

/** A sentence from the result, with its times written as the page writes them. */
const withPlainTimes = (text) =>
  text.replace(/\b([Aa]t) (\d{4}-\d\d-\d\dT[\d:+Z-]*[\dZ])/g, (all, at, time) => `${at} ${when(time)}`);

function howItRuns(scenario) {
  if (scenario.operation) return `${howItIsOperated(scenario.operation)} ${scenario.cap?.explanation ?? ""}`;
  if (isToday(scenario))
    return "Nothing is planned. Batteries store the home’s surplus and cover its demand, flexible loads start as soon as they can, and inverters disconnect at a sustained over-voltage.";
  if (!scenario.rule) {
    const limit =
      scenario.exportLimitKw === null ? "" : `, within a fixed export limit of ${plain(scenario.exportLimitKw)} kW`;
    return `Each home minimises its own bill${limit}, and nobody minds the network. This scenario ignores that inverters disconnect at a high voltage.`;
  }
  if (scenario.cap && scenario.status === "infeasible") return "The batteries are scheduled together. The limits come before the cap on loss.";
  if (scenario.cap) {
    const { maxLoss, of, met, explanation } = scenario.cap;
    return `The batteries are scheduled together. ${met ? `This is the cheapest schedule found in which no home loses more than ${percent(maxLoss)} of its ${of}.` : explanation}`;
  }
  const softly = scenario.method === "paper" && scenario.rule !== "efficient";
  const rule =
    RULES[scenario.rule] +
    (softly ? " The paper’s method follows that only as far as its weight makes worthwhile." : "");
  return (
    "The batteries are scheduled together. " + (scenario.ruleKwh < 0.05 ? "The rule takes nothing from anyone." : rule)
  );
}

function uncontrolled(scenario) {
  const count = DATA.uncontrolledCount;
  if (!count || isToday(scenario)) return "";
  return `${counted(count, "home")} ${count === 1 ? "is not controlled, and behaves" : "are not controlled, and behave"} as in the scenario today.`;
}

function contrast(scenario) {
  if (isToday(scenario)) return "";
  if (scenario.today) {
    const { minV, maxV, curtailedKwh } = scenario.today;
    const broken = SCENARIOS.find(isToday)?.violationCount;
    const outcome = broken ? `breaks ${counted(broken, "limit")}, at` : "runs at";
    return `Today, with no coordination, the feeder ${outcome} ${fixed(minV, 1)} to ${fixed(maxV, 1)}\u00a0V${ON_BASE}, and loses ${fixed(curtailedKwh, 1)}\u00a0kWh.`;
  }
  const alone = SCENARIOS.find((each) => each.letter === "A");
  if (!alone || alone === scenario) return "";
  const outcome = alone.violationCount ? `breaks ${counted(alone.violationCount, "limit")}` : "also keeps its limits";
  return `With no coordination or Volt-Var (A), the feeder ${outcome}, at ${fixed(alone.minV, 1)} to ${fixed(alone.maxV, 1)}\u00a0V${ON_BASE}.`;
}

function lostCard(scenario) {
  const causes = [
    [scenario.ruleKwh, "by the rule"],
    [scenario.limitKwh, "by export limits"],
    [scenario.inverterKwh, "by inverters"],
    [scenario.disconnectedKwh, "by disconnection"],
    [scenario.priceKwh, "at negative prices"],
  ].filter(([kwh]) => kwh >= 0.05);
  const why =
    causes.length === 1 ? `all ${causes[0][1]}` : causes.map(([kwh, cause]) => `${fixed(kwh, 1)} ${cause}`).join(", ");
  const available = `${fixed(scenario.pvKwh, 1)} kWh available`;
  return causes.length
    ? card(
        "How much solar is lost?",
        `${fixed(scenario.curtailedKwh, 1)} kWh`,
        `${percent(scenario.curtailedKwh / scenario.pvKwh)} of the ${available}; ${why}.`,
      )
    : card(
        "How much solar is lost?",
        "None",
        scenario.pvKwh > 0 ? `All of the ${available} is used or sold.` : "The homes have no solar.",
      );
}

function worstCard(scenario) {
  const { worst } = scenario;
  const which = scenario.rule && DATA.uncontrolledCount ? "controlled home" : "home";
  const question = "Who loses most?";
  if (!worst) return card(question, "Nobody", `The network takes no solar from any ${which}.`);
  const among = which === "home" ? "It" : "Only controlled homes are counted. It";
  const bill = isToday(scenario)
    ? ""
    : ` Its bill is ${fixed(Math.abs(worst.billChange), 2)} ${worst.billChange < 0 ? "below" : "above"} ${BASELINE}’s.`;
  return card(question, "Home " + worst.name, `${among} loses ${percent(worst.share)} of its solar.${bill}`);
}

function benefitCard({ worstBenefit, worseCount, worseNames, cap }) {
  const question = "Who loses most money?";
  const names = worseNames.join(", ") + (worseCount > worseNames.length ? ", and others" : "");
  const worse = worseCount
    ? ` ${counted(worseCount, "home")} ${worseCount === 1 ? "pays" : "pay"} more than with no solar or battery: ${names}.`
    : "";
  if (!(worstBenefit?.share >= 0.0005))
    return card(question, worse ? "Home " + worseNames[0] : "Nobody", worse || "Every home keeps its benefit.", !!worse);
  const loses = `It loses ${percent(worstBenefit.share)} of its benefit, which is what its equipment would save on a network with no limits.`;
  return card(question, "Home " + worstBenefit.name, loses + (cap?.earlierDays ? " That leaves out the earlier days, which are in ledger.csv." : "") + worse, worseCount > 0);
}

function todayCard({ today, curtailedKwh }) {
  const { billsChange, costChange, payingLess, payingMore } = today;
  const amount = fixed(Math.abs(billsChange), 2);
  const lessKwh = today.curtailedKwh - curtailedKwh;
  return card(
    "What changes from today?",
    Math.abs(billsChange) < 0.005 ? "Same bills" : `Bills ${billsChange < 0 ? "fall" : "rise"} ${amount}`,
    `The bill falls at ${counted(payingLess, "home")}, and rises at ${fixed(payingMore, 0)}. The cost changes by ${signed(costChange, 2)}, and ${fixed(Math.abs(lessKwh), 1)} kWh ${lessKwh < 0 ? "more" : "less"} solar is lost.`,
  );
}

function fairnessCard(scenario) {
  if (scenario.operation) return safetyCard();
  const question = "What does fairness cost?";
  const efficient = SCENARIOS.find((each) => each.letter === "D" && each.method === scenario.method);
  if (!scenario.rule || (scenario.rule === "efficient" && !scenario.cap)) {
    return card(
      question,
      "No fair rule",
      scenario.rule
        ? "This is the least-cost rule, from which the fair ones are measured."
        : "Nobody shares out the curtailment.",
    );
  }
  const comparable = [scenario, efficient].every(
    (each) => each?.status === "feasible" && each.converged && !each.timedOut,
  );
  const cost = scenario.costOfFairness ?? (comparable ? scenario.cost - efficient.cost : null);
  if (cost === null)
    return card(question, "Not measured", "That needs this rule and the efficient one both solved within the limits.");
  const other = efficient?.worst ? `, under which ${efficient.worst.name} loses ${percent(efficient.worst.share)}` : "";
  return cost < 0.005
    ? card(question, "Nothing", `It costs no more than the efficient rule${other}.`)
    : card(
        question,
        fixed(cost, 2),
        `In the tariff’s currency, for all homes together, above the efficient rule${other}.`,
      );
}

function showAnswer() {
  watch(["scenario"], () => {
    const scenario = chosen.scenario;
    const broken = scenario.violationCount;
    const lost =
      scenario.curtailedKwh < 0.05
        ? "no solar is lost"
        : `${percent(scenario.curtailedKwh / scenario.pvKwh)} of the solar is lost`;
    const verdict = broken
      ? `${counted(broken, "limit")} ${broken === 1 ? "is" : "are"} broken`
      : "Every limit is kept";
    const unfinished = isToday(scenario)
      ? "The batteries and inverters had not settled, so these figures are approximate."
      : "The search did not finish, so a better schedule may exist.";
    const search = scenario.converged && !scenario.timedOut ? "" : unfinished;
    const least = scenario.status === "infeasible" ? "These figures are for the least bad schedule found." : search;
    fill("answer-title", scenario.cap?.met === false && !broken ? `${verdict}, but the cap on loss is not` : `${verdict}, and ${lost}`);
    fill(
      "answer-text",
      element("strong", {}, `Scenario ${nameOf(scenario)}. `),
      [howItRuns(scenario), uncontrolled(scenario), least, contrast(scenario)].join(" "),
    );
    const voltages = `Voltage runs from ${fixed(scenario.minV, 1)} to ${fixed(scenario.maxV, 1)} V${ON_BASE}`;
    const worst = broken
      ? `The worst is the ${reached(scenario.violations[0])}.`
      : `${voltages}, by an exact AC power flow.`;
    fill(
      "cards",
      card("Are the limits kept?", broken ? "✕ No" : "✓ Yes", worst, broken > 0),
      lostCard(scenario),
      ...(scenario.today && !isToday(scenario) ? [todayCard(scenario)] : []),
      worstCard(scenario),
      benefitCard(scenario),
      fairnessCard(scenario),
    );
    const more = scenario.findingCount > scenario.findings.length;
    const findings = [
      ...scenario.findings,
      ...(more ? [`All ${scenario.findingCount} findings are in summary.json.`] : []),
    ];
    byId("cause").hidden = !DATA.cause || scenario !== SCENARIOS[DATA.first];
    fill("cause", DATA.cause ?? "");
    byId("findings").hidden = !findings.length;
    fill("finding-list", ...findings.map((finding) => element("li", {}, withPlainTimes(finding))));
  });
}

function showFailure() {
  const infeasible = SCENARIOS.filter((scenario) => scenario.status === "infeasible");
  const collapses = DATA.failures.filter((failure) => failure.rule || !SCENARIOS.length);
  if (!infeasible.length && !collapses.length) return;
  byId("failure").hidden = false;
  const setRows = makeTable(
    "failure-table",
    "Broken limits",
    [
      { label: "Where", value: (row) => row.place, action: showOnMap },
      ...(AREAS ? [{ label: "Transformer", value: (row) => areaName(row.area) }] : []),
      { label: "Limit", value: (row) => row.kind },
      { label: "Worst at", value: (row) => row.time, text: (row) => when(row.time) },
      ...["value", "limit", "excess"].map((key, i) =>
        numbers(["Reaches", "Allowed", "Past it by"][i], (row) => row[key], 2, {
          text: (row) => `${fixed(row[key], 2)} ${row.unit}`,
        }),
      ),
      numbers("Intervals broken", (row) => row.intervals, 0),
    ],
    { pageRows: 5 },
  );
  watch(["scenario"], () => {
    const shown = infeasible.includes(chosen.scenario) ? chosen.scenario : infeasible[0];
    const where = infeasible.length > 1 ? `scenarios ${infeasible.map(letterOf).join(", ")}. This is` : "scenario";
    const lead = shown
      ? [element("p", { class: "lead" }, `No schedule was found that keeps the limits in ${where} ${nameOf(shown)}.`)]
      : [];
    const texts = [
      ...(shown?.explanations ?? []),
      ...collapses.map((failure) => `Scenario ${nameOf(failure)} has no result. ${failure.why}`),
    ];
    if (shown?.violationCount > shown?.violations.length)
      texts.push(`The worst ${shown.violations.length} are listed here, and all in summary.json.`);
    fill("failure-text", ...lead, ...texts.map((text) => element("p", {}, withPlainTimes(text))));
    byId("failure-table").hidden = !shown;
    setRows((shown?.violations ?? []).map((violation) => ({ ...violation, scenario: shown })));
  });
}

function showOnMap({ scenario, time, area }) {
  const step = DATA.steps.times.indexOf(time);
  choose({ scenario, step: step < 0 ? scenario.worstStep : step });
  if (FOLDED.size) openArea(area);
  byId("feeder").scrollIntoView();
}
