// The translations that a machine holds: when one is made, and when a write to the code drops it.
import { type Layout, MAP_AT, MapCell } from "./layout.ts";
import { translate } from "./translator.ts";

/** When either is reached all are dropped, and what is still hot comes back. */
const SLOTS = 1024;
const MOST_CELLS = 256 * 1024;
/** A cell that has cost this many translations is left to the interpreter. */
const MOST_REWRITES = 2;

/**
 * Translating is paid for in cells, from a credit that running earns. So it takes about half the time at most, and
 * cannot spend a callback's budget when much code turns hot at once.
 */
const enum Credit {
  Most = 8192,
  PerModule = 256,
  PerRefuel = 64,
}

interface Held {
  readonly entries: readonly number[];
  /** Sorted. */
  readonly sources: Int32Array;
}

function holds(sorted: Int32Array, value: number): boolean {
  if (value < sorted[0] || value > sorted[sorted.length - 1]) return false;
  return sorted.includes(value);
}

export class Translations {
  readonly table = new WebAssembly.Table({ element: "anyfunc", initial: SLOTS });
  /** Counts the translations made, and those dropped. */
  made = 0;
  dropped = 0;
  private readonly bySlot = new Map<number, Held>();
  private readonly rewrites = new Map<number, number>();
  private readonly map: Int32Array;
  private cells = 0;
  private credit: number = Credit.Most;

  constructor(
    private readonly layout: Layout,
    private readonly code: Int32Array,
  ) {
    this.map = new Int32Array(code.buffer, MAP_AT, code.length);
    // Every entry returns to the `HALT` there.
    this.exclude(0);
  }

  earn(): void {
    this.credit = Math.min(this.credit + Credit.PerRefuel, Credit.Most);
  }

  exclude(address: number): void {
    this.map[address / 4] = MapCell.Never;
  }

  add(address: number, imports: Record<string, unknown>): void {
    this.map[address / 4] = 0;
    if (this.credit <= 0) return;
    const isSteady = (cell: number): boolean => (this.rewrites.get(cell) ?? 0) < MOST_REWRITES;
    const translation = translate(this.layout, this.code, address, isSteady);
    if (translation === undefined) return void this.exclude(address);

    const { module, entries, sources } = translation;
    if (this.bySlot.size === SLOTS - 1 || this.cells > MOST_CELLS)
      for (const [slot, held] of this.bySlot) this.drop(slot, held);
    // Slot 0 would read as a count.
    let slot = 1;
    while (this.bySlot.has(slot)) slot++;
    this.table.set(slot, new WebAssembly.Instance(module, { host: imports }).exports.run);
    this.bySlot.set(slot, { entries, sources: Int32Array.from(sources).sort() });
    for (const [number, entry] of entries.entries()) this.map[entry / 4] = (slot << MapCell.SlotShift) | number;
    this.cells += sources.length;
    this.credit -= Credit.PerModule + sources.length;
    this.made++;
  }

  /** The cell of code with that index has changed. */
  noteWrite(cell: number): void {
    const { dropped } = this;
    for (const [slot, held] of this.bySlot) if (holds(held.sources, cell)) this.drop(slot, held);
    if (this.dropped !== dropped) this.rewrites.set(cell, (this.rewrites.get(cell) ?? 0) + 1);
  }

  private drop(slot: number, { entries, sources }: Held): void {
    for (const entry of entries) if (this.map[entry / 4] >> MapCell.SlotShift === slot) this.map[entry / 4] = 0;
    this.table.set(slot, null);
    this.bySlot.delete(slot);
    this.cells -= sources.length;
    this.dropped++;
  }
}
