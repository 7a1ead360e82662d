export type MaybePromise<Result> = Result | Promise<Result>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

/** Like `then`, but stays synchronous when the value is already in hand. */
export function andThen<Input, Output>(
  value: MaybePromise<Input>,
  next: (value: Input) => MaybePromise<Output>,
): MaybePromise<Output> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}
