import {
  isArray,
  isDate,
  isObject,
  show,
  withSample,
  type BlindSpot,
} from '../../../core/index.js';
import type { Session } from '../connections/types.js';
import type { ColumnType } from './column-type.js';
import { containedIn } from './containing.js';
import { hasOffset, parseDate, wallClock, type Zone } from './dates.js';
import { isPattern } from './expected.js';

/** Another way in which a value may have been stored, to try when nothing was found. */
export interface Reading {
  /** The value that would then be in the column, or the same value. */
  apply: (value: unknown, column: ColumnType) => unknown;
  /** Absent when a row that is found this way counts. Else it only keeps `.not` from passing. */
  blindSpot?: (name: string, stored: unknown) => BlindSpot;
}

const AS_HELD = 'write the value as the column holds it.';

export function readingsFor({ dialect, zone, otherZone, mayWriteUtc }: Session): Reading[] {
  const readings: (Reading | undefined | false)[] = [
    otherZone !== undefined && { apply: inZone(otherZone, zone) },
    mayWriteUtc && {
      apply: inZone('Z', zone),
      blindSpot: (name, stored) => ({
        unseen: `There is a match with ${name}: ${show(stored)}, which is that time in UTC.\nThe driver writes local time, but some ORMs write UTC.`,
        remedy: `Pass the ORM as the subject, or ${AS_HELD}`,
      }),
    },
    dialect === 'postgres' && {
      apply: onItems(asLocalInstant),
      blindSpot: (name, stored) => ({
        unseen: `There is a match with ${name}: ${show(stored)}, which is that time in the local zone.\nA time without an offset is taken as UTC.`,
        remedy: 'Give the time its offset, or pass a Date.',
      }),
    },
    ...[asJsonText, asBytes, asJoined].map((apply) => ({ apply, blindSpot: encoded })),
  ];
  return readings.filter((reading): reading is Reading => Boolean(reading));
}

function encoded(name: string, stored: unknown): BlindSpot {
  return {
    unseen: `There is a match with ${name}: ${show(stored)}, which is how some ORMs store that value.`,
    remedy: `If that is meant, ${AS_HELD}`,
  };
}

/** Applies `change` to a value, or to each item of an array. What is unchanged stays the same. */
function onItems(change: Reading['apply']): Reading['apply'] {
  return function apply(value, column): unknown {
    const { element } = column;
    const list = element && (containedIn(value, 'Array') ?? value);
    if (!isArray(list)) return change(value, element ?? column);
    const items = list.map((item) => apply(item, column));
    if (items.every((item, at) => item === list[at])) return value;
    return list === value ? items : withSample(value, items);
  };
}

function inZone(zone: Zone, usual: Zone): Reading['apply'] {
  return onItems((value, { kind }) => {
    const date = typeof value === 'string' && hasOffset(value) ? parseDate(value, 'Z') : value;
    if (!isDate(date) || (kind !== 'timestamp' && kind !== 'day')) return value;
    const clock = wallClock(date, zone);
    return clock === wallClock(date, usual) ? value : clock;
  });
}

function asLocalInstant(value: unknown, { kind }: ColumnType): unknown {
  if (kind !== 'instant' || typeof value !== 'string') return value;
  const date = parseDate(value, 'local');
  return date?.getTime() === parseDate(value, 'Z')?.getTime() ? value : date;
}

/** JSON that is a string or a boolean, where JSON is kept as text. MariaDB calls that LONGTEXT. */
function asJsonText(value: unknown, { type, kind }: ColumnType): unknown {
  const isScalar = typeof value === 'string' || typeof value === 'boolean';
  return isScalar && kind !== 'json' && /^(json|longtext)/.test(type)
    ? JSON.stringify(value)
    : value;
}

/** Drizzle keeps a bigint in a blob. */
function asBytes(value: unknown, { type }: ColumnType): unknown {
  const isScalar = /^(string|number|bigint)$/.test(typeof value);
  return isScalar && /blob|binary|bytea/.test(type) ? Buffer.from(String(value)) : value;
}

/** TypeORM's `simple-array`. */
function asJoined(value: unknown, { kind, cast, labels }: ColumnType): unknown {
  const isList = isArray(value) && value.length > 0 && !value.some(isObject) && !isPattern(value);
  return isList && kind === 'text' && !cast && !labels ? value.join(',') : value;
}
