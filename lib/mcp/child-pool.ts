// A server's child processes. This limits how many run at once, and makes sure that each ends.
import type { ChildProcess } from 'node:child_process';
import { builtin } from '../system/builtin.js';
import { REQUEST_VARIABLE, type Launch } from './launch.js';
import { OutputBuffer, MAX_OUTPUT_BYTES, type ChildResult } from './output.js';
import { STOP_GRACE_MS, type ToolCall, type ChildMessage, type ChildRequest } from './request.js';
import { restartArguments } from './restart.js';
import { isWindows, killTree, sendSignal } from './kill.js';

const MAX_RUNNING = 8;
/** How long to wait for output after a child exits while another process has its pipes open. */
const LATE_OUTPUT_MS = 100;

type OnProgress = (progress: { progress: number; message?: string }) => void;

const uniqueName = (): string => `fncli-${builtin('node:crypto').randomUUID()}`;
const delay = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** JSON.stringify would turn an out-of-range number, such as 1e999, into null. */
function refuseInfinity(key: string, value: unknown): unknown {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  throw new RangeError(`the number for ${JSON.stringify(key)} is too large`);
}

/** One child process, together with any processes that it starts. */
class Child {
  /** Resolves when the process has ended, or earlier if it reports that its command has. */
  readonly ended: Promise<ChildResult>;
  private readonly process: ChildProcess;
  private readonly requestFile: string;
  private readonly stopFile: string;
  private groupEnded = false;
  private stopping: Promise<void> | undefined;

  constructor(launch: Launch, words: string[], call?: ToolCall, onProgress?: OnProgress) {
    // The path is visible in the child's environment, so it must not contain the marker.
    const [marker, name] = [uniqueName(), uniqueName()];
    this.requestFile = builtin('node:path').join(builtin('node:os').tmpdir(), name);
    this.stopFile = `${this.requestFile}.stop`;
    const request: ChildRequest = { marker, serverPid: process.pid, stopFile: this.stopFile, call };
    const text = JSON.stringify(request, refuseInfinity);
    builtin('node:fs').writeFileSync(this.requestFile, text, { flag: 'wx', mode: 0o600 });
    try {
      this.process = builtin('node:child_process').spawn(process.execPath, words, {
        cwd: launch.cwd,
        env: { ...launch.env, [REQUEST_VARIABLE]: this.requestFile },
        stdio: ['ignore', 'pipe', 'pipe'],
        // In its own process group, a signal also reaches the processes that the command starts.
        detached: !isWindows,
        windowsHide: true,
      });
    } catch (error) {
      this.removeFiles();
      throw error;
    }
    this.process.on('exit', () => this.removeFiles()).on('error', () => this.removeFiles());
    this.ended = this.collectOutput(request, onProgress);
  }

  private removeFiles(): void {
    for (const path of [this.requestFile, this.stopFile])
      builtin('node:fs').rmSync(path, { force: true });
  }

  private collectOutput(
    { marker, call }: ChildRequest,
    onProgress?: OnProgress,
  ): Promise<ChildResult> {
    const child = this.process;
    return new Promise((resolve, reject) => {
      const attachments: ChildResult['attachments'] = [];
      let streamsDone = 0;
      function onMessage(message: ChildMessage): void {
        if (message.kind === 'progress') onProgress?.(message);
        else if (message.kind === 'done') {
          if (++streamsDone === 2) resolve({ ...output, code: message.code, signal: null });
        } else if (message.mimeType)
          attachments.push({ data: message.data, mimeType: message.mimeType });
        else attachments.at(-1)!.data += message.data;
      }
      const stdout = new OutputBuffer(
        marker,
        'start',
        onMessage,
        call ? MAX_OUTPUT_BYTES : Infinity,
      );
      const stderr = new OutputBuffer(marker, 'end', onMessage);
      const output = { stdout, stderr, attachments };
      child.stdout?.on('data', (chunk) => stdout.add(chunk));
      child.stderr?.on('data', (chunk) => stderr.add(chunk));
      const end = (): void =>
        resolve({ ...output, code: child.exitCode, signal: child.signalCode });
      child.on('error', reject).on('close', end);
      // setImmediate lets a busy server first read the output that is already in the pipes.
      child.on('exit', () => setTimeout(() => setImmediate(end), LATE_OUTPUT_MS).unref());
    });
  }

  get hasExited(): boolean {
    return this.process.exitCode !== null || this.process.signalCode !== null;
  }

  /** Asks the child itself to end, and leaves alone any processes that it started. */
  askToExit(): void {
    if (!this.hasExited) builtin('node:fs').writeFileSync(this.stopFile, '');
  }

  /** Whether the child, or any process in its group, is still running. */
  get alive(): boolean {
    const { pid } = this.process;
    if (pid === undefined || this.groupEnded) return false;
    // The id of an empty process group may be reused, so it is never checked again.
    this.groupEnded = this.hasExited && (isWindows || !sendSignal(-pid, 0));
    return !this.groupEnded;
  }

  /** Sends SIGTERM only once, because a second one would end a command that is cleaning up. */
  stop(): Promise<void> {
    return (this.stopping ??= this.terminate());
  }

  private async terminate(): Promise<void> {
    if (!this.alive) return;
    if (isWindows) this.askToExit();
    else sendSignal(-this.process.pid!, 'SIGTERM');
    for (const end = Date.now() + STOP_GRACE_MS; this.alive && Date.now() < end;) await delay(10);
    this.kill();
  }

  kill(): void {
    if (this.alive) killTree(this.process.pid!);
    this.removeFiles();
  }
}

export class ChildPool {
  private readonly words: string[];
  private readonly active = new Set<Child>();
  private readonly waiting: (() => void)[] = [];
  /** Children that have answered and have not exited, oldest first. */
  private lingering: Child[] = [];
  private freeSlots = MAX_RUNNING;
  private closed = false;

  constructor(private readonly launch: Launch) {
    this.words = restartArguments(launch);
    process.on('exit', () => this.active.forEach((child) => child.kill()));
  }

  /** Runs a tool call, or lists the tools if there is no `call`. Waiting calls start in order. */
  async run(call?: ToolCall, signal?: AbortSignal, onProgress?: OnProgress): Promise<ChildResult> {
    if (this.freeSlots > 0) this.freeSlots--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      if (this.closed || signal?.aborted) throw new Error('the call was cancelled');
      const child = new Child(this.launch, this.words, call, onProgress);
      this.active.add(child);
      signal?.addEventListener('abort', () => void child.stop());
      const result = await child.ended.finally(() => this.removeWhenEnded(child));
      this.lingering = [...this.lingering, child].filter(({ hasExited }) => !hasExited);
      if (this.lingering.length > MAX_RUNNING) this.lingering.shift()!.askToExit();
      return result;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.freeSlots++;
    }
  }

  /** Tracks a child while its background processes run, so that they end with the connection. */
  private removeWhenEnded(child: Child): void {
    if (child.alive) setTimeout(() => this.removeWhenEnded(child), 250).unref();
    else this.active.delete(child);
  }

  async close(): Promise<void> {
    this.closed = true;
    const stops = Array.from(this.active, (child) => child.stop().then(() => child.ended));
    await Promise.allSettled(stops);
  }
}
