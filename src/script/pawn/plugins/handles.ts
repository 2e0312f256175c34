// What a plugin keeps for one script until the script frees it.
import { Allowance, ENTRY_BYTES, MB } from "../library/allowance.ts";
import type { AmxMemory } from "../machine/memory.ts";

const MOST_MB = 16;

export class Handles<T> {
  private readonly items = new Map<number, { readonly item: T; readonly bytes: number }>();
  private readonly allowance: Allowance;
  private lastId = 0;

  /** `kind` is a noun whose plural ends in "s". */
  constructor(private readonly kind: string) {
    this.allowance = new Allowance(MOST_MB * MB, `the script holds ${MOST_MB} MB of ${kind}s that it has not freed`);
  }

  /** Ids start at 1. */
  add(item: T, bytes: number, id = ++this.lastId): number {
    this.allowance.take(ENTRY_BYTES + bytes);
    this.delete(id);
    this.items.set(id, { item, bytes });
    return id;
  }

  has(id: number): boolean {
    return this.items.has(id);
  }

  get(id: number): T {
    const entry = this.items.get(id);
    if (!entry) throw new Error(`there is no ${this.kind} ${id}`);
    return entry.item;
  }

  delete(id: number): boolean {
    const entry = this.items.get(id);
    if (entry) this.allowance.take(-(ENTRY_BYTES + entry.bytes));
    return this.items.delete(id);
  }

  /** For a native that frees what a reference names, and sets it to 0. */
  deleteAt(memory: AmxMemory, address: number): boolean {
    const wasThere = this.delete(memory.read(address));
    if (wasThere) memory.write(address, 0);
    return wasThere;
  }

  clear(): void {
    for (const id of this.items.keys()) this.delete(id);
  }
}
