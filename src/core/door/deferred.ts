export type Outcome<T> = { readonly value: T } | { readonly error: string };

/**
 * A result that comes later. A script sees it as a promise. Unlike a promise it reports at once, within the input that
 * settled it, which keeps tests and replays exact. Only the first outcome counts.
 */
export class Deferred<T> {
  private outcome: Outcome<T> | undefined;
  private readonly listeners: { hear(outcome: Outcome<T>): void }[] = [];

  get settled(): boolean {
    return this.outcome !== undefined;
  }

  resolve(value: T): this {
    return this.settle({ value });
  }

  reject(error: string): this {
    return this.settle({ error });
  }

  settle(outcome: Outcome<T>): this {
    if (this.outcome !== undefined) return this;
    this.outcome = outcome;
    for (const listener of this.listeners.splice(0)) listener.hear(outcome);
    return this;
  }

  onSettled(listener: (outcome: Outcome<T>) => void): this {
    if (this.outcome === undefined) this.listeners.push({ hear: listener });
    else listener(this.outcome);
    return this;
  }
}
