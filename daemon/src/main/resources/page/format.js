/** Quantities in the unit that a person would choose, as the command line writes them. */

export const DAY_S = 86400;
export const YEAR_S = 365.25 * DAY_S;
export const NONE = "–";

const ROUGH = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });
const MINUTE = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });

/** Each unit has its name, its size, and the value from which it is used. */
const TIMES = [["years", YEAR_S, YEAR_S], ["days", DAY_S, 2 * DAY_S], ["hours", 3600, 7200], ["min", 60, 120], ["s", 1, 0]];
const POWERS = [["W", 1, 1], ["mW", 1e-3, 1e-3], ["µW", 1e-6, 0]];
const ENERGIES = [["MJ", 1e6, 1e6], ["kJ", 1e3, 1e3], ["J", 1, 0]];

/** @param {(value: number) => string | number} [write] */
function scaled(value, units, write = rough) {
  if (value == null) return NONE;
  const [name, size] = units.find(([, , from]) => Math.abs(value) >= from);
  return `${write(value / size)} ${name}`.replace(/^1 years/, "1 year");
}

/** @type {(value: ?number) => string} */
export const rough = (value) => (value == null ? NONE : ROUGH.format(value));

/** @type {(seconds: ?number) => string} */
export const duration = (seconds) => scaled(seconds, TIMES);

/** The API writes a lifetime without end as null. @type {(seconds: ?number) => string} */
export const lifetime = (seconds) => (seconds == null ? "unlimited" : duration(seconds));

/** @type {(watts: ?number) => string} */
export const power = (watts) => scaled(watts, POWERS);

/** @type {(joules: ?number) => string} */
export const energy = (joules) => scaled(joules, ENERGIES);

/** @type {(ratio: ?number) => string} */
export const percent = (ratio) => (ratio == null ? NONE : `${Math.round(100 * ratio)}%`);

/** @type {(number: number, one: string, many?: string) => string} */
export const count = (number, one, many = `${one}s`) => `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

/** @type {(time: string | number) => string} */
export const moment = (time) => MINUTE.format(new Date(time));

/** @type {(time: string | number) => string} */
export const day = (time) => DAY.format(new Date(time));

/** The date so long after a time; the hour too when it is near. @type {(time: string, seconds: number) => string} */
export function after(time, seconds) {
  if (seconds > 200 * YEAR_S) return "centuries from now";
  return (seconds < 7 * DAY_S ? moment : day)(Date.parse(time) + 1000 * seconds);
}

/** @type {(time: ?string, now: string) => string} */
export function ago(time, now) {
  if (time == null) return "never";
  const seconds = (Date.parse(now) - Date.parse(time)) / 1000;
  return seconds < 1 ? "just now" : `${scaled(seconds, TIMES, Math.round)} ago`;
}
