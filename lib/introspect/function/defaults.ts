import type { Default } from '../../signature/signature.js';
import { omitUndefined } from '../../util/compact.js';
import type { CallNode, Node } from './ast.js';
import {
  dottedName,
  isFunction,
  propertyKey,
  stringOf,
  unwrapExpression,
  valueOf,
} from './syntax.js';

/** Returns the value of a constant such as `PORT` or `LIMITS.low`, if it is known. */
export type ConstantResolver = (reference: Node) => Node | undefined;

type DefaultType = Default['type'];
type Read = (node: Node) => Default;

const MAX_DEPTH = 50;
const COMPARISONS = new Set('== != === !== < <= > >= in instanceof'.split(' '));

/** What well-known functions return. A name that starts with a dot is a method of any object. */
const RETURN_TYPES = Object.entries({
  number: `Number parseInt parseFloat Date.now Date.parse Number.parseInt Number.parseFloat
    .availableParallelism .getTime .getFullYear`,
  string: `String process.cwd .toString .toISOString .toFixed .join .trim .toLowerCase
    .toUpperCase .homedir .tmpdir .hostname .replace .replaceAll .basename .dirname .relative
    path.resolve join resolve basename dirname relative cwd homedir tmpdir fileURLToPath`,
  boolean: 'Boolean .includes .startsWith .endsWith .test',
  bigint: 'BigInt',
}) as [DefaultType, string][];

function knownReturnType(callee: Node): DefaultType {
  const [name, method] = [dottedName(callee), `.${propertyKey(callee)}`];
  if (name.startsWith('Math.')) return 'number';
  const matches = (known: string): boolean => known === name || known === method;
  return RETURN_TYPES.find(([, names]) => names.split(/\s+/).some(matches))?.[0];
}

/** For names that are not called. `RETURN_TYPES` would mistake `dirs.test` for a boolean. */
const isKnownNumber = (node: Node): boolean =>
  propertyKey(node) === 'length' ||
  /^(?:NaN|process\.pid|(?:Math|Number)\.[A-Z\d_]+)$/.test(dottedName(node));

const envVariableOf = (node: Node): string | undefined =>
  /^(?:globalThis\.)?(?:process|Bun|import\.meta)\.env\.([^.]+)$/.exec(dottedName(node))?.[1];

/** An environment variable is always a string, so in `process.env.N ?? 80` the 80 sets the type. */
function eitherOf(a: Default, b: Default): Default {
  const [main, other] = a.env && !a.holds && a.type === 'string' ? [b, a] : [a, b];
  const env = a.env ?? b.env;
  const typesDiffer = main.type && other.type && main.type !== other.type && !other.env;
  if (typesDiffer) return { env };
  return { type: main.type ?? other.type, holds: main.holds ?? other.holds, env };
}

function collectionOf(holds: 'list' | 'record', items: Default[]): Default {
  if (items.length === 0) return { holds, empty: true };
  const types = new Set(items.map((item) => item.type));
  const literals = items.map((item) => item.literal);
  const allLiteral = holds === 'list' && literals.every((literal) => typeof literal === 'string');
  const type = types.size === 1 ? items[0]!.type : undefined;
  return { holds, type, literal: allLiteral ? literals : undefined };
}

/** Returns a default's value as JSON, if every part of it is a literal. */
function jsonOf({ type, holds, literal, empty, members }: Default): string | undefined {
  if (empty) return holds && (holds === 'list' ? '[]' : '{}');
  const scalar = (text: string): string | undefined => {
    if (type === 'string') return JSON.stringify(text);
    return type === 'boolean' || (type === 'number' && isFinite(+text)) ? text : undefined;
  };
  if (typeof literal === 'string') return scalar(literal);
  const parts = members
    ? Object.entries(members).map(([key, { json }]) => json && `${JSON.stringify(key)}:${json}`)
    : literal?.map(scalar);
  if (!parts?.every(Boolean)) return undefined;
  return members ? `{${parts}}` : `[${parts}]`;
}

function readObject({ properties }: Node<'ObjectExpression'>, read: Read): Default {
  const values = properties.map((each) => (each.kind === 'get' ? {} : read(valueOf(each))));
  const keys = properties.map(propertyKey);
  const whole = collectionOf('record', values);
  if (whole.empty || keys.includes(undefined)) return whole;
  const members = values.map((value, index) => {
    const isNull = unwrapExpression(valueOf(properties[index]!)).raw === 'null';
    return [keys[index], omitUndefined({ ...value, json: isNull ? 'null' : jsonOf(value) })];
  });
  return { ...whole, members: Object.fromEntries(members) };
}

