// A simulation: how the feeder was operated, and what the safety of envelopes costs.

const FORECASTS = { perfect: "perfect forecasts", yesterday: "yesterday’s values", file: "the forecasts in a file" };

function howItIsOperated({ on }) {
  return on === "plans"
    ? "Homes follow a coordinated plan. Its export limits rely on the neighbours’ forecast demand."
    : "Each home minimises its own bill within operating envelopes, which do not rely on what its neighbours do.";
}

function safetyCard() {
  const cost = DATA.operations[0].costOfSafety;
  if (cost === null) return card("What does safety cost?", "Not measured", "Simulate with --on envelopes to compare.");
  const lostKwh = SCENARIOS[0].curtailedKwh - SCENARIOS[1].curtailedKwh;
  const detail = `Envelopes against plans, in the tariff’s currency, with ${signed(lostKwh, 1)} kWh curtailed.`;
  return card("What does safety cost?", signed(cost, 2), detail);
}

PARTS.push(() => {
  const { forecast, lookAheadHours, errorKw } = DATA.operations[0];
  const { warm, cold } = DATA.operations.at(-1);
  const saving =
    cold === null
      ? ""
      : ` On a sample of the plans, a warm start took ${fixed(warm, 0)} iterations where a cold one took ${fixed(cold, 0)}.`;
  fill(
    "operation-text",
    `In every interval the next ${plain(lookAheadHours)} hours were planned from ${FORECASTS[forecast]} and the batteries’ real charge. That interval was then played against the actual profiles, by an exact AC power flow. A home’s forecast was wrong by ${fixed(errorKw, 2)} kW on average.${saving}`,
  );
  const count = (label, key) => numbers(label, (row) => row[key], 0, { bad: (row) => row[key] > 0 });
  makeTable("operation-table", "Ways of operating", [
    { label: "On", value: (row) => row.on },
    count("Intervals over voltage", "overVoltage"),
    count("Intervals under voltage", "underVoltage"),
    count("Intervals with no safe plan", "unverified"),
    numbers("Demand beyond import limits, kWh", (row) => row.overImportKwh, 1),
  ])(DATA.operations);
  byId("answer").after(byId("operation"));
  byId("fairness").hidden = true;
});
