/** How a driver writes a `Date` to a column without a time zone: `local`, `Z`, `+02:00` or `Asia/Tokyo`. */
export type Zone = string;

const MOMENT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?\s?(Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?)?$/i;

/** Reads the ISO forms that databases use. Without an offset of its own, the text is in `zone`. */
export function parseDate(text: string, zone: Zone): Date | undefined {
  const [, day, time = '00:00', seconds = ':00', fraction = '', own] = MOMENT.exec(text) ?? [];
  // `Date` would turn the 30th of February into a day in March.
  if (day === undefined || new Date(day).toJSON()?.slice(0, 10) !== day) return undefined;
  const clock = `${day}T${time}${seconds}${fraction}`;
  const asUtc = Date.parse(`${clock}Z`);
  if (Number.isNaN(asUtc)) return undefined;
  if ((own ?? zone) === 'local') return new Date(clock);
  // The offset of a named zone depends on the moment, which the first step comes close to.
  const near = asUtc - offsetAt(asUtc, own ?? zone);
  return new Date(asUtc - offsetAt(near, own ?? zone));
}

export function hasOffset(text: string): boolean {
  return MOMENT.exec(text)?.[5] !== undefined;
}

/** In milliseconds, east of UTC. A name that JavaScript does not know counts as UTC. */
function offsetAt(time: number, zone: Zone): number {
  if (zone === 'local') return -new Date(time).getTimezoneOffset() * 60_000;
  const [, sign = '', hours = 0, minutes = 0] =
    /^(?:GMT)?([+-])(\d\d):?(\d\d)?/.exec(
      /^[a-z]{2}/i.test(zone) ? namedOffset(time, zone) : zone,
    ) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

function namedOffset(time: number, timeZone: string): string {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? '';
  } catch {
    return '';
  }
}

/** What a clock in `zone` shows at that moment: `2024-01-02 10:00:00.5`. */
export function wallClock(date: Date, zone: Zone): string {
  const iso = new Date(date.getTime() + offsetAt(date.getTime(), zone)).toISOString();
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
