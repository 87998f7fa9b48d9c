// Each version of TypeScript orders arms and members in its own way. Help must not depend on that.
import { isForeign } from '../../modules/packages.js';
import type { Shape } from '../shape.js';
import type { Program, TsNode, TsType } from './compiler.js';

type Rank = (number | string)[];

function ranked<T>(items: readonly T[], rankOf: (item: T) => Rank): T[] {
  const pairs = items.map((item) => ({ item, rank: rankOf(item) }));
  const sorted = pairs.toSorted((a, b) => {
    const at = a.rank.findIndex((each, index) => each !== b.rank[index]);
    return at < 0 ? 0 : a.rank[at]! < b.rank[at]! ? -1 : 1;
  });
  return sorted.map(({ item }) => item);
}

const placesOf = (words: Iterable<string>): Map<string, number> =>
  new Map([...words].map((word, index) => [word, index]));

/** The word that stands for an arm in the text of a union. */
function wordFor(arm: Shape): string {
  if (arm.kind !== 'literal') return arm.kind;
  return arm.text ?? String(typeof arm.value === 'number' ? Math.abs(arm.value) : arm.value);
}

/** In the order of the words that the union was written with. */
export function armsInOrder(arms: Shape[], words: Iterable<string>): Shape[] {
  const places = placesOf(words);
  return ranked(arms, (arm) => {
    const isBoolean = arm.kind === 'literal' && typeof arm.value === 'boolean';
    const place = places.get(wordFor(arm)) ?? (isBoolean ? places.get('boolean') : undefined);
    return [place ?? Infinity, wordFor(arm)];
  });
}

/** The objects of a union in the order of their declarations, since no word stands for them. */
export function partsInOrder(program: Program, union: TsType): readonly TsType[] {
  const { checker, TypeFlags } = program;
  const isObject = ({ flags }: TsType): boolean =>
    (flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
  const parts = program.partsOf(union);
  if (parts.filter(isObject).length < 2) return parts;
  const objects = ranked(parts.filter(isObject), (type) => {
    const pieces = type.flags & TypeFlags.Intersection ? program.partsOf(type) : [type];
    const places = pieces.map((piece) => {
      const symbol = piece.getSymbol();
      return String(symbol && program.declarationsOf(symbol)[0]?.pos).padStart(9, '0');
    });
    return [places.join(), checker.typeToString(type)];
  });
  return [...parts.filter((part) => !isObject(part)), ...objects];
}

/** The program's before a package's, and those of the type itself, `home`, before what it extends. */
export function membersInOrder<T extends { name: string; node?: TsNode }>(
  members: T[],
  home: TsNode | undefined,
  words: () => Iterable<string>,
): T[] {
  const places = placesOf(members.every(({ node }) => node) ? [] : words());
  return ranked(members, ({ name, node }) => {
    if (!node) return [Infinity, places.get(name) ?? Infinity, name];
    const file = node.getSourceFile();
    const distance = node.parent === home ? 0 : file === home?.getSourceFile() ? 1 : 2;
    return [Number(isForeign(file.fileName)), distance, file.fileName, node.pos, name];
  });
}
