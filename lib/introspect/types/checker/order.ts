// Sorts union members and properties, so that help does not depend on TypeScript's version.
import { isPackageDeclaration } from '../../modules/packages.js';
import type { TypeShape } from '../shapes/shape.js';
import type { TsProgram, TsNode, TsType } from './compiler.js';

type SortKey = (number | string)[];

function sortBy<T>(items: readonly T[], keyOf: (item: T) => SortKey): T[] {
  const pairs = items.map((item) => ({ item, key: keyOf(item) }));
  const sorted = pairs.toSorted((a, b) => {
    const at = a.key.findIndex((each, index) => each !== b.key[index]);
    if (at < 0) return 0;
    return a.key[at]! < b.key[at]! ? -1 : 1;
  });
  return sorted.map(({ item }) => item);
}

const positionsOf = (tokens: Iterable<string>): Map<string, number> =>
  new Map([...tokens].map((token, index) => [token, index]));

/** Returns the token that a union member is written as. The minus in `-1` is a separate token. */
function tokenFor(member: TypeShape): string {
  if (member.kind !== 'literal') return member.kind;
  const { text, value } = member;
  return text ?? String(typeof value === 'number' ? Math.abs(value) : value);
}

/** Restores the order in which the members of a union were written. */
export function sortUnionMembers(members: TypeShape[], tokens: Iterable<string>): TypeShape[] {
  const positions = positionsOf(tokens);
  return sortBy(members, (member) => {
    const isBoolean = member.kind === 'literal' && typeof member.value === 'boolean';
    const position =
      positions.get(tokenFor(member)) ?? (isBoolean ? positions.get('boolean') : undefined);
    return [position ?? Infinity, tokenFor(member)];
  });
}

/** Splits a union. Object types have no token of their own, so they are sorted by declaration. */
export function sortedUnionParts(program: TsProgram, union: TsType): readonly TsType[] {
  const { TypeFlags } = program.enums;
  const isObject = ({ flags }: TsType): boolean =>
    (flags & (TypeFlags.Object | TypeFlags.Intersection)) !== 0;
  const parts = program.partsOf(union);
  if (parts.filter(isObject).length < 2) return parts;
  const objects = sortBy(parts.filter(isObject), (type) => {
    const pieces = type.flags & TypeFlags.Intersection ? program.partsOf(type) : [type];
    const positions = pieces.map((piece) => {
      const symbol = piece.getSymbol();
      return String(symbol && program.declarationsOf(symbol)[0]?.pos).padStart(9, '0');
    });
    return [positions.join(), program.checker.typeToString(type)];
  });
  return [...parts.filter((part) => !isObject(part)), ...objects];
}

/** The project's properties come before a package's, and the owner's before inherited ones. */
export function sortProperties<T extends { name: string; node?: TsNode }>(
  members: T[],
  owner: TsNode | undefined,
  tokens: () => Iterable<string>,
): T[] {
  const positions = positionsOf(members.every(({ node }) => node) ? [] : tokens());
  return sortBy(members, ({ name, node }) => {
    if (!node) return [Infinity, positions.get(name) ?? Infinity, name];
    const file = node.getSourceFile();
    const distance = Number(node.parent !== owner) + Number(file !== owner?.getSourceFile());
    return [Number(isPackageDeclaration(file.fileName)), distance, file.fileName, node.pos, name];
  });
}
