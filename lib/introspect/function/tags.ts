import type { Tags } from '../../signature/signature.js';
import { paramDetailsWhere, tagFormOf } from '../../tables/details.js';
import { VALUE_TYPE_NAMES } from '../../tables/value-types.js';
import { isFence, reflow } from './comment-text.js';
import { withoutStandardTags } from './standard-tags.js';

const TAG = new RegExp(`(?<=^|\\s)@(${paramDetailsWhere(({ tag }) => tag).join('|')})(?=\\s|$)`);
/** The tags that are also read from a package's comments, which were not written for fncli. */
const PACKAGE_TAGS = ['default', ...paramDetailsWhere(({ standardTag }) => standardTag)];
const MEMBER = String.raw`(?:(?:${VALUE_TYPE_NAMES.join('|')}|true|false|null)(?:\[\])?|'[^']*'|"[^"]*"|-?\d+)`;
/** A tuple or a union after `@type` is one value, even if it contains spaces. */
const COMPOUND_TYPE = new RegExp(String.raw`^(\[[^\]]*\]|${MEMBER}(?: *\| *${MEMBER})+)(?=\s|$)`);
const WORD = /"([^"]*)"|'([^']*)'|\S+/g;

/** Splits a tag's text at spaces, commas and `|`. A quoted word is kept whole. */
export function splitTagWords(text: string): string[] {
  return [...text.matchAll(WORD)].flatMap(
    ([bare, double, single]) => double ?? single ?? bare.split(/[,|]/).filter(Boolean),
  );
}

/** Sets one tag from the text that follows it, and returns the unused text. */
function consumeTag(tags: Tags, name: string, text: string): string {
  const tagForm = tagFormOf(name);
  if (tagForm === 'nothing') {
    tags[name] = true;
    return text;
  }
  if (tagForm === 'word') {
    const compound = name === 'type' && COMPOUND_TYPE.exec(text);
    const [whole = '', ...forms] =
      (compound || /^(?:"([^"]*)"|'([^']*)'|(\{.*\}|\S+))/.exec(text)) ?? [];
    tags[name] = forms.find((form) => form !== undefined) ?? true;
    return text.slice(whole.length).trim();
  }
  const earlier = tags[name];
  if (tagForm === 'line') tags[name] = text || true;
  else tags[name] = [...(Array.isArray(earlier) ? earlier : []), ...splitTagWords(text)];
  return '';
}

/**
 * Splits a parameter's comment into its description and its tags. A tag ends with its line.
 * `fromPackage` means that the comment is in a package's declaration file.
 */
export function readTags(comment: string, fromPackage = false): Tags | undefined {
  const [lines, tags]: [string[], Tags] = comment.includes('@')
    ? withoutStandardTags(comment, fromPackage)
    : [[comment], {}];
  let fenced = false;
  const prose = lines.flatMap((line) => {
    if (isFence(line)) fenced = !fenced;
    const [before = '', ...tagged] = line.includes('@') && !fenced ? line.split(TAG) : [];
    if (tagged.length === 0) return [line];
    const remaining = [before.trim()];
    for (let i = 0; i < tagged.length; i += 2) {
      const text = tagged[i + 1]!.trim();
      // A comma may separate two tags, as in `@min 1, @max 5`.
      const endsInComma = i + 2 < tagged.length && /\w,$/.test(text);
      remaining.push(consumeTag(tags, tagged[i]!, endsInComma ? text.slice(0, -1) : text));
    }
    return remaining.filter(Boolean).join(' ') || [];
  });
  const description = reflow(prose.join('\n'));
  if (description) tags.description ??= description;
  const kept = Object.entries(tags).filter(([name]) => !fromPackage || PACKAGE_TAGS.includes(name));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}
