// The runtime has already accepted the code that fncli reads, and knows Unicode itself. So acorn
// goes without its check of the inside of regular expressions and without its Unicode tables,
// which together are over a quarter of its load time.
import { readFileSync } from 'node:fs';
import { parse } from 'acorn';
import { full } from 'acorn-walk';

// [the first declaration that is dropped, the next that is kept, what stands in for them]
const CUTS = [
  [
    'astralIdentifierCodes',
    'reservedWords',
    String.raw`function lazily(source) {
      var pattern;
      return { test: (char) => (pattern ??= new RegExp(source, 'u')).test(char) };
    }
    var astralIdentifierStartCodes = lazily('\\p{ID_Start}');
    var astralIdentifierCodes = lazily('[\\p{ID_Continue}\\u200c\\u200d]');`,
  ],
  [
    'nonASCIIidentifierStart',
    'isIdentifierStart',
    `var nonASCIIidentifierStart = astralIdentifierStartCodes;
    var nonASCIIidentifier = astralIdentifierCodes;
    var isInAstralSet = (code, set) => set.test(String.fromCodePoint(code));`,
  ],
  [
    'regexpCache',
    'codePointToString',
    // Compiling a pattern for each list of keywords takes longer than all its tests.
    `var wordSets = {};
    function wordsRegexp(words) {
      var set = (wordSets[words] ??= new Set(words.split(' ')));
      return { test: (word) => set.has(word) };
    }`,
  ],
  [
    'scriptValuesAddedInUnicode',
    'Token',
    `function RegExpValidationState() {}
    RegExpValidationState.prototype.reset = Parser.prototype.validateRegExpFlags =
      Parser.prototype.validateRegExpPattern = function () {};`,
  ],
];

const parsed = (code) => parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
const declaredBy = (statement) =>
  (statement.declarations ?? [statement]).flatMap(({ id }) => id?.name ?? []);

function refuse(what) {
  throw new Error(`acorn's layout has changed, and lean-acorn.mjs must follow: ${what}`);
}

function lean(code) {
  const { body } = parsed(code);
  const indexOf = (name) => body.findIndex((statement) => declaredBy(statement).includes(name));
  let [result, next] = ['', 0];
  for (const [first, kept, standIn] of CUTS) {
    const [from, to] = [indexOf(first), indexOf(kept)];
    if (from < 0 || to < from || body[from].start < next) refuse(first);
    result += `${code.slice(next, body[from].start)}${standIn}\n`;
    next = body[to].start;
  }
  result += code.slice(next);

  const tree = parsed(result);
  const dropped = new Set(body.flatMap(declaredBy));
  for (const name of tree.body.flatMap(declaredBy)) dropped.delete(name);
  full(tree, ({ type, name }) => type === 'Identifier' && dropped.has(name) && refuse(name));
  return result;
}

/** An esbuild plugin. */
export const leanAcorn = {
  name: 'lean-acorn',
  setup(esbuild) {
    esbuild.onLoad({ filter: /[\\/]acorn\.mjs$/ }, ({ path }) => ({
      contents: lean(readFileSync(path, 'utf8')),
    }));
  },
};
