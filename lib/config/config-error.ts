/** An error in a config file. The caller puts the file's name before the message. */
export class ConfigError extends Error {}

/** Creates an error that names the line of an offset in the file's text. */
export function configErrorAt(text: string, offset: number, what: string): ConfigError {
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  return new ConfigError(`line ${line}: ${what}`);
}
