import type { Script } from 'node:vm';

/** The large files of the build, which a loader compiles. docs/architecture.md describes them. */
export type ScriptName = 'core' | 'reader' | 'typescript-parser';

/** Code that a bundler can see and change, so that the reader can detect a lossy bundle. */
export interface BundleProbe {
  fn: (...args: never[]) => unknown;
  /** Calls `fn` from a frame with a file name. In a bundle, the reader's own frames have none. */
  call<T>(fn: () => T): [T];
}

export interface StoredCode {
  /** The features that were used by the runs that compiled this code. */
  features: string[];
  bytecode: Buffer;
}

/** A script's place in the code cache. `stored` is absent if the file is missing or unusable. */
export interface CodeCacheEntry {
  key: string;
  path: string;
  stored?: StoredCode;
}

export interface Loader {
  /** Runs a script once, and returns its exports. `imports` are the packages that it may import. */
  load(name: ScriptName, imports?: Record<string, unknown>): unknown;
  /** Present when the scripts are read from the installed package. */
  directory?: string;
  /** Present when the scripts are imported as strings, as they are in a bundle. */
  probe?: BundleProbe;
  /** The features that this process has used. The code cache is extended when one is new to it. */
  features?: Set<string>;
  cachedScripts?: { script: Script; entry: CodeCacheEntry }[];
}

declare const FNCLI_LOADER: Loader | undefined;

/** The loader that compiled this code. It is undefined if the runtime imported the code itself. */
export const loader = typeof FNCLI_LOADER === 'undefined' ? undefined : FNCLI_LOADER;

/** Records that this process uses a feature, so that its code gets cached. Returns `value`. */
export function noteUse<T>(feature: string, value?: T): T {
  loader?.features?.add(feature);
  return value as T;
}
