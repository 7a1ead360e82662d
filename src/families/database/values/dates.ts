/** How a driver writes a `Date` to a column without a time zone: `local`, `Z` or `+02:00`. */
export type Zone = string;

const MOMENT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?\s?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Reads the ISO forms that databases use. Without an offset of its own, the text is in `zone`. */
export function parseDate(text: string, zone: Zone): Date | undefined {
  const [, day, time = '00:00', seconds = ':00', fraction = '', own] = MOMENT.exec(text) ?? [];
  // `Date` would turn the 30th of February into a day in March.
  if (day === undefined || new Date(day).toJSON()?.slice(0, 10) !== day) return undefined;
  const date = new Date(`${day}T${time}${seconds}${fraction}${offsetSuffix(own ?? zone)}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function offsetSuffix(zone: Zone): string {
  if (zone === 'local') return '';
  return zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
}

/** What a clock in `zone` shows at that moment: `2024-01-02 10:00:00.5`. */
export function wallClock(date: Date, zone: Zone): string {
  const offset =
    zone === 'local'
      ? -date.getTimezoneOffset() * 60_000
      : -Date.parse(`1970-01-01T00:00:00${offsetSuffix(zone)}`);
  const iso = new Date(date.getTime() + offset).toISOString();
  return trimFraction(iso.slice(0, -1).replace('T', ' '));
}

/** The day that starts at that moment, in UTC or in `zone`. */
export function dayOf(date: Date, zone: Zone): string | undefined {
  const midnight = [wallClock(date, 'Z'), wallClock(date, zone)].find((clock) =>
    clock.endsWith(' 00:00:00'),
  );
  return midnight?.split(' ')[0];
}

/** A moment with an offset as a clock in UTC, with the microseconds that a `Date` would drop. */
export function inUtc(text: string): string {
  const date = parseDate(text, 'Z');
  if (!date) return text;
  const [fraction = ''] = /\.\d+/.exec(text) ?? [];
  return trimFraction(wallClock(date, 'Z').slice(0, 19) + fraction);
}

export function trimFraction(clock: string): string {
  return clock.replace(/\.0*$|(?<=\.\d*[1-9])0+$/, '');
}
