/** The last piece of work in line for each connection. */
export type Turns = WeakMap<object, Promise<unknown>>;

/** Starts `work` when everything that asked for that connection earlier has ended. */
export function inTurn<Outcome>(
  turns: Turns,
  connection: object,
  work: () => Promise<Outcome>,
): Promise<Outcome> {
  const outcome = (turns.get(connection) ?? Promise.resolve()).then(work);
  const ignore = (): void => undefined;
  turns.set(connection, outcome.then(ignore, ignore));
  return outcome;
}
