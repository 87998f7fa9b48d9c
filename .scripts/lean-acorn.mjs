// acorn checks the inside of every regular expression. The runtime has already accepted the code
// that fncli reads, and that check with its Unicode tables is over a quarter of acorn's load time.
import { readFileSync } from 'node:fs';
import { parse } from 'acorn';
import { full } from 'acorn-walk';

const [FIRST_DROPPED, NEXT_KEPT] = ['scriptValuesAddedInUnicode', 'Token'];
const STAND_IN = `function RegExpValidationState() {}
RegExpValidationState.prototype.reset = Parser.prototype.validateRegExpFlags =
  Parser.prototype.validateRegExpPattern = function () {};
`;

const declaredBy = (statement) =>
  (statement.declarations ?? [statement]).flatMap(({ id }) => id?.name ?? []);

function withoutRegExpChecks(code) {
  const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  const [from, to] = [FIRST_DROPPED, NEXT_KEPT].map((name) =>
    body.findIndex((statement) => declaredBy(statement).includes(name)),
  );
  const dropped = new Set(body.slice(from, to).flatMap(declaredBy));
  dropped.delete('RegExpValidationState');
  const needed = new Set();
  for (const kept of [...body.slice(0, from), ...body.slice(to)]) {
    full(kept, ({ type, name }) => type === 'Identifier' && dropped.has(name) && needed.add(name));
  }
  if (from < 0 || to < from || needed.size > 0) {
    throw new Error(`acorn's layout has changed, and lean-acorn.mjs must follow: ${[...needed]}`);
  }
  return code.slice(0, body[from].start) + STAND_IN + code.slice(body[to].start);
}

/** An esbuild plugin. */
export const leanAcorn = {
  name: 'lean-acorn',
  setup(esbuild) {
    esbuild.onLoad({ filter: /[\\/]acorn\.mjs$/ }, ({ path }) => ({
      contents: withoutRegExpChecks(readFileSync(path, 'utf8')),
    }));
  },
};
