import { tryReadText } from '../system/files.js';

/** Returns undefined if the file is missing or cannot be read. */
export function readText(path: string): string | undefined {
  const content = tryReadText(path);
  return typeof content === 'string' ? undefined : content.text;
}
