/** A fault in a config file. The message follows the file's name. */
export class Broken extends Error {}

/** A fault at a place in the file's text. */
export function brokenAt(text: string, offset: number, what: string): Broken {
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  return new Broken(`line ${line}: ${what}`);
}
