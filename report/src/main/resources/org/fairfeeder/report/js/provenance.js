// Starting the page, and what is needed to make it again.

/** What shows each part of this kind of page. */
const PARTS = [];

/** The settings that the page's parts add, as [name, text]. */
const SETTINGS = [];

function showPage() {
  PARTS.forEach((show) => show());
  const code = (text) => element("code", {}, text);
  const inputs = DATA.inputs.map(([name, checksum]) => [name, code("SHA-256 " + checksum)]);
  const entries = [
    ["Version", "FairFeeder " + DATA.version],
    ["Command", code(DATA.command)],
    ...SETTINGS,
    ...(inputs.length ? inputs : [["Inputs", "Built into this version. They are generated, and not measured."]]),
  ];
  fill("provenance", ...entries.flatMap(([name, value]) => [element("dt", {}, name), element("dd", {}, value)]));
  showContents();
}
