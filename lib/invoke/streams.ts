// Keeps a run from closing the real stdout and stderr, which belong to the test runner.
import type { Undo } from './replace.js';

type Listener = (...args: unknown[]) => void;

/** The listeners that one run has added to the real streams. */
export class RunListeners {
  private readonly added: { stream: NodeJS.WriteStream; event: string; listener: Listener }[] = [];

  add(stream: NodeJS.WriteStream, event: string, listener: Listener): void {
    this.added.push({ stream, event, listener });
  }

  /** Emits an event to this run's listeners only. Others would treat the stream as closed. */
  emit(target: NodeJS.WriteStream, name: string, ...args: unknown[]): void {
    for (const { stream, event, listener } of this.added.slice()) {
      if (stream !== target || event !== name || !stream.listeners(event).includes(listener))
        continue;
      if (name !== 'error') stream.off(event, listener);
      listener.apply(stream, args);
    }
  }

  /** `pipeline` leaves its listeners on the stream, where they would pile up over many runs. */
  removeAll(): void {
    for (const { stream, event, listener } of this.added) stream.off(event, listener);
  }
}

export function recordListeners(
  stream: NodeJS.WriteStream,
  current: () => RunListeners | undefined,
): Undo {
  const record = (event: string, listener: Listener): void =>
    current()?.add(stream, event, listener);
  stream.on('newListener', record);
  return () => stream.off('newListener', record);
}
