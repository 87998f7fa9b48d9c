function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a mark, the first character gives it away, since that one is ASCII.
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

/** The text of a file as editors save it, without its byte order mark. Undefined if it is not text. */
export function decode(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  try {
    // Builds of Node.js without full ICU cannot decode big-endian text.
    const swapped = encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes;
    const decoder = new TextDecoder(encoding === 'utf-8' ? encoding : 'utf-16le', { fatal: true });
    return decoder.decode(swapped);
  } catch {
    return undefined;
  }
}
