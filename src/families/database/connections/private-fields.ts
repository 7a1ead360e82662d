import type { Runtime } from 'node:inspector';
import { runInThisContext } from 'node:vm';

const KEY = 'expect-assertive.private-fields';
const EXCHANGE = `globalThis[Symbol.for('${KEY}')]`;

interface Answer {
  result?: Runtime.RemoteObject;
  privateProperties?: { name: string; value?: Runtime.RemoteObject }[];
}

/**
 * The objects in the `#fields` of an object, by name. Kysely, Prisma and @libsql/client keep their
 * driver in one, and what they pass on has lost types, digits and columns. Node's inspector reads
 * such fields inside this thread, without a port. Where there is none, no field is found.
 */
export function privateFields(object: unknown): Record<string, unknown> {
  const fields = {};
  // The inspector evaluates in the main realm, and Jest runs this file in another.
  const main = runInThisContext('globalThis') as Record<symbol, unknown>;
  main[Symbol.for(KEY)] = { object, fields };
  try {
    copyFields();
  } catch {
    // The caller names what it could not reach.
  } finally {
    delete main[Symbol.for(KEY)];
  }
  return fields;
}

function copyFields(): void {
  const session = new (process.getBuiltinModule('node:inspector').Session)();
  // A session with its own thread answers before `post` returns.
  const ask = (method: string, params: object): Answer => {
    let answer: Answer = {};
    session.post(method, params, (_, result) => (answer = result ?? {}));
    return answer;
  };
  session.connect();
  try {
    const { result } = ask('Runtime.evaluate', { expression: `${EXCHANGE}.object` });
    const own = ask('Runtime.getProperties', { objectId: result?.objectId, ownProperties: true });
    for (const { name, value } of own.privateProperties ?? []) {
      if (value?.type !== 'object' && value?.type !== 'function') continue;
      ask('Runtime.callFunctionOn', {
        objectId: result?.objectId,
        functionDeclaration: `(name, value) => { ${EXCHANGE}.fields[name] = value; }`,
        arguments: [{ value: name }, value.objectId ? { objectId: value.objectId } : {}],
      });
    }
  } finally {
    session.disconnect();
  }
}
