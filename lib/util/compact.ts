/** Leaves out undefined members, so that data is the same before and after it is stored. */
export function omitUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

/** Removes duplicates from a list of plain data, by comparing the items as JSON. */
export const distinctByJson = <T>(items: T[]): T[] => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];
