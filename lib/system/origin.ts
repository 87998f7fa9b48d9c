import { PLUGIN_RECORDS_KEY, type Embedded } from '../signature/embedded.js';

/** Where fncli was called from. The search for a function's source begins there. */
export interface Origin {
  /** The files on the call stack, innermost first. */
  files: string[];
  /** The target is the first file's exports, as in `fncli run`, so the file has no call of fncli. */
  targetIsExports?: boolean;
  /** The stack as a string. It is slow to format, but only its line numbers are right under tsx. */
  trace?: { stack?: string };
  /** The records that a bundler plugin attached to this call. With these, no source is read. */
  pluginRecords?: Embedded[];
}

const MAX_FRAMES = 10;

/** Converts a stack frame's file name to a path or an HTTP URL. `[eval]` and `node:fs` have none. */
export function framePath(name: string | null | undefined): string | undefined {
  if (!name || name.startsWith('node:')) return undefined;
  // The common cases avoid regular expressions, because compiling one slows start-up.
  if (!name.startsWith('file://')) {
    return name[0] === '/' || /^(?:\\\\|\w:[\\/]|https?:)/.test(name) ? name : undefined;
  }
  const path = decodeURIComponent(name.slice('file://'.length).split('?')[0]!.split('#')[0]!);
  if (process.platform !== 'win32') return path;
  return (path[0] === '/' ? path.slice(1) : `//${path}`).replaceAll('/', '\\');
}

/** Finds out where the current call of `entry` came from. */
export function captureOrigin(entry: (...args: never[]) => unknown): Origin {
  const globals = globalThis as Record<symbol, Embedded[] | undefined>;
  const pluginRecords = globals[Symbol.for(PLUGIN_RECORDS_KEY)];
  if (pluginRecords) {
    globals[Symbol.for(PLUGIN_RECORDS_KEY)] = undefined;
    return { files: process.argv.slice(1, 2), pluginRecords };
  }
  const { prepareStackTrace, stackTraceLimit } = Error;
  const structured: { stack?: NodeJS.CallSite[] | string } = {};
  const trace = {};
  let sites: typeof structured.stack;
  // Unlike an assignment, Reflect.set does not throw under `--frozen-intrinsics`.
  Reflect.set(Error, 'stackTraceLimit', MAX_FRAMES);
  Reflect.set(Error, 'prepareStackTrace', (_: Error, frames: NodeJS.CallSite[]) => frames);
  try {
    Error.captureStackTrace(structured, entry);
    sites = structured.stack;
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Error.captureStackTrace(trace, entry);
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
  const names = Array.isArray(sites) ? sites.map((site) => site.getFileName()) : [];
  // A tail call, or a callback such as `.then(fncli)`, leaves the caller off the stack.
  const files = [...names, process.argv[1]].map(framePath).filter((file) => file !== undefined);
  return { files: [...new Set(files)], trace };
}

/** Returns the file of the code that calls this function. */
export const callerFile = (): string | undefined => captureOrigin(callerFile).files[0];
