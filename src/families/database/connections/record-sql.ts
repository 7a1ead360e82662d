import { AsyncLocalStorage } from 'node:async_hooks';
import { keepLocation, sharedState } from '../../../core/index.js';
import { rejection } from './read.js';
import { inTurn, type Turns } from './turns.js';
import type { Connection } from './types.js';

const state = sharedState('database-recordings', () => ({
  /** Recordings that start inside another take turns only among themselves. */
  inside: new AsyncLocalStorage<Turns>(),
  outermost: new WeakMap<object, Promise<unknown>>(),
  running: 0,
}));

/**
 * The SQL that the connection is sent during `action`. Pools and servers lose track of who asked
 * for a statement, so recordings that start side by side run one after the other.
 */
export function recordSql(connection: Connection, action: () => unknown): Promise<string[]> {
  return inTurn(state.inside.getStore() ?? state.outermost, connection.identity, async () => {
    const sent: string[] = [];
    const stop = await watch(connection, (sql) => sent.push(sql));
    state.running++;
    try {
      await state.inside.run(new WeakMap(), async () => await action()).catch(keepLocation);
      return sent;
    } finally {
      stop();
      // While it is enabled, every promise of the process costs more.
      if (--state.running === 0) state.inside.disable();
    }
  });
}

async function watch(connection: Connection, onSql: (sql: string) => void): Promise<() => void> {
  try {
    return await connection.watch(onSql);
  } catch (error) {
    throw rejection(error);
  }
}
