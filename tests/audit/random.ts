import { createHash } from "node:crypto";

/** A stream of random choices that depends on its key alone. */
export class Random {
  private drawn = 0;

  constructor(private readonly key: string) {}

  uniform(low = 0, high = 1): number {
    const digest = createHash("sha256")
      .update(`${this.key} ${this.drawn++}`)
      .digest();
    return low + (high - low) * (Number(digest.readBigUInt64BE() >> 11n) / 2 ** 53);
  }

  /** With every decade as likely as any other. */
  scale(low: number, high: number): number {
    return low * (high / low) ** this.uniform();
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.uniform(low, high + 1));
  }

  angle(): number {
    return this.uniform(0, 2 * Math.PI);
  }

  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<T>(...choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }
}
