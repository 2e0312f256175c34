import { VectorTable } from "../space/vector-table.ts";
import type { Vector3 } from "../values.ts";
import type { Streamed } from "./streamed.ts";

/** Stands for nothing. */
export const NO_SLOT = 0;
const BLOCK = 16;
const SQUARE_METRES = 128;
const SQUARES_IN_A_ROW = 2 ** 14;

/**
 * Numbers the streamed items, so that tables can stand in for objects that lie all over memory. Items made in one
 * square get neighbouring slots, so what a player needs of a table is in few cache lines, however large the map.
 */
export class Slots {
  /** An item with a later handle than a plan's has taken over the slot of one that was wanted. */
  newestHandle = 0;
  /** Where each item was made, and how it was turned, for the kinds that are. */
  readonly places = new VectorTable();
  readonly rotations = new VectorTable();
  /** The first block is never given out. */
  private readonly items: (Streamed | undefined)[] = new Array(BLOCK).fill(undefined);
  /** By block. */
  private readonly counts: number[] = [0];
  private readonly squares: number[] = [0];
  private readonly emptyBlocks: number[] = [];
  /** For each square whose latest block has room. A freed slot is used again only when all its block is free. */
  private readonly nextInSquare = new Map<number, number>();

  /** Every slot is below this. */
  get end(): number {
    return this.items.length;
  }

  take(item: Streamed, place: Vector3): number {
    const { x, y } = place;
    const square = (Math.floor(x / SQUARE_METRES) * SQUARES_IN_A_ROW + Math.floor(y / SQUARE_METRES)) | 0;
    const slot = this.nextInSquare.get(square) ?? this.takeBlock(square) * BLOCK;
    if ((slot + 1) % BLOCK === 0) this.nextInSquare.delete(square);
    else this.nextInSquare.set(square, slot + 1);
    this.counts[blockOf(slot)]++;
    this.items[slot] = item;
    this.places.set(slot, place);
    this.newestHandle = item.handle;
    return slot;
  }

  free(slot: number): void {
    const block = blockOf(slot);
    this.items[slot] = undefined;
    if (--this.counts[block] > 0) return;
    const square = this.squares[block];
    if (blockOf(this.nextInSquare.get(square) ?? NO_SLOT) === block) this.nextInSquare.delete(square);
    this.emptyBlocks.push(block);
  }

  itemAt(slot: number): Streamed | undefined {
    return this.items[slot];
  }

  private takeBlock(square: number): number {
    const block = this.emptyBlocks.pop() ?? this.counts.push(0) - 1;
    this.squares[block] = square;
    while (this.items.length < (block + 1) * BLOCK) this.items.push(undefined);
    return block;
  }
}

function blockOf(slot: number): number {
  return (slot / BLOCK) | 0;
}
