// The processes of a server: how many run, and that each ends.
import type { ChildProcess } from 'node:child_process';
import { builtin } from '../system/builtin.js';
import { REQUEST_VARIABLE } from './launch.js';
import type { Launch } from './launch.js';
import { Capture, MOST_OUTPUT } from './output.js';
import type { Ended } from './output.js';
import { GRACE } from './request.js';
import type { Call, Request } from './request.js';
import { wordsToRestart } from './restart.js';
import { isAlive, isWindows, killTree, signalGroup } from './signals.js';

const MOST_RUNNING = 8;
/** How long to wait for more output, when a child has ended and something else holds its pipes. */
const LAST_OUTPUT = 100;

const delay = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** JSON would turn a number beyond its range, such as 1e999, into null. */
function finite(key: string, value: unknown): unknown {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  throw new RangeError(`the number for ${JSON.stringify(key)} is too large`);
}

/** One child, and whatever it starts. */
class Child {
  readonly ended: Promise<Ended>;
  private readonly process: ChildProcess;
  private readonly file: string;
  private gone = false;
  private stopping: Promise<void> | undefined;

  constructor(launch: Launch, words: string[], call: Call | undefined) {
    const mark = `fncli-${builtin('node:crypto').randomUUID()}`;
    this.file = builtin('node:path').join(builtin('node:os').tmpdir(), mark);
    const request: Request = { mark, server: process.pid, stopFile: this.stopFile, call };
    const text = JSON.stringify(request, finite);
    builtin('node:fs').writeFileSync(this.file, text, { flag: 'wx', mode: 0o600 });
    try {
      this.process = builtin('node:child_process').spawn(process.execPath, words, {
        cwd: launch.cwd,
        env: { ...launch.env, [REQUEST_VARIABLE]: this.file },
        stdio: ['ignore', 'pipe', 'pipe'],
        // A group of its own, so that a signal reaches what the command starts.
        detached: !isWindows,
        windowsHide: true,
      });
    } catch (error) {
      this.removeFiles();
      throw error;
    }
    const stdout = new Capture(mark, 'start', call ? MOST_OUTPUT : Infinity);
    this.ended = this.watch(stdout, new Capture(mark, 'end')).finally(() => this.removeFiles());
  }

  private get stopFile(): string {
    return `${this.file}.stop`;
  }

  private removeFiles(): void {
    for (const path of [this.file, this.stopFile]) builtin('node:fs').rmSync(path, { force: true });
  }

  private watch(stdout: Capture, stderr: Capture): Promise<Ended> {
    const child = this.process;
    child.stdout?.on('data', (chunk) => stdout.add(chunk));
    child.stderr?.on('data', (chunk) => stderr.add(chunk));
    return new Promise((resolve, reject) => {
      const end = (): void =>
        resolve({ stdout, stderr, code: child.exitCode, signal: child.signalCode });
      child.on('error', reject).on('close', end);
      // The step after the wait lets a busy server read what is already in the pipes.
      child.on('exit', () => setTimeout(() => setImmediate(end), LAST_OUTPUT).unref());
    });
  }

  /** It runs, or has left something running. */
  get alive(): boolean {
    const { pid, exitCode, signalCode } = this.process;
    if (pid === undefined || this.gone) return false;
    // Once a group is empty its id may be reused, so it is never asked after again.
    this.gone = (exitCode !== null || signalCode !== null) && (isWindows || !isAlive(-pid));
    return !this.gone;
  }

  /** Asks once, since a second SIGTERM would end a command that is cleaning up. */
  stop(): Promise<void> {
    return (this.stopping ??= this.terminate());
  }

  private async terminate(): Promise<void> {
    if (!this.alive) return;
    if (isWindows) builtin('node:fs').writeFileSync(this.stopFile, '');
    else signalGroup(this.process.pid!, 'SIGTERM');
    for (const end = Date.now() + GRACE; this.alive && Date.now() < end;) await delay(10);
    this.kill();
  }

  kill(): void {
    if (this.alive) killTree(this.process.pid!);
    this.removeFiles();
  }
}

export class Children {
  private readonly words: string[];
  private readonly living = new Set<Child>();
  private readonly waiting: (() => void)[] = [];
  private free = MOST_RUNNING;
  private closed = false;

  constructor(private readonly launch: Launch) {
    this.words = wordsToRestart(launch);
    process.on('exit', () => this.living.forEach((child) => child.kill()));
  }

  /** Without a call, asks for the list of tools. Calls take their turns in order. */
  async run(call?: Call, signal?: AbortSignal): Promise<Ended> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      if (this.closed || signal?.aborted) throw new Error('the call was cancelled');
      const child = new Child(this.launch, this.words, call);
      this.living.add(child);
      signal?.addEventListener('abort', () => void child.stop());
      return await child.ended.finally(() => this.forget(child));
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  /** What a command left running lasts as long as the connection. */
  private forget(child: Child): void {
    if (child.alive) setTimeout(() => this.forget(child), 250).unref();
    else this.living.delete(child);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(
      Array.from(this.living, (child) => child.stop().then(() => child.ended)),
    );
  }
}
