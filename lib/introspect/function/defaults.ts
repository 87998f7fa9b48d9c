import { recursive } from 'acorn-walk';
import type { RecursiveVisitors } from 'acorn-walk';
import { compact } from '../../util/compact.js';
import type { Default } from '../../signature/signature.js';
import type { Call, Node } from './ast.js';
import { dottedName, keyOf, stringOf, unwrap, valueOf } from './syntax.js';

/** The expression that a name such as `PORT` or `LIMITS.low` stands for, if that is known. */
export type Constants = (reference: Node) => Node | undefined;

type Type = Default['type'];
type Read = (node: Node) => Default;

const DEEPEST = 50;
const COMPARISONS = new Set('== != === !== < <= > >= in instanceof'.split(' '));

const INSTANCES = new Map<string, Type>([
  ['Date', 'date'],
  ['URL', 'url'],
]);
const RESULTS = new Map<string, Type>();
const gives = (type: Type, names: string): void =>
  names.split(' ').forEach((name) => RESULTS.set(name, type));
gives('number', 'Number parseInt parseFloat Date.now Date.parse Number.parseInt Number.parseFloat');
gives('number', '.availableParallelism .getTime .getFullYear');
gives('string', 'String process.cwd .toString .toISOString .toFixed .join .trim .toLowerCase');
gives('string', '.toUpperCase .homedir .tmpdir .hostname');
gives('boolean', 'Boolean .includes .startsWith .endsWith .test');
gives('bigint', 'BigInt');

/** The type that a well-known function or method gives. */
function knownResult(node: Node): Type {
  const name = dottedName(node);
  if (name.startsWith('Math.')) return 'number';
  return RESULTS.get(name) ?? RESULTS.get(`.${keyOf(node)}`);
}

/** A name that is not called. `folders.test` is a folder, though `pattern.test()` is a boolean. */
const isKnownNumber = (node: Node): boolean =>
  keyOf(node) === 'length' ||
  /^(?:NaN|process\.pid|(?:Math|Number)\.[A-Z\d_]+)$/.test(dottedName(node));

function variableOf(node: Node): string | undefined {
  return /^(?:globalThis\.)?(?:process|Bun|import\.meta)\.env\.([^.]+)$/.exec(
    dottedName(node),
  )?.[1];
}

/** One of two values. A variable is always text, so the other side says what was meant. */
function either(a: Default, b: Default): Default {
  const [told, other] = a.env && !a.holds && a.type === 'string' ? [b, a] : [a, b];
  const env = a.env ?? b.env;
  const clash = told.type && other.type && told.type !== other.type && !other.env;
  if (clash) return { env };
  return { type: told.type ?? other.type, holds: told.holds ?? other.holds, env };
}

function collection(holds: 'list' | 'record', nodes: (Node | null)[], read: Read): Default {
  const items = nodes.map((node) => (node ? read(node) : {}));
  if (items.length === 0) return { holds, empty: true };
  const types = new Set(items.map((item) => item.type));
  const literals = items.map((item) => item.literal);
  const written = holds === 'list' && literals.every((literal) => typeof literal === 'string');
  const type = types.size === 1 ? items[0]!.type : undefined;
  return { holds, type, literal: written ? literals : undefined };
}

function arithmetic(operator: string, left: Default, right: Default): Type {
  if (COMPARISONS.has(operator)) return 'boolean';
  const types = [left.type, right.type];
  if (operator === '+' && types.includes('string')) return 'string';
  if (types.includes('bigint')) return 'bigint';
  return operator !== '+' || types.every((type) => type === 'number') ? 'number' : undefined;
}

function unary({ operator, argument }: Node<'UnaryExpression'>, read: Read): Default {
  const { type, literal, env } = read(argument);
  const number = (type === 'number' || type === 'bigint') && typeof literal === 'string';
  if (operator === 'void') return { empty: true };
  if (operator === 'typeof') return { type: 'string' };
  if (operator === '!') {
    // Minifiers write `!0` and `!1`.
    return { type: 'boolean', literal: number ? String(literal === '0') : undefined, env };
  }
  const negated = number && operator === '-' && !literal.startsWith('-');
  return {
    type: type === 'bigint' ? type : 'number',
    literal: negated ? `-${literal}` : undefined,
    env,
  };
}

