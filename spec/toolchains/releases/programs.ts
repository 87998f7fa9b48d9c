// Generates programs. Each has one parameter under test, described by a recipe, so that a difference
// between two versions can be traced to the way in which that parameter was declared.
import {
  ANNOTATIONS,
  COMMENTS,
  COMPLETER,
  DEFAULTS,
  DETAILS,
  DOC_TYPES,
  NAMES,
  SETTINGS,
  SOURCE_SETTINGS,
  TYPE_DECLARATIONS,
  WRAPPER_HELPERS,
  WRAPPERS,
} from './declarations.js';
import { randomFrom } from './random.js';

const ARGUMENT_PLACES = ['argument', 'twoArguments', 'rest'];
const OPTION_PLACES = ['option', 'shortOption', 'nested', 'global'];
const PLACES = [...ARGUMENT_PLACES, ...OPTION_PLACES];
const TAG_LAYOUTS = [...Object.keys(COMMENTS), 'onParamLine', 'belowParamLine'];

/** Programs with a line of their own, for behaviour that few random inputs would reach. */
const DIRECTED = [
  { place: 'argument', params: COMPLETER, extraWords: ['--completion=query', 'a'] },
  { place: 'argument', tag: '@choices latest @beta @next', layout: 'above', extraWords: ['@beta'] },
  { place: 'member', typed: true, annotation: 'number|undefined', extraWords: [] },
  {
    place: 'option',
    tag: '@conflicts quiet',
    layout: 'belowParamLine',
    extraWords: ['--quiet', '--value=a'],
  },
  {
    place: 'option',
    tag: '@once',
    layout: 'belowParamLine',
    extraWords: ['--value=a', '--value=b'],
  },
];

/** One program for each entry of a list in each of some places. */
const across = (list, places, recipeFor) =>
  list.flatMap((entry) =>
    places.flatMap((place) => [recipeFor(entry)].flat().map((recipe) => ({ place, ...recipe }))),
  );

function mixedRecipe({ pick, chance }) {
  const typed = chance(0.4);
  const [type, fitting] = pick(typed ? ANNOTATIONS : DOC_TYPES);
  const [tag, params] = pick(DETAILS);
  return {
    place: pick(typed ? [...PLACES, 'member'] : PLACES),
    typed,
    ...(chance(0.6)
      ? { [typed ? 'annotation' : 'docType']: type, initial: pick([fitting, undefined]) }
      : { initial: pick(DEFAULTS) }),
    ...(chance(0.7) && (chance(0.5) ? { tag, layout: pick(TAG_LAYOUTS) } : { params })),
    settings: pick(SETTINGS),
    wrapper: pick(['none', 'none', 'command', 'lazy', 'signature', 'bound']),
  };
}

function allRecipes(seed) {
  const typed = true;
  return [
    ...across(DEFAULTS, ['argument', 'option', 'global'], (initial) => ({ initial })),
    ...across(NAMES, ['option'], (name) => [{ name }, { name, initial: 'true' }]),
    ...across(NAMES, ['member'], (name) => ({ name, typed, annotation: 'number', optional: true })),
    ...across(DOC_TYPES, ['argument', 'option'], ([docType, initial]) => [
      { docType },
      { docType, initial },
    ]),
    ...across(DOC_TYPES, ['twoArguments', 'rest'], ([docType]) => ({ docType })),
    ...across(ANNOTATIONS, ['argument', 'member'], ([annotation]) => ({ typed, annotation })),
    ...across(ANNOTATIONS, ['option'], ([annotation, initial]) => ({ typed, annotation, initial })),
    ...across(DETAILS, ['argument', 'option'], ([tag, params]) => [
      { tag, layout: 'trailing' },
      { params },
    ]),
    ...across(TAG_LAYOUTS, ['option'], (layout) =>
      ['@type number', '@separator ,', '@conflicts quiet', '@once'].map((tag) => ({ tag, layout })),
    ),
    ...across(Object.keys(WRAPPERS), ['twoArguments', 'option'], (wrapper) => [
      { wrapper, initial: '3' },
      { wrapper, typed, annotation: 'number' },
    ]),
    ...DIRECTED.map((recipe) => ({ inGroup: false, ...recipe })),
    ...Array.from({ length: 120 }, (_, index) => mixedRecipe(randomFrom(`${seed} ${index}`))),
  ];
}

