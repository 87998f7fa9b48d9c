import { tryReadBytes } from '../../system/files.js';
import { loader } from '../../system/loader.js';
import { callerFile } from '../../system/origin.js';
import { PROBE_TEXT } from './probe-text.js';

const probeFile = (): string | undefined => loader?.probe?.call(callerFile)[0];

/** Whether a file is a bundle that contains this copy of fncli. */
export const containsFncli = (path: string): boolean => path === probeFile();

/** Removes fncli's own files, which are outside node_modules when the package is linked. */
export function withoutOwnFiles(paths: string[]): string[] {
  const dist =
    loader?.directory ?? /^(.*)[\\/]static[\\/]verbatim\.js$/.exec(probeFile() ?? '')?.[1];
  const isOwn = (path: string): boolean =>
    path.startsWith(`${dist}/`) || path.startsWith(`${dist}\\`);
  return dist === undefined ? paths : paths.filter((path) => !isOwn(path));
}

function isProbeIntactOnDisk(): boolean {
  const file = probeFile();
  const content = file === undefined ? 'missing' : tryReadBytes(file);
  return typeof content !== 'string' && content.includes(PROBE_TEXT);
}

let lossy: boolean | undefined;

/** Whether fncli, and so the program too, was bundled by a tool that drops comments or names. */
export function isLossyBundle(): boolean {
  // Without a probe, fncli is running from its installed files.
  if (!loader?.probe) return false;
  // Bun and test runners rewrite code as they load it, so the file on disk has the last word.
  lossy ??= String(loader.probe.fn) !== PROBE_TEXT && !isProbeIntactOnDisk();
  return lossy;
}
