// Template literal types, such as `${number}px`.
import type { Template } from './param.js';

/** As in TypeScript, each `${…}` ends at the first occurrence of the literal text that follows it. */
export function matchesTemplate({ texts, holes }: Template, text: string): boolean {
  const [first, last] = [texts[0]!, texts.at(-1)!];
  if (text.length < first.length + last.length || !text.startsWith(first) || !text.endsWith(last))
    return false;
  let rest = text.slice(first.length, text.length - last.length);
  return holes.every((hole, index) => {
    const next = texts[index + 1]!;
    const isLast = index === holes.length - 1;
    // Of two adjacent placeholders, the first takes one character.
    const endBeforeNext = next ? rest.indexOf(next) : Math.min(rest.length, 1) || -1;
    const end = isLast ? rest.length : endBeforeNext;
    const piece = rest.slice(0, end);
    rest = rest.slice(end + next.length);
    if (end < 0 || hole === 'string') return end >= 0;
    return hole === 'bigint'
      ? /^-?(?:0|[1-9]\d*)$/.test(piece)
      : /^\S+$/.test(piece) && Number.isFinite(Number(piece));
  });
}

/** A template as help shows it: `<number>px`. */
export const templateText = ({ texts, holes }: Template): string =>
  texts.reduce(
    (text, next, index) =>
      `${text}<${holes[index - 1] === 'string' ? 'text' : holes[index - 1]}>${next}`,
  );
