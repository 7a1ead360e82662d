import { show, UsageError } from '../../../../core/index.js';
import { readDriver } from '../drivers.js';
import type { Connection, Session, Work } from '../types.js';

// Rows are read through the driver underneath an ORM, since the ORMs' raw queries differ in their
// placeholders and lose types, digits and columns.

/** What an ORM does otherwise than its driver. Without a `zone`, it leaves a `Date` to that. */
export type Habits = Partial<Pick<Session, 'zone' | 'otherZone' | 'schema'>>;

export function unsupported(orm: string, supported: string, used?: unknown): UsageError {
  const other = used === undefined ? '' : `, not with ${show(used)}`;
  return new UsageError(
    `${orm} is supported with ${supported}${other}.\n` +
      'Wrap a connection with database(queryFunction, dialect).',
  );
}

/** The first of `candidates` that is a connection of a driver that we know. */
export function driverAmong(candidates: unknown[], refusal: () => UsageError): Connection {
  for (const candidate of candidates) {
    const connection = readDriver(candidate);
    if (connection) return connection;
  }
  throw refusal();
}

export function withHabits<Outcome>(
  work: Work<Outcome>,
  { zone, otherZone, schema }: Habits,
): Work<Outcome> {
  const clock = zone === undefined ? {} : { zone, otherZone };
  return (session) => work({ ...session, ...clock, mayWriteUtc: false, schema });
}
