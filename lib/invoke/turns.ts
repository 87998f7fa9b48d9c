// A process has one environment and one input, so a run that is given its own has to run alone.

interface Turn {
  alone: boolean;
  start(): void;
}

const running = new Set<Turn>();
const waiting: Turn[] = [];

function startThoseThatCan(): void {
  for (let next; (next = waiting[0]);) {
    const [other] = running;
    if (other && (other.alone || next.alone)) return;
    running.add(waiting.shift()!);
    next.start();
  }
}

/** Does the work in its turn, and at once when nothing is in the way. */
export function inTurn<T>(alone: boolean, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve) => {
    const end = (): void => {
      running.delete(turn);
      startThoseThatCan();
    };
    const turn: Turn = { alone, start: () => resolve(work().finally(end)) };
    waiting.push(turn);
    startThoseThatCan();
  });
}
