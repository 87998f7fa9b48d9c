const PILE = 4096;

interface Filling<T> {
  values: T[];
}

/**
 * Fills lists of unknown length. A long array moves to fresh memory each time that it grows, so
 * that a word would cost more the longer its line. These fill small piles, and are joined once.
 */
export class Piles {
  private readonly full = new Map<Filling<unknown>, unknown[][]>();

  add<T>(list: Filling<T>, value: T): void {
    if (list.values.push(value) === PILE) this.setAside(list);
  }

  private setAside(list: Filling<unknown>): void {
    if (!this.full.has(list)) this.full.set(list, []);
    this.full.get(list)!.push(list.values);
    list.values = [];
  }

  /** Makes every list whole. */
  join(): void {
    this.full.forEach(
      (piles, list) => (list.values = piles[0]!.concat(...piles.slice(1), list.values)),
    );
  }
}
