// Building the page. Text only ever becomes text nodes, so no name can become markup.

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) made[name] = value;
    else if (value !== undefined) made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

const fill = (id, ...children) => byId(id).replaceChildren(...children);

function card(question, answer, detail, bad = false) {
  const figure = element("strong", { class: bad ? "bad" : answer.length > 20 ? "long" : undefined }, answer);
  return element("div", { class: "card" }, element("h3", {}, question), figure, element("p", {}, detail));
}

/** A key to colours, from entries of [label, colour, "line", "dashed" or "dot" unless it is an area]. */
function showKey(id, entries, remark = "") {
  const swatch = (colour, kind) => element("i", { class: kind, style: `--colour: ${colour}` });
  fill(id, ...entries.map(([label, colour, kind]) => element("span", {}, swatch(colour, kind), label)), remark);
}

function showOptions(id, labels, values = range(labels.length)) {
  fill(id, ...labels.map((label, i) => element("option", { value: values[i] }, label)));
}

function showTitle(title, subtitle) {
  document.title = `${title} · FairFeeder report`;
  fill("title", title);
  fill("subtitle", subtitle);
}

function showContents() {
  const link = (section) => element("li", {}, element("a", { href: "#" + section.id }, section.dataset.short));
  fill("contents", ...Array.from(document.querySelectorAll("section[data-short]:not([hidden])"), link));
}

function describeCase() {
  const intervals = `${counted(DATA.intervals, "interval")} of ${plain(60 * DATA.hours)} minutes`;
  const limits = "limits " + DATA.levels.map(({ minV, maxV }) => `${plain(minV)} to ${plain(maxV)} V`).join(", ");
  const feeding = DATA.areas?.name.filter((name, area) => name && DATA.areas.homes[area]);
  return `${counted(DATA.homeCount, "home")}${feeding ? " behind " + counted(feeding.length, "transformer") : ""} · ${intervals} from ${when(DATA.timeline.times[0])} · ${limits}`;
}
