// A process has one environment and one stdin, so a run that replaces either must run alone.

interface Job {
  exclusive: boolean;
  start(): void;
}

const running = new Set<Job>();
const waiting: Job[] = [];

function startReadyJobs(): void {
  for (let next = waiting[0]; next; next = waiting[0]) {
    const [other] = running;
    if (other && (other.exclusive || next.exclusive)) return;
    running.add(waiting.shift()!);
    next.start();
  }
}

/** Queues the work. It starts synchronously if it does not have to wait for another run. */
export function enqueueRun<T>(exclusive: boolean, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve) => {
    const end = (): void => {
      running.delete(job);
      startReadyJobs();
    };
    const job: Job = { exclusive, start: () => resolve(work().finally(end)) };
    waiting.push(job);
    startReadyJobs();
  });
}
