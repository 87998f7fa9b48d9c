// Colours are added after the layout, so that they can never change it.

/**
 * Bold and dim keep the terminal's own text colour. Of the standard colours, red and magenta are
 * the ones that can be read on both white and black.
 */
const STYLES = {
  heading: '1;4',
  literal: '1',
  placeholder: '35',
  note: '2',
  alert: '1;31',
};

/** A piece of text and its style. */
export type Span = [text: string, style?: keyof typeof STYLES];

/** Colours a string that consists of these spans, even if wrapping has changed its whitespace. */
export function paint(text: string, spans: Span[]): string {
  let painted = '';
  let end = 0;
  for (const [content, style] of spans) {
    const start = end;
    for (let left = content.replaceAll(/\s/g, '').length; left > 0 && end < text.length; end++) {
      if (/\S/.test(text[end]!)) left--;
    }
    const part = text.slice(start, end);
    // util.styleText would decide for itself by looking at process.stdout, on some versions.
    painted += style ? part.replaceAll(/\S(?:.*\S)?/g, `\x1b[${STYLES[style]}m$&\x1b[0m`) : part;
  }
  return painted + text.slice(end);
}

/** Applies `style` to what the pattern's only group captures, and `rest` to everything else. */
export const spansOf = (text: string, pattern: RegExp, style: Span[1], rest?: Span[1]): Span[] =>
  text.split(pattern).map((part, index) => [part, index % 2 ? style : rest]);
