import { hasMethods, isObject } from '../../../../core/index.js';
import type { Connection, Reader } from '../types.js';
import { stopAll } from '../watch-calls.js';
import { driverAmong, unsupported, withHabits } from './underneath.js';

const ENTITY_KIND = Symbol.for('drizzle:entityKind');

interface Drizzle {
  select(): unknown;
  transaction(): unknown;
  session: { client?: unknown; tx?: unknown };
  /** Of `withReplicas`. */
  $replicas?: Drizzle[];
}

export const readDrizzle: Reader = (db) => {
  if (!hasMethods<Drizzle>(db, 'select', 'transaction') || !kindOf(db.session)) return undefined;
  const driver = driverOf(db);
  const replicas = (db.$replicas ?? []).map(driverOf);
  const all = new Map([driver, ...replicas].map((one) => [one.identity, one]));
  return {
    ...driver,
    pin: (work) => driver.pin(withHabits(work, { zone: 'Z' })),
    async watch(onSql) {
      const stops: (() => void)[] = [];
      try {
        for (const one of all.values()) stops.push(await one.watch(onSql));
      } catch (error) {
        stopAll(...stops)();
        throw error;
      }
      return stopAll(...stops);
    },
  };
};

function kindOf(session: unknown): unknown {
  return isObject(session) && session.constructor && Reflect.get(session.constructor, ENTITY_KIND);
}

/** A transaction's session holds the connection that it runs on. */
function driverOf({ session }: Drizzle): Connection {
  return driverAmong([session.tx ?? session.client], () =>
    unsupported(
      'Drizzle',
      'pg, postgres.js, PGlite, mysql2, better-sqlite3 and libSQL',
      kindOf(session),
    ),
  );
}