function binaryResultType(operator: string, left: Default, right: Default): DefaultType {
  if (COMPARISONS.has(operator)) return 'boolean';
  const types = [left.type, right.type];
  if (operator === '+' && types.includes('string')) return 'string';
  if (types.includes('bigint')) return 'bigint';
  return operator !== '+' || types.every((type) => type === 'number') ? 'number' : undefined;
}

function readUnary({ operator, argument }: Node<'UnaryExpression'>, read: Read): Default {
  const { type, literal, env } = read(argument);
  const isNumeral = (type === 'number' || type === 'bigint') && typeof literal === 'string';
  if (operator === 'void') return { empty: true };
  if (operator === 'typeof') return { type: 'string' };
  if (operator === '!') {
    // Minifiers write `true` as `!0` and `false` as `!1`.
    return { type: 'boolean', literal: isNumeral ? String(literal === '0') : undefined, env };
  }
  const isNegated = isNumeral && operator === '-' && !literal.startsWith('-');
  const result = type === 'bigint' ? type : 'number';
  return { type: result, literal: isNegated ? `-${literal}` : undefined, env };
}

function readCall(node: CallNode, read: Read): Default {
  const callee = unwrapExpression(node.callee);
  const name = dottedName(callee);
  const [first] = node.arguments;
  if (name === 'Deno.env.get') return { type: 'string', env: stringOf(first) };
  if (name === 'Object.freeze' && first) return read(first);
  const receiver = callee.type === 'MemberExpression' ? read(callee.object) : {};
  // `Number(process.env.N)` is the environment variable's value, but `join(process.env.N, x)` isn't.
  const isConversion = node.arguments.length === 1 || name.endsWith('parseInt');
  const argumentEnv = first && isConversion ? read(first).env : undefined;
  const env = propertyKey(callee) === 'concat' ? undefined : (receiver.env ?? argumentEnv);
  if (propertyKey(callee) === 'split') return { type: 'string', holds: 'list', env };
  return { type: knownReturnType(callee), env };
}

function readNew({ callee, arguments: args }: Node<'NewExpression'>, read: Read): Default {
  const name = dottedName(callee);
  const env = args.length === 1 ? read(args[0]!).env : undefined;
  if (name === 'Date') return { type: 'date', env };
  return { type: name === 'URL' ? 'url' : undefined, env };
}

/** Describes a default without evaluating it. `earlier` has the preceding parameters' defaults. */
export function readDefault(
  expression: Node,
  constants: ConstantResolver,
  earlier?: ReadonlyMap<string, Default>,
): Default {
  const readReference = (node: Node): Default => {
    const name = dottedName(node);
    if (name === 'undefined') return { empty: true };
    if (name === 'Infinity') return { type: 'number', literal: name };
    const parameter = earlier?.get(name);
    if (parameter) return { type: parameter.type, holds: parameter.holds };
    const [env, value] = [envVariableOf(node), constants(node)];
    if (env) return { type: 'string', env };
    return value ? read(value) : { type: isKnownNumber(node) ? 'number' : undefined };
  };
  const readers: { [K in Node['type']]?: (node: Node<K>, read: Read) => Default } = {
    Identifier: readReference,
    MemberExpression: readReference,
    UnaryExpression: readUnary,
    CallExpression: readCall,
    NewExpression: readNew,
    Literal: ({ value, regex }) => {
      if (regex) return {};
      if (value === null) return { empty: true };
      return { type: typeof value as DefaultType, literal: `${value}` };
    },
    TemplateLiteral: (node) => ({ type: 'string', literal: stringOf(node) }),
    BinaryExpression: (node) => {
      const [left, right] = [read(node.left), read(node.right)];
      const type = binaryResultType(node.operator, left, right);
      // A concatenation such as `process.env.HOME + '/x'` is not the environment variable's value.
      return { type, env: type === 'string' ? undefined : (left.env ?? right.env) };
    },
    LogicalExpression: (node) => eitherOf(read(node.left), read(node.right)),
    ConditionalExpression: (node) => eitherOf(read(node.consequent), read(node.alternate)),
    ArrayExpression: (node) =>
      collectionOf(
        'list',
        node.elements.map((item) => (item ? read(item) : {})),
      ),
    SpreadElement: (node) => ({ type: read(node.argument).type }),
    ObjectExpression: readObject,
  };
  let depth = 0;
  function read(wrapped: Node): Default {
    const node = unwrapExpression(wrapped);
    if (isFunction(node) || dottedName(node).startsWith('console.')) return { callable: true };
    const reader = readers[node.type];
    // The depth limit stops the recursion when constants are defined in terms of each other.
    if (!reader || depth > MAX_DEPTH) return {};
    depth++;
    const result = reader(node as never, read);
    depth--;
    return omitUndefined(result);
  }
  return read(expression);
}
