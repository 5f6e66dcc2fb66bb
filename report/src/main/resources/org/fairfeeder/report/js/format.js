// The page's data, and figures as text.

const DATA = JSON.parse(document.getElementById("data").textContent, (key, value) => {
  if (typeof value?.floats !== "string") return value;
  const text = atob(value.floats);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
});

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
