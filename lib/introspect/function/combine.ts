// How types are put together, for TypeScript and JSDoc alike.
import { compact } from '../../compact.js';
import type { Choice, Declared } from '../../signature.js';

const NAMED = new Map<string, Declared>([
  ['string', { type: 'string' }],
  ['number', { type: 'number' }],
  ['bigint', { type: 'bigint' }],
  ['boolean', { type: 'boolean' }],
  ['Date', { type: 'date' }],
  ['URL', { type: 'url' }],
  ['true', { type: 'boolean' }],
  ['false', { type: 'boolean' }],
  ['any', {}],
  ['unknown', {}],
  ['undefined', { optional: true }],
  ['null', { optional: true }],
]);

export const unserved = (what: string): Declared => ({
  unserved: `${what} cannot be read from a command line`,
});

/** An unserved type that plain fncli must refuse too, since it would pass a string. */
export const notText = (what: string): Declared => ({ ...unserved(what), notText: true });

// Any other global name may stand for strings, as `BufferEncoding` does.
const OBJECTS =
  /^(?:(?:Readonly|Weak)?(?:Map|Set)|RegExp|Buffer|\w+\dArray|Function|Promise|symbol|object)$/;

export const namedType = (name: string): Declared => ({
  ...(NAMED.get(name) ?? (OBJECTS.test(name) ? notText : unserved)(`the type ${name}`)),
});

export function literalType(value: Choice['value'], text = String(value)): Declared {
  if (typeof value === 'boolean') return { type: 'boolean' };
  return { type: typeof value as 'string' | 'number', choices: [{ text, value }] };
}

function holding(holds: 'list' | 'record', item: Declared): Declared {
  if (item.holds || item.members) return { holds, ...unserved(`a ${holds} of lists or objects`) };
  return compact({ ...item, optional: undefined, holds });
}

export const listOf = (item: Declared): Declared => holding('list', item);
export const recordOf = (item: Declared): Declared => holding('record', item);

const BOOLEANS = [true, false].map((value) => ({ text: String(value), value }));
const isNothing = (type: Declared): boolean => Object.keys(type).join() === 'optional';

function alternatives(types: Declared[]): Declared {
  const [first = {}] = types;
  const failed = types.find((type) => type.unserved);
  const mayBeText = (type: Declared): boolean =>
    !type.notText && !type.holds && !type.members && (type.type ?? 'string') === 'string';
  const refuse = types.some(mayBeText) ? unserved : notText;
  if (types.length <= 1) return first;
  if (failed) return { ...refuse(''), unserved: failed.unserved };
  if (types.some((type) => type.members || type.holds !== first.holds)) {
    return refuse('a union of lists or objects');
  }
  const type = types.every((each) => each.type === first.type) ? first.type : undefined;
  const lists = types.map((each) => (each.type === 'boolean' && !type ? BOOLEANS : each.choices));
  if (lists.every((list) => list !== undefined)) {
    const choices = new Map(lists.flat().map((choice) => [choice.text, choice]));
    return { type: type ?? 'string', holds: first.holds, choices: [...choices.values()] };
  }
  // Telling `number | string` apart would mean guessing from the looks of a value.
  return type ? { type, holds: first.holds } : refuse('a union of different types');
}

export function unionOf(types: Declared[]): Declared {
  const optional = types.some((type) => type.optional) || undefined;
  return compact({ ...alternatives(types.filter((type) => !isNothing(type))), optional });
}
