// Tables that sort, and that page and filter when they are long.

/** A column of numbers. */
const numbers = (label, value, decimals, more = {}) => ({ label, value, decimals, ...more });

/** A column of shares from 0 to 1, as percentages. */
const shares = (label, value, more = {}) =>
  numbers(label + ", %", (row) => (Number.isFinite(value(row)) ? 100 * value(row) : null), 1, more);

const COLLATOR = new Intl.Collator("en", { numeric: true });

/**
 * Makes a table, and returns a function that gives it its rows. A column has a label and a value(row), and may have
 * decimals, text(row), bad(row), a bar behind its figures, or an action(row).
 */
function makeTable(id, title, columns, { pageRows = 15, sortedBy, descending = false, current } = {}) {
  let rows = [];
  let page = 0;
  const alignment = (column) => (column.decimals === undefined ? "" : "number");
  const sortBy = (index) => {
    descending = sortedBy === index ? !descending : columns[index].decimals !== undefined;
    sortedBy = index;
    turnTo(0);
  };
  const heads = columns.map((column, i) =>
    element(
      "th",
      { scope: "col", class: alignment(column) },
      element("button", { onclick: () => sortBy(i) }, column.label),
    ),
  );
  const body = element("tbody");
  const search = element("input", { type: "search", oninput: () => turnTo(0) });
  const earlier = element("button", { onclick: () => turnTo(page - 1) }, "Previous");
  const later = element("button", { onclick: () => turnTo(page + 1) }, "Next");
  const all = element("button", { onclick: () => ((pageRows = Infinity), turnTo(0)) }, "Show all");
  const place = element("p", { class: "note", "aria-live": "polite" });
  const controls = element("div", { class: "controls" }, element("label", {}, "Find", search), earlier, later, all);
  const table = element("table", { "aria-label": title }, element("thead", {}, element("tr", {}, ...heads)), body);
  fill(id, element("div", { class: "scroll" }, table), place, controls);

  function compare(one, other) {
    const [a, b] = [one, other].map(columns[sortedBy].value);
    if (a == null || b == null) return (a == null) - (b == null);
    return (descending ? -1 : 1) * (typeof a === "string" ? COLLATOR.compare(a, b) : a - b);
  }

  function cell(column, row, most) {
    const value = column.value(row);
    const text = column.text?.(row) ?? (alignment(column) ? fixed(value, column.decimals) : (value ?? "–"));
    const content = column.action ? element("button", { onclick: () => column.action(row) }, text) : text;
    const made = element("td", { class: alignment(column) }, content);
    made.classList.toggle("bad", Boolean(column.bad?.(row)));
    made.classList.toggle("bar", most > 0);
    if (most > 0) made.style.setProperty("--fill", (100 * value) / most + "%");
    return made;
  }

  function turnTo(wanted) {
    const sought = search.value.toLowerCase();
    const found = rows.filter((row) => String(columns[0].value(row)).toLowerCase().includes(sought));
    if (sortedBy !== undefined) found.sort(compare);
    page = wanted;
    const first = page && page * pageRows;
    const shown = found.slice(first, first + pageRows);
    const most = columns.map((column) => (column.bar ? extent(rows.map(column.value))[1] : 0));
    const focused = Array.from(body.querySelectorAll("button")).indexOf(document.activeElement);
    const line = (row) =>
      element(
        "tr",
        { class: current?.(row) ? "current" : undefined },
        ...columns.map((column, i) => cell(column, row, most[i])),
      );
    body.replaceChildren(...shown.map(line));
    body.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
    heads.forEach((head, i) => (head.ariaSort = i !== sortedBy ? null : descending ? "descending" : "ascending"));
    place.textContent = shown.length
      ? `Rows ${first + 1} to ${first + shown.length} of ${fixed(found.length, 0)}.`
      : "No rows.";
    place.hidden = controls.hidden = rows.length <= pageRows && pageRows < Infinity;
    earlier.disabled = page === 0;
    later.disabled = first + pageRows >= found.length;
    all.hidden = pageRows === Infinity || rows.length > 1000;
  }

  return (given) => {
    rows = given;
    turnTo(page * pageRows < rows.length ? page : 0);
  };
}
