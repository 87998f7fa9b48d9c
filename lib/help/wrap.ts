import { eastAsianWidth } from 'get-east-asian-width';
import { unicodePattern } from '../text/unicode.js';

/** A non-breaking space. It cannot occur in other text, because `printable` escapes it. */
export const GLUE = '\0';

// oxlint-disable-next-line no-control-regex
const ASCII = /^[\0 -~]*$/;
/** A few words in parentheses, or else one word. */
const PIECE = / *(?:\([^()]{1,28}\)[^ ]*|[^ ]+)/g;
// CJK punctuation, escaped because one wide character makes a whole bundle slower to load.
const CLOSING = /^[\u3001\u3002\uff0c\uff0e\uff1a\uff1b\uff01\uff1f\uff09\u300d\u300f\u3011\u30fc]/;
const OPENING = /[\uff08\u300c\u300e\u3010]$/;
const invisible = unicodePattern('^[\\p{Mark}\\p{Default_Ignorable_Code_Point}]+$');
const emoji = unicodePattern('\\p{Emoji_Presentation}|\\ufe0f');
let segmenter: Intl.Segmenter | undefined;

/** Node.js 20 copies the whole text for each segment, so a long one goes in slices. */
const SLICE = 256;

function graphemesOf(text: string): string[] {
  segmenter ??= new Intl.Segmenter();
  const graphemes: string[] = [];
  for (let at = 0; at < text.length; at += SLICE) {
    // The last two may have been cut, and are segmented again with what follows.
    const slice = graphemes.splice(-2).join('') + text.slice(at, at + SLICE);
    for (const { segment } of segmenter.segment(slice)) graphemes.push(segment);
  }
  return graphemes;
}

function graphemeWidth(grapheme: string): number {
  if (invisible().test(grapheme)) return 0;
  if (emoji().test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0)!);
}

/** How many columns a string takes in a terminal. */
export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  return graphemesOf(text).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);
}

/** The pieces that a line may break between. Wide scripts have no spaces, and break anywhere. */
function piecesOf(line: string, width: number): string[] {
  const words = line
    .match(PIECE)!
    .flatMap((piece) => (widthOf(piece.trim()) <= width ? piece : piece.match(/ *[^ ]+/g)!));
  return words.flatMap((word) => {
    if (ASCII.test(word) || widthOf(word.trim()) <= width) return word;
    const pieces = [''];
    for (const grapheme of graphemesOf(word)) {
      const last = pieces.at(-1)!;
      const joined = !last.trim() || CLOSING.test(grapheme) || OPENING.test(last);
      if (graphemeWidth(grapheme) === 2 && !joined) pieces.push('');
      pieces[pieces.length - 1] += grapheme;
    }
    return pieces;
  });
}

function wrapLine(line: string, width: number, hanging: number | undefined): string[] {
  if (widthOf(line) <= width) return [line];
  if (!line.trim()) return [''];
  // The rest of a list item lines up with its text, and the rest of an indented line goes further in.
  const lead = /^ *(?:[-*]|\d+\.) /.exec(line)?.[0] ?? /^ */.exec(line)![0].replace(' ', '   ');
  const indent = ' '.repeat(hanging ?? lead.length);
  const [first, ...pieces] = piecesOf(line, width - indent.length);
  const lines = [first!];
  let used = widthOf(first!);
  for (const piece of pieces) {
    used += widthOf(piece);
    if (used <= width) lines[lines.length - 1] += piece;
    else {
      lines.push(indent + piece.trimStart());
      used = widthOf(lines.at(-1)!);
    }
  }
  return lines;
}

/** Breaks text at spaces, and keeps a long word whole. `hanging` indents the lines that this adds. */
export const wrap = (text: string, width: number, hanging?: number): string[] =>
  text.split('\n').flatMap((line) => wrapLine(line, width, hanging));
