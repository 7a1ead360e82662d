import { AsyncLocalStorage } from 'node:async_hooks';
import { keepLocation, sharedState } from '../../../core/index.js';
import { rejection } from './read.js';
import { inTurn, type Turns } from './turns.js';
import type { Connection, OnSql } from './types.js';
import { waitForConnection } from './waiting.js';
import { PROBE } from './watch-calls.js';

const state = sharedState('database-recordings', () => ({
  /** Recordings that start inside another take turns only among themselves. */
  inside: new AsyncLocalStorage<Turns>(),
  outermost: new WeakMap<object, Promise<unknown>>(),
  running: 0,
}));

export interface SentSql {
  sent: string[];
  /** Whether any statement was seen, if only our own. If not, `sent` proves nothing. */
  isWatched: boolean;
}

/**
 * The SQL that the connection is sent during `action`. Pools and servers lose track of who asked
 * for a statement, so recordings that start side by side run one after the other.
 */
export function recordSql(connection: Connection, action: () => unknown): Promise<SentSql> {
  return inTurn(state.inside.getStore() ?? state.outermost, connection.identity, async () => {
    const seen: string[] = [];
    const stop = await watch(connection, (sql) => sql !== '' && seen.push(sql));
    state.running++;
    try {
      await state.inside.run(new WeakMap(), async () => await action()).catch(keepLocation);
      const sent = seen.filter((sql) => !sql.startsWith(PROBE));
      if (seen.length === 0) await probe(connection, () => seen.length > 0);
      return { sent, isWatched: seen.length > 0 };
    } finally {
      stop();
      // While it is enabled, every promise of the process costs more.
      if (--state.running === 0) state.inside.disable();
    }
  });
}

function watch(connection: Connection, onSql: OnSql): Promise<() => void> {
  return waitForConnection(connection, async (arrived) => {
    const stop = await connection.watch(onSql);
    if (!arrived()) stop();
    return stop;
  }).catch((error: unknown) => {
    throw rejection(error);
  });
}

/** A probe that was seen has done its job, whatever the database makes of it. */
async function probe(connection: Connection, wasSeen: () => boolean): Promise<void> {
  try {
    await waitForConnection(connection, async () => await connection.probe(PROBE));
  } catch (error) {
    if (!wasSeen()) throw rejection(error);
  }
}
