// The page's data, and figures as text.

function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

/** A table whose values are 16-bit steps above the least of their row. A row of equal values has no steps. */
function unpacked({ rowLength, leasts, units, codes }) {
  const steps = new Uint16Array(decoded(codes));
  const values = new Float32Array(rowLength * leasts.length);
  let next = 0;
  leasts.forEach((least, row) => {
    for (let i = row * rowLength; i < (row + 1) * rowLength; i++) {
      const step = units[row] ? steps[next++] : 0;
      values[i] = step === 0xffff ? NaN : least + step * units[row];
    }
  });
  return values;
}

/** Replaces the encoded arrays. A reviver in JSON.parse would be called for each of a town's many numbers. */
function revived(value) {
  if (typeof value.floats === "string") return new Float32Array(decoded(value.floats));
  if (Array.isArray(value)) return value.map((item) => (item instanceof Object ? revived(item) : item));
  for (const [key, item] of Object.entries(value)) if (item instanceof Object) value[key] = revived(item);
  return typeof value.codes === "string" ? unpacked(value) : value;
}

const DATA = revived(JSON.parse(document.getElementById("data").textContent));

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

function fixed(value, decimals) {
  if (!Number.isFinite(value)) return "–";
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? "." + fraction : "");
  return (value < 0 && /[1-9]/.test(digits) ? "−" : "") + digits;
}

const plain = (value) => String(Number(value.toPrecision(6))).replace(/^-/, "−");
const signed = (value, decimals) => (value >= 0.5 * 10 ** -decimals ? "+" : "") + fixed(value, decimals);
const percent = (share) => (Number.isFinite(share) ? fixed(100 * share, 1) + "%" : "–");
const counted = (count, noun) => `${fixed(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

// Times stay text on the case's own clock, so the reader's time zone never moves them.
const clock = (time) => time.slice(11, 16);
const dayOf = (time) => `${Number(time.slice(8, 10))} ${MONTHS[time.slice(5, 7) - 1]}`;
const dateOf = (time) => `${dayOf(time)} ${time.slice(0, 4)}`;
const when = (time) => `${clock(time)} on ${dateOf(time)}`;

const range = (count) => Array.from({ length: count }, (unused, i) => i);

/** The least and the most of the finite values in some lists. */
function extent(...lists) {
  let least = Infinity;
  let most = -Infinity;
  for (const list of lists) {
    for (const value of list) {
      if (Number.isFinite(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
  }
  return least <= most ? [least, most] : [0, 0];
}

/** A reading of a limit, in words. */
function reached(reading) {
  return `${reading.kind} at ${reading.place}: ${fixed(reading.value, 2)} ${reading.unit} against ${plain(reading.limit)} ${reading.unit}`;
}
