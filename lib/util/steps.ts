/**
 * Work that may have to wait. It yields a value and gets back what the value resolves to. Unlike
 * an async function, it stays synchronous for as long as nothing yielded is a promise.
 */
export type Steps<T> = Generator<unknown, T, unknown>;

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';

function advance<T>(steps: Steps<T>, from: IteratorResult<unknown, T>): T | Promise<T> {
  let step = from;
  while (!step.done && !isThenable(step.value)) step = steps.next(step.value);
  if (step.done) return step.value;
  return Promise.resolve(step.value).then(
    (value) => advance(steps, steps.next(value)),
    (error) => advance(steps, steps.throw(error)),
  );
}

/** Runs the steps synchronously until one yields a promise, and then continues asynchronously. */
export async function runSteps<T>(steps: Steps<T>): Promise<T> {
  return advance(steps, steps.next());
}
