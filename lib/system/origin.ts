import { HANDED } from '../signature/embedded.js';
import type { Embedded } from '../signature/embedded.js';

/** Where a program was started from, which is where the search for its source begins. */
export interface Origin {
  /** The files on the call stack, innermost first. */
  files: string[];
  /** The target is the exports of the first file, and no call to fncli mentions it. */
  exported?: boolean;
  /** The stack as text. Only this has lines that hold under tsx, and it is slow to make. */
  trace?: { stack?: string };
  /** The records that a plugin bound to this call. Nothing is then searched for. */
  handed?: Embedded[];
}

const FRAMES = 10;

/** A path, or a URL that is not a file's. Undefined for `[eval]`, `node:…` and the like. */
export function pathOf(name: string | null | undefined): string | undefined {
  if (!name || name.startsWith('node:')) return undefined;
  // The commonest names get by without a regular expression, which has to be compiled.
  if (!name.startsWith('file://')) {
    return name[0] === '/' || /^(?:\\\\|\w:[\\/]|https?:)/.test(name) ? name : undefined;
  }
  const path = decodeURIComponent(name.slice('file://'.length).split('?')[0]!.split('#')[0]!);
  if (process.platform !== 'win32') return path;
  return (path[0] === '/' ? path.slice(1) : `//${path}`).replaceAll('/', '\\');
}

/** The origin of the call to `entry` that is under way. */
export function originOf(entry: (...args: never[]) => unknown): Origin {
  const slots = globalThis as Record<symbol, Embedded[] | undefined>;
  const handed = slots[Symbol.for(HANDED)];
  if (handed) {
    slots[Symbol.for(HANDED)] = undefined;
    return { files: process.argv.slice(1, 2), handed };
  }
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] | string } = {};
  const trace = {};
  let sites: typeof holder.stack;
  // Reflect.set does not throw where the built-in objects are frozen.
  Reflect.set(Error, 'stackTraceLimit', FRAMES);
  Reflect.set(Error, 'prepareStackTrace', (_: Error, frames: NodeJS.CallSite[]) => frames);
  try {
    Error.captureStackTrace(holder, entry);
    sites = holder.stack;
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Error.captureStackTrace(trace, entry);
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
  const names = Array.isArray(sites) ? sites.map((site) => site.getFileName()) : [];
  // A tail call, or a callback such as `.then(fncli)`, leaves the caller off the stack.
  const files = [...names, process.argv[1]].map(pathOf).filter((file) => file !== undefined);
  return { files: [...new Set(files)], trace };
}
