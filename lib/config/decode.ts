import { ConfigError, configErrorAt } from './config-error.js';

const NOT_TEXT = 'this is not UTF-8 or UTF-16 text (save the file as UTF-8)';

function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte order mark, a zero byte reveals UTF-16, because the first character is ASCII.
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

/** Decodes UTF-8 or UTF-16, and drops the byte order mark. Throws a `ConfigError` otherwise. */
export function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    // Builds of Node.js without full ICU cannot decode big-endian text.
    const swapped = encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes;
    const decoder = new TextDecoder(encoding === 'utf-8' ? encoding : 'utf-16le', { fatal: true });
    text = decoder.decode(swapped);
  } catch {
    if (encoding !== 'utf-8') throw new ConfigError(NOT_TEXT);
    // The bytes do not determine a code page, so fncli does not guess one.
    const lossy = new TextDecoder().decode(bytes);
    throw configErrorAt(lossy, lossy.indexOf('\ufffd'), NOT_TEXT);
  }
  if (text.includes('\0')) throw configErrorAt(text, text.indexOf('\0'), NOT_TEXT);
  // Some tools add a byte order mark to a file that already has one.
  return text.replace(/^\ufeff+/, '');
}