function docComment({ place, docType, tag, layout }, names) {
  const tagText = { onParamLine: ` ${tag}`, belowParamLine: `\n * ${tag}` }[tag && layout] ?? '';
  if (!docType && !tagText) return '';
  const prefix = ARGUMENT_PLACES.includes(place)
    ? ''
    : place === 'nested'
      ? 'options.db.'
      : 'options.';
  const lines = names.map(
    (name) => ` * @param ${docType ? `{${docType}} ` : ''}${prefix}${name} Some words${tagText}`,
  );
  return `/**\n * Do the work\n *\n${lines.join('\n')}\n */\n`;
}

/** The parameter list, and the names that it binds. */
function parametersOf({ place, name, annotation, optional, initial, tag, layout }) {
  const commented = (code) => (tag && COMMENTS[layout] ? COMMENTS[layout](code, tag) : `${code},`);
  const type = annotation ? `: ${annotation}` : '';
  const value = initial ? ` = ${initial}` : '';
  const member = `${name}${initial || optional ? '?' : ''}${type}`;
  const pattern = (code, members = member) =>
    `{\nquiet = false,\n${code}\n}${annotation ? `: { quiet?: boolean; ${members} }` : ''} = {}`;
  switch (place) {
    case 'argument':
      return [`{ quiet = false } = {},\n${commented(name + type + value)}`, `quiet, ${name}`];
    case 'twoArguments':
      return [`first${type},\n${commented(name + type + value)}`, `first, ${name}`];
    case 'rest':
      return [
        `first,\n${commented(`...${name}${annotation ? `: Array<${annotation}>` : ''}`).replace(/,( \/\/.*)?$/, '$1')}`,
        `first, ${name}`,
      ];
    case 'shortOption':
      return [
        pattern(commented(`s: ${name}${value}`), member.replace(name, 's')),
        `quiet, ${name}`,
      ];
    case 'nested':
      return [
        pattern(
          `db: {\nuser,\n${commented(name + value)}\n} = {},`,
          `db?: { user?: string; ${member} }`,
        ),
        `quiet, user, ${name}`,
      ];
    case 'member':
      return [`given: {\nquiet?: boolean,\n${commented(member)}\n}`, '...given'];
    default:
      return [pattern(commented(name + value)), `quiet, ${name}`];
  }
}

function sourceOf(recipe) {
  const { place, name, typed, params, wrapper, settings, inGroup } = recipe;
  const [parameters, bound] = parametersOf(recipe);
  const doc = docComment(recipe, place === 'twoArguments' ? ['first', name] : [name]);
  const details =
    params && `params: { '${place === 'nested' ? 'db.' : ''}${name}': { ${params} } }`;
  const callable = details ? `command(${WRAPPERS[wrapper]}, { ${details} })` : WRAPPERS[wrapper];
  const [target, ...config] =
    place === 'global'
      ? [`{ runAll: ({ ${name} }) => record({ shared: ${name} }) }`, 'before: main', details]
      : [inGroup ? `{ runAll: ${callable} }` : callable];
  return `import fncli, { command, introspect, lazy } from '${typed ? 'fncli/typed' : 'fncli'}';
${typed ? TYPE_DECLARATIONS : ''}
${WRAPPER_HELPERS}
const LIMIT = 10;

${doc}function main(
${parameters}
) {
  record({ ${bound} });
}

const target = ${target};
const config = { ${[settings, ...config].filter(Boolean).join(', ')} };
export const describe = () => introspect(${wrapper === 'lazy' && place !== 'global' ? target.replace(WRAPPERS.lazy, 'main') : 'target'}, config);
export const run = (words, io) => fncli(target, { ...config, ...io, argv: ['node', 'app', ...words] });
`;
}

/** Returns each program as `{ file, source, recipe }`. */
export function generatePrograms(seed) {
  return allRecipes(seed).map((partial, index) => {
    const { pick, chance } = randomFrom(seed + JSON.stringify(partial));
    const settings = pick(SOURCE_SETTINGS);
    const recipe = { name: 'value', wrapper: 'none', settings, inGroup: chance(0.25), ...partial };
    const file = `generated/${index}.${recipe.typed ? 'ts' : 'js'}`;
    return { file, source: sourceOf(recipe), recipe };
  });
}
