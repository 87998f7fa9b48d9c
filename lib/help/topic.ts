// The page for `--help=NAME`.
import { UsageError } from '../errors.js';
import type { CommandInfo, ParamInfo } from '../info.js';
import { commandLineName } from '../text/case.js';
import { nearest } from '../text/nearest.js';
import { didYouMean, quote } from '../text/quote.js';
import { isInside, paramSections, type Page } from './page.js';

/** `--dry-run`, `dryRun` and `dry_run` are the same name, and so are `db`, `db.` and `--db.*`. */
const normalized = (name: string): string => commandLineName(name.replace(/^--?|\.\*?$/g, ''));

/** One argument or option in full, or all the members of an object. */
export function topicPage(info: CommandInfo, topic: string): Page {
  const wanted = normalized(topic);
  const { options, objects = [] } = info;
  const namesOf = ({ name, spellings }: ParamInfo): string[] =>
    [name, ...spellings].map(normalized);
  const isNamed = (param: ParamInfo): boolean =>
    !param.hidden && (namesOf(param).includes(wanted) || isInside(wanted, param.name));
  const found: CommandInfo = {
    ...info,
    arguments: info.arguments.filter(isNamed),
    options: options.filter(isNamed),
    objects: objects.filter(({ name }) => name === wanted || isInside(wanted, name)),
  };
  if (found.arguments.length + found.options.length > 0) {
    const sections = paramSections(found, 'full');
    return {
      name: info.name,
      usage: [],
      description: '',
      sections,
      examples: [],
      hints: [],
      epilog: '',
    };
  }
  const visible = [...info.arguments, ...options].filter(({ hidden }) => !hidden);
  const suggestion = nearest(wanted, ['all', ...[...objects, ...visible].map(({ name }) => name)]);
  const isCommand = info.commands.some(({ name }) => name === wanted);
  const hint = isCommand ? ` (for that command, write ${wanted} --help)` : didYouMean(suggestion);
  const facts = { code: 'invalid-value', parameter: '--help', word: topic, suggestion } as const;
  throw new UsageError(`there is no option ${quote(topic)} to show help for${hint}`, facts);
}
