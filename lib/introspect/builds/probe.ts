import { tryReadBytes } from '../../system/files.js';
import { captureOrigin } from '../../system/origin.js';
import { PROBE_TEXT } from './probe-text.js';

declare const FNCLI_PROBE: () => unknown;
/** Calls `fn` from a frame with a file name. In a bundle, the reader's own frames have none. */
declare const FNCLI_CALL: <T>(fn: () => T) => [T];

const callerFile = (): string | undefined => captureOrigin(callerFile).files[0];
const ownFile = (): string | undefined => FNCLI_CALL(callerFile)[0];

/** Removes fncli's own files, which are outside node_modules when the package is linked. */
export function withoutOwnFiles(paths: string[]): string[] {
  const distDirectory = /^(.*[\\/])parts[\\/]\w+\.c?js$/.exec(ownFile() ?? '')?.[1];
  return distDirectory === undefined
    ? paths
    : paths.filter((path) => !path.startsWith(distDirectory));
}

function isProbeIntactOnDisk(): boolean {
  const file = ownFile();
  const content = file === undefined ? 'missing' : tryReadBytes(file);
  return typeof content !== 'string' && content.includes(PROBE_TEXT);
}

let lossy: boolean | undefined;

/** Whether fncli, and so the program too, was bundled by a tool that drops comments or names. */
export function isLossyBundle(): boolean {
  // Bun and test runners rewrite code as they load it, so the file on disk has the last word.
  lossy ??= String(FNCLI_PROBE) !== PROBE_TEXT && !isProbeIntactOnDisk();
  return lossy;
}
