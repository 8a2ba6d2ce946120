// Random choices that a seed repeats.
import fc from 'fast-check';

export class Dice {
  private readonly throws: number[];

  constructor(seed: number) {
    this.throws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1000 });
  }

  below(limit: number): number {
    return this.throws.pop()! % limit;
  }

  chance(percent: number): boolean {
    return this.below(100) < percent;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  some<Item>(items: readonly Item[]): Item[] {
    return items.filter(() => this.chance(50));
  }
}
