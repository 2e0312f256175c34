import type { Entry } from "./reports.ts";

/** The latest things of one kind. Feeds that share `counter` can all be asked with one number. */
export class Feed<Detail> {
  private readonly entries = new Map<string, Entry<Detail>>();

  constructor(
    private readonly most: number,
    private readonly counter: { sequence: number },
  ) {}

  /** With a `key`, it takes the place of its last occurrence and is counted. */
  add(detail: Detail, key?: string): void {
    const sequence = ++this.counter.sequence;
    const name = key ?? String(sequence);
    const count = (this.entries.get(name)?.count ?? 0) + 1;
    this.entries.delete(name);
    this.entries.set(name, { key: name, sequence, dateMs: Date.now(), count, detail });
    if (this.entries.size > this.most) this.entries.delete(this.entries.keys().next().value as string);
  }

  after(sequence: number): Entry<Detail>[] {
    return [...this.entries.values()].filter((entry) => entry.sequence > sequence);
  }
}
