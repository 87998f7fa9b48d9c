// Splits and quotes words as bash does. COMP_WORDS is of no use: it splits at `=` and `:`.

export type Quote = '' | '"' | "'";

export interface Split {
  /** The unquoted words. The last is the one at the cursor, and may be empty. */
  words: string[];
  /** The quote that is still open at the end. */
  quote: Quote;
  /** The last word is the file of a redirection, which the program never sees. */
  redirected: boolean;
}

/** Nothing is expanded, so nothing on the line is run. */
export function splitLine(text: string): Split {
  const words: string[] = [];
  let word: string | undefined;
  let quote: Quote = '';
  let redirected = false;
  const add = (char: string): void => void (word = (word ?? '') + char);
  const finish = (): void => {
    if (word === undefined) return;
    if (!redirected) words.push(word);
    [word, redirected] = [undefined, false];
  };
  for (let at = 0; at < text.length; at++) {
    const char = text[at]!;
    const next = text[at + 1] ?? '';
    if (char === quote) quote = '';
    else if (char === '\\' && (!quote || (quote === '"' && '$`"\\\n'.includes(next)))) {
      if (next !== '\n') add(next);
      at++;
    } else if (quote) add(char);
    else if (char === '"' || char === "'") {
      quote = char;
      add('');
    } else if ('<>&'.includes(char)) {
      if (/^\d$/.test(word ?? '') && !redirected) word = undefined;
      finish();
      redirected = true;
    } else if (' \t\n'.includes(char)) finish();
    else add(char);
  }
  return { words: [...words, word ?? ''], quote, redirected };
}

/** Escapes a string so that bash reads it literally inside `quote`. */
export function escapeIn(quote: Quote, text: string): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  // A backslash would stop history expansion too, but would stay in the word.
  if (quote === '"') return text.replaceAll(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"');
  return text.replaceAll(/[^\w%+,./:=@~\u0080-\uffff-]|(?<=^|[:=])~/g, '\\$&');
}
