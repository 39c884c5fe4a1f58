// Dates as people and other generators write them. A form that could mean two days, such as 01/02/2025, is none.

const MONTHS = "january february march april may june july august september october november december".split(" ");

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const DAYS = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?<rest>.*)$/,
  /^(?<month>[a-z]{3,})\.? +(?<day>\d\d?)(?:st|nd|rd|th)?,? +(?<year>\d{4})(?<rest>.*)$/i,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -]+(?<month>[a-z]{3,})[.,]?[ -]+(?<year>\d{4})(?<rest>.*)$/i,
];
const TIME =
  /^(?:T|,? +(?:at +)?)(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?([ap]m)? *(?:Z|UTC|GMT)?(?:([+-]\d\d):?(\d\d)?)?$/i;

/** A time without a zone is taken as UTC, so that every machine builds the same site. */
export function readDate(value: unknown): Date | undefined {
  if (typeof value !== "string") return undefined;
  const text = value.replace(/\s/g, " ").trim().replace(WEEKDAY, "");
  const parts = DAYS.map((form) => form.exec(text)?.groups).find(Boolean);
  const time = parts && millisecondsOf(parts.rest!);
  if (!parts || time === undefined) return undefined;

  const name = parts.month!.toLowerCase();
  const month = /\d/.test(name) ? Number(name) - 1 : MONTHS.findIndex((full) => full.startsWith(name));
  const day = new Date(0);
  day.setUTCFullYear(Number(parts.year), month, Number(parts.day));
  // `Date` turns 30 February into a day of March.
  return day.getUTCMonth() === month ? new Date(day.getTime() + time) : undefined;
}

/** Since midnight in UTC. */
function millisecondsOf(text: string): number | undefined {
  if (text === "") return 0;
  const [written, hours, minutes, seconds = "0", fraction = "0", half, zoneHours = "0", zoneMinutes = "0"] =
    TIME.exec(text) ?? [];
  if (written === undefined || Number(hours) > (half ? 12 : 24) || Number(minutes) > 59 || Number(seconds) > 59)
    return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  const zone = Number(zoneHours) * 60 + Number(zoneMinutes) * (zoneHours.startsWith("-") ? -1 : 1);
  return Math.floor(((hour * 60 + Number(minutes) - zone) * 60 + Number(seconds)) * 1000 + Number(fraction) * 1000);
}