function call(node: Call, read: Read): Default {
  const callee = unwrap(node.callee);
  const name = dottedName(callee);
  const [first] = node.arguments;
  if (name === 'Deno.env.get') return { type: 'string', env: stringOf(first) };
  if (name === 'Object.freeze' && first) return read(first);
  const receiver = callee.type === 'MemberExpression' ? read(callee.object) : {};
  // A conversion still stands for its variable, but `join(process.env.HOME, 'x')` does not.
  const converts = node.arguments.length === 1 || name.endsWith('parseInt');
  const given = first && converts ? read(first).env : undefined;
  const env = keyOf(callee) === 'concat' ? undefined : (receiver.env ?? given);
  if (keyOf(callee) === 'split') return { type: 'string', holds: 'list', env };
  return { type: knownResult(callee), env };
}

function rules(
  constants: Constants,
  earlier?: ReadonlyMap<string, Default>,
): { [K in Node['type']]?: (node: Node<K>, read: Read) => Default } {
  const reference = (node: Node, read: Read): Default => {
    const name = dottedName(node);
    if (name === 'undefined') return { empty: true };
    if (name === 'Infinity') return { type: 'number', literal: name };
    const { type, holds } = earlier?.get(name) ?? {};
    if (earlier?.has(name)) return { type, holds };
    const [env, value] = [variableOf(node), constants(node)];
    if (env) return { type: 'string', env };
    return value ? read(value) : { type: isKnownNumber(node) ? 'number' : undefined };
  };
  return {
    Identifier: reference,
    MemberExpression: reference,
    UnaryExpression: unary,
    CallExpression: call,
    Literal: ({ value, regex }) => {
      if (regex) return {};
      return value === null ? { empty: true } : { type: typeof value as Type, literal: `${value}` };
    },
    TemplateLiteral: (node) => ({ type: 'string', literal: stringOf(node) }),
    NewExpression: ({ callee, arguments: args }, read) => ({
      type: INSTANCES.get(dottedName(callee)),
      env: args.length === 1 ? read(args[0]!).env : undefined,
    }),
    BinaryExpression: (node, read) => {
      const [left, right] = [read(node.left), read(node.right)];
      const type = arithmetic(node.operator, left, right);
      // Text joined to a variable, such as a path under HOME, is not that variable's value.
      return { type, env: type === 'string' ? undefined : (left.env ?? right.env) };
    },
    LogicalExpression: (node, read) => either(read(node.left), read(node.right)),
    ConditionalExpression: (node, read) => either(read(node.consequent), read(node.alternate)),
    ArrayExpression: (node, read) => collection('list', node.elements, read),
    SpreadElement: (node, read) => ({ type: read(node.argument).type }),
    ObjectExpression: (node, read) => collection('record', node.properties.map(valueOf), read),
  };
}

/** What the syntax of a default tells. Nothing is evaluated. `earlier` has the parameters before it. */
export function readDefault(
  expression: Node,
  constants: Constants,
  earlier?: ReadonlyMap<string, Default>,
): Default {
  const table = rules(constants, earlier);
  let depth = 0;
  const visitors: RecursiveVisitors<Default> = Object.fromEntries(
    Object.entries(table).map(([type, rule]) => [
      type,
      (node: unknown, found: Default) => Object.assign(found, rule(node as never, read)),
    ]),
  );
  function read(wrapped: Node): Default {
    const node = unwrap(wrapped);
    const found: Default = {};
    // The limit ends constants that are defined by each other.
    if (!Object.hasOwn(table, node.type) || depth > DEEPEST) return found;
    depth++;
    recursive(node, found, undefined as never, visitors);
    depth--;
    return compact(found);
  }
  return read(expression);
}
