// Removes JSDoc and TSDoc tags from a parameter's comment. They are for other tools, not for help.
import type { Tags } from '../../signature/signature.js';
import { tagFormOf } from '../../tables/details.js';
import { isFence, reflow, withoutLinks } from './comment-text.js';

/** These tags take no text, so the text around them is still the description. */
const MODIFIERS = /^(?:internal|experimental|alpha|beta|public|readonly|override|sealed|virtual)$/;
/**
 * The tags that need not start a line, unlike `@import` in "Inline @import rules". A modifier must
 * then end the line or precede another tag, because "Keep @internal declarations" is prose too.
 * In `@choices latest @beta` it is one of the choices.
 */
const INLINE_TAG =
  /(?<=^|\s)@(default|defaultValue|example|see|since|remarks|(?:internal|(?:experimental|alpha|beta|readonly)(?<!@choices\s+[^\d\s-].*))(?=\s+@|\s*$|(?<=^\s*@\w+)))(?=[\s:]|$)/;
const BLOCK_TAGS = new Set(
  (
    'abstract access arg argument async author callback category const constant copyright ' +
    'decorator defaultvalue desc emits enum eventProperty exception fires ignore inheritDoc ' +
    'inheritdoc license link member memberof name note optional override param private ' +
    'privateRemarks prop property protected public return returns satisfies sealed summary ' +
    'template this throws todo tutorial typeParam typedef version virtual yields'
  ).split(' '),
);

/** Returns the first line of a `@default` block, without its backticks or code fence. */
function defaultForHelp(lines: string[]): string | undefined {
  const text = withoutLinks(lines.find((line) => line.trim() && !isFence(line)) ?? '').trim();
  return text.replace(/^`([^`]*)`\.?$/, '$1') || undefined;
}

/** One of fncli's tags ends a standard tag's block, as in `@default 3 @min 1`. */
function splitAtOwnTag(line: string): string[] {
  const ownTag = [...line.matchAll(/(?<=^|\s)@(\w+)(?=[\s:]|$)/g)].find(([, name]) =>
    tagFormOf(name!),
  );
  const split = ownTag?.index ?? line.length;
  return [line.slice(0, split), line.slice(split)].filter(Boolean);
}

/**
 * Returns the lines that remain without the standard tags, and the details that those tags set.
 * In a package's comment, `@deprecated` may span several lines, as JSDoc allows.
 */
export function withoutStandardTags(comment: string, fromPackage: boolean): [string[], Tags] {
  const [kept, tags]: [string[], Tags] = [[], {}];
  const blocks = new Map<string, string[]>();
  const pending = comment.split('\n');
  let [destination, fenced, followsTag] = [kept, false, false];
  for (let line = pending.shift(); line !== undefined; line = pending.shift()) {
    if (isFence(line)) fenced = !fenced;
    const first = fenced ? undefined : /^@([a-zA-Z]+)(?=[\s:]|$)/.exec(line);
    const isBlock =
      BLOCK_TAGS.has(first?.[1] ?? '') || (fromPackage && first?.[1] === 'deprecated');
    const tag = isBlock || fenced ? first : INLINE_TAG.exec(line);
    const isInBlock = !fenced && (followsTag || (destination !== kept && !fromPackage));
    if (tag?.index) {
      pending.unshift(line.slice(0, tag.index).trimEnd(), line.slice(tag.index));
    } else if (tag) {
      const name = tag[1]!.replace(/value$/i, '');
      const rest = line.slice(tag[0].length).replace(/^:?\s*/, '');
      if (name === 'internal') tags.hidden = true;
      destination = MODIFIERS.test(name) ? kept : [];
      if (!blocks.has(name)) blocks.set(name, destination);
      followsTag = rest !== '';
      if (followsTag) pending.unshift(rest);
    } else if (isInBlock && splitAtOwnTag(line)[1]) {
      pending.unshift(...splitAtOwnTag(line));
    } else {
      if (first && tagFormOf(first[1]!)) destination = kept;
      else if (first && fromPackage) destination = [];
      destination.push(line);
      followsTag = false;
    }
  }
  const shown = defaultForHelp(blocks.get('default') ?? []);
  if (shown) tags.default = shown;
  const notice = blocks.get('deprecated');
  if (notice) tags.deprecated = reflow(notice.join('\n')).split('\n')[0] || true;
  return [kept, tags];
}
