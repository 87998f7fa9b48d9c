// The tags of JSDoc and TSDoc in a parameter's comment. They speak to other tools, and are no help.
import type { Tags } from '../../signature/signature.js';
import { tagFormOf } from '../../tables/details.js';
import { isFence, reflow, withoutLinks } from './comment-text.js';

/** These stand alone, so the text around them is still the description. */
const MODIFIERS = /^(?:internal|experimental|alpha|beta|public|readonly|override|sealed|virtual)$/;
/** These count anywhere in a line. Others only at its start: "Inline @import rules" is prose. */
const ANYWHERE =
  /(?<=^|\s)@(default|defaultValue|example|see|since|remarks|internal|experimental|alpha|beta|readonly)(?=[\s:]|$)/;
const BLOCKS = new Set(
  (
    'abstract access arg argument async author callback category const constant copyright ' +
    'decorator defaultvalue desc emits enum eventProperty exception fires ignore inheritDoc ' +
    'inheritdoc license link member memberof name note optional override param private ' +
    'privateRemarks prop property protected public return returns satisfies sealed summary ' +
    'template this throws todo tutorial typeParam typedef version virtual yields'
  ).split(' '),
);

/** The first line of a value, without the marks that make it code. */
function shownDefault(lines: string[]): string | undefined {
  const text = withoutLinks(lines.find((line) => line.trim() && !isFence(line)) ?? '').trim();
  return text.replace(/^`([^`]*)`\.?$/, '$1') || undefined;
}

/**
 * The lines that are left without the standard tags, and what those tags set. With `foreign`, a
 * notice of deprecation may take several lines, as it does everywhere but in fncli.
 */
export function withoutStandardTags(comment: string, foreign: boolean): [string[], Tags] {
  const [kept, tags]: [string[], Tags] = [[], {}];
  const blocks = new Map<string, string[]>();
  const pending = comment.split('\n');
  let [into, fenced] = [kept, false];
  for (let line = pending.shift(); line !== undefined; line = pending.shift()) {
    if (isFence(line)) fenced = !fenced;
    const first = fenced ? undefined : /^@([a-zA-Z]+)(?=[\s:]|$)/.exec(line);
    const starts = BLOCKS.has(first?.[1] ?? '') || (foreign && first?.[1] === 'deprecated');
    const tag = starts ? first : fenced ? undefined : ANYWHERE.exec(line);
    if (tag?.index) {
      pending.unshift(line.slice(0, tag.index).trimEnd(), line.slice(tag.index));
    } else if (tag) {
      const name = tag[1]!.replace(/value$/i, '');
      const rest = line.slice(tag[0].length).replace(/^:?\s*/, '');
      if (name === 'internal') tags.hidden = true;
      into = MODIFIERS.test(name) ? kept : [];
      if (!blocks.has(name)) blocks.set(name, into);
      const own = [...rest.matchAll(/(?<=^|\s)@(\w+)/g)].find(([, each]) => tagFormOf(each!));
      pending.unshift(
        ...([rest.slice(0, own?.index), own && rest.slice(own.index)].filter(
          (each) => !!each,
        ) as string[]),
      );
    } else {
      if (first && tagFormOf(first[1]!)) into = kept;
      else if (first && foreign) into = [];
      into.push(line);
    }
  }
  const shown = shownDefault(blocks.get('default') ?? []);
  if (shown) tags.default = shown;
  const notice = blocks.get('deprecated');
  if (notice) tags.deprecated = reflow(notice.join('\n')).split('\n')[0] || true;
  return [kept, tags];
}
