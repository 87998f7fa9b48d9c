import { PARAMETER_TAGS } from '../../signature.js';
import type { Tags } from '../../signature.js';
import { reflow } from './comment-text.js';

const TAG = new RegExp(`(?<=^|\\s)@(${Object.keys(PARAMETER_TAGS).join('|')})(?=\\s|$)`);
const WORD = /"([^"]*)"|'([^']*)'|\S+/g;

/** The words of a tag. Quotes keep a word whole, and commas between words are allowed. */
export function wordsOf(text: string): string[] {
  return [...text.matchAll(WORD)].flatMap(
    ([bare, double, single]) => double ?? single ?? bare.split(/[,|]/).filter(Boolean),
  );
}

/** Sets one tag from the text after it, and returns the text that it did not take. */
function take(tags: Tags, name: string, text: string): string {
  const takes = PARAMETER_TAGS[name];
  if (takes === 'nothing') {
    tags[name] = true;
    return text;
  }
  if (takes === 'word') {
    const [whole = '', ...forms] = /^(?:"([^"]*)"|'([^']*)'|(\{.*\}|\S+))/.exec(text) ?? [];
    tags[name] = forms.find((form) => form !== undefined) ?? true;
    return text.slice(whole.length).trim();
  }
  const earlier = tags[name];
  if (takes === 'line') tags[name] = text || true;
  else tags[name] = [...(Array.isArray(earlier) ? earlier : []), ...wordsOf(text)];
  return '';
}

/** Splits a parameter's comment into its description and its tags. A tag ends with its line. */
export function readTags(comment: string): Tags | undefined {
  const tags: Tags = {};
  const prose = comment.split('\n').flatMap((line) => {
    const [before = '', ...tagged] = line.includes('@') ? line.split(TAG) : [];
    if (tagged.length === 0) return [line];
    const left = [before.trim()];
    for (let i = 0; i < tagged.length; i += 2) {
      const text = tagged[i + 1]!.trim();
      // A comma may stand between tags, as in `@min 1, @max 5`.
      const parted = i + 2 < tagged.length && /\w,$/.test(text);
      left.push(take(tags, tagged[i]!, parted ? text.slice(0, -1) : text));
    }
    return left.filter(Boolean).join(' ') || [];
  });
  const description = reflow(prose.join('\n'));
  if (description) tags.description ??= description;
  return Object.keys(tags).length > 0 ? tags : undefined;
}
