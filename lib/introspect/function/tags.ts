import type { Tags } from '../../signature/signature.js';
import { paramDetailsWhere, tagFormOf } from '../../tables/details.js';
import { VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import { isFence, reflow } from './comment-text.js';
import { withoutStandardTags } from './standard-tags.js';

const TAG = new RegExp(`(?<=^|\\s)@(${paramDetailsWhere(({ tag }) => tag).join('|')})(?=\\s|$)`);
/** What is taken from a comment that was not written for fncli. */
const UNIVERSAL = ['default', ...paramDetailsWhere(({ standardTag }) => standardTag)];
const ARM = String.raw`(?:(?:${VALUE_TYPE_NAMES.join('|')}|true|false|null)(?:\[\])?|'[^']*'|"[^"]*"|-?\d+)`;
/** A tuple or a union is one type, though it may have spaces in it. */
const COMPOUND_TYPE = new RegExp(String.raw`^(\[[^\]]*\]|${ARM}(?: *\| *${ARM})+)(?=\s|$)`);
const WORD = /"([^"]*)"|'([^']*)'|\S+/g;

/** The words of a tag. Quotes keep a word whole, and commas between words are allowed. */
export function wordsOf(text: string): string[] {
  return [...text.matchAll(WORD)].flatMap(
    ([bare, double, single]) => double ?? single ?? bare.split(/[,|]/).filter(Boolean),
  );
}

/** Sets one tag from the text after it, and returns the text that it did not take. */
function take(tags: Tags, name: string, text: string): string {
  const takes = tagFormOf(name);
  if (takes === 'nothing') {
    tags[name] = true;
    return text;
  }
  if (takes === 'word') {
    const compound = name === 'type' && COMPOUND_TYPE.exec(text);
    const [whole = '', ...forms] =
      (compound || /^(?:"([^"]*)"|'([^']*)'|(\{.*\}|\S+))/.exec(text)) ?? [];
    tags[name] = forms.find((form) => form !== undefined) ?? true;
    return text.slice(whole.length).trim();
  }
  const earlier = tags[name];
  if (takes === 'line') tags[name] = text || true;
  else tags[name] = [...(Array.isArray(earlier) ? earlier : []), ...wordsOf(text)];
  return '';
}

/**
 * Splits a parameter's comment into its description and its tags. A tag ends with its line.
 * `foreign` is for the declarations of a package.
 */
export function readTags(comment: string, foreign = false): Tags | undefined {
  const [lines, tags]: [string[], Tags] = comment.includes('@')
    ? withoutStandardTags(comment, foreign)
    : [[comment], {}];
  let fenced = false;
  const prose = lines.flatMap((line) => {
    if (isFence(line)) fenced = !fenced;
    const [before = '', ...tagged] = line.includes('@') && !fenced ? line.split(TAG) : [];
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
  const kept = Object.entries(tags).filter(([name]) => !foreign || UNIVERSAL.includes(name));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
