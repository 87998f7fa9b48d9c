/**
 * Compiles a pattern with Unicode properties when it is first used. A literal would load their
 * tables when the file is parsed, which costs up to 2 ms even in a run that never reaches it.
 */
export function unicodePattern(source: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, 'u'));
}
