import type { Vector3 } from "../values.ts";

/** Each item has this many numbers in its cell: x, y, z, its reach, and a tag that is the caller's own. */
export const STRIDE = 5;

export interface ReachCell<Item> {
  readonly items: Item[];
  /** Packed, so that a scan need not touch the items that are out of reach. */
  readonly numbers: number[];
  readonly level: Level<Item>;
  readonly key: number;
  readonly column: number;
  readonly row: number;
  /** How many of its items have a tag below 0. */
  negativeTags: number;
}

interface Level<Item> {
  readonly world: number;
  readonly cellSize: number;
  readonly cells: Map<number, ReachCell<Item>>;
  longestReach: number;
}

/** The index keeps its notes on the item, which spares it a map of them all. */
export interface Indexed {
  cell: ReachCell<Indexed> | undefined;
  cellSlot: number;
}

/** As a virtual world or an interior: all of them. */
export const EVERY = -1;
const SMALLEST_CELL = 64;
const CELLS_IN_A_REACH = 3;
const ROW = 2 ** 14;

/**
 * A spatial index of things that each matter within a distance of their own. Those of a like reach share a grid with
 * cells to suit, so one that is seen from afar does not widen the search for the rest.
 */
export class ReachIndex<Item extends Indexed> {
  private readonly worlds = new Map<number, Level<Item>[]>();

  put(item: Item, world: number, { x, y, z }: Vector3, reach: number, tag = 0): void {
    this.remove(item);
    const level = this.levelFor(world, reach);
    const column = Math.floor(x / level.cellSize);
    const row = Math.floor(y / level.cellSize);
    const key = column * ROW + row;
    const cell = level.cells.get(key) ?? { items: [], numbers: [], level, key, column, row, negativeTags: 0 };
    if (tag < 0) cell.negativeTags++;
    if (cell.items.length === 0) level.cells.set(key, cell);
    level.longestReach = Math.max(level.longestReach, reach);
    item.cell = cell;
    item.cellSlot = cell.items.push(item) - 1;
    cell.numbers.push(x, y, z, reach, tag);
  }

  remove(item: Item): void {
    if (item.cell === undefined) return;
    const { items, numbers, level, key } = item.cell;
    if (numbers[item.cellSlot * STRIDE + 4] < 0) item.cell.negativeTags--;
    const last = items.pop() as Item;
    if (last !== item) {
      items[item.cellSlot] = last;
      last.cellSlot = item.cellSlot;
      numbers.copyWithin(item.cellSlot * STRIDE, items.length * STRIDE);
    }
    numbers.length = items.length * STRIDE;
    item.cell = undefined;
    if (items.length === 0) level.cells.delete(key);
    if (level.cells.size > 0) return;
    const others = this.worlds.get(level.world)?.filter((other) => other !== level) ?? [];
    if (others.length > 0) this.worlds.set(level.world, others);
    else this.worlds.delete(level.world);
  }

  /** The cells that may hold something which reaches to within `margin` of a point in `world`. */
  cellsReaching(world: number, centre: Vector3, margin: number): ReachCell<Item>[] {
    const found: ReachCell<Item>[] = [];
    for (const each of world === EVERY ? [EVERY] : [EVERY, world]) {
      for (const level of this.worlds.get(each) ?? []) collect(level, centre, level.longestReach + margin, found);
    }
    return found;
  }

  /** Visits at least the items within `radius`, in one world or, with undefined, in all. */
  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void {
    const found: ReachCell<Item>[] = [];
    for (const each of world === undefined ? this.worlds.keys() : new Set([EVERY, world])) {
      for (const level of this.worlds.get(each) ?? []) collect(level, centre, radius, found);
    }
    for (const { items } of found) for (const item of items) visit(item);
  }

  private levelFor(world: number, reach: number): Level<Item> {
    let cellSize = SMALLEST_CELL;
    while (cellSize * CELLS_IN_A_REACH < reach) cellSize *= 2;
    const levels = this.worlds.get(world) ?? [];
    for (const level of levels) if (level.cellSize === cellSize) return level;
    const level = { world, cellSize, cells: new Map<number, ReachCell<Item>>(), longestReach: 0 };
    this.worlds.set(world, [...levels, level]);
    return level;
  }
}

/** How far a coordinate is from a column or row of cells. */
function gapAlong(coordinate: number, index: number, cellSize: number): number {
  return Math.max(0, index * cellSize - coordinate, coordinate - (index + 1) * cellSize);
}

/** How far a point is from a cell, on the map. */
export function gapTo({ column, row, level: { cellSize } }: ReachCell<unknown>, { x, y }: Vector3): number {
  const east = gapAlong(x, column, cellSize);
  const north = gapAlong(y, row, cellSize);
  return Math.sqrt(east * east + north * north);
}

function collect<Item>(
  { cells, cellSize }: Level<Item>,
  centre: Vector3,
  radius: number,
  found: ReachCell<Item>[],
): void {
  const [west, east] = [Math.floor((centre.x - radius) / cellSize), Math.floor((centre.x + radius) / cellSize)];
  const [south, north] = [Math.floor((centre.y - radius) / cellSize), Math.floor((centre.y + radius) / cellSize)];
  if (!((east - west + 1) * (north - south + 1) <= cells.size) || Math.abs(west) + Math.abs(south) > ROW) {
    for (const cell of cells.values()) found.push(cell);
    return;
  }
  for (let x = west; x <= east; x++) {
    const gap = gapAlong(centre.x, x, cellSize);
    const halfChord = Math.sqrt(Math.max(0, radius * radius - gap * gap));
    const last = Math.floor((centre.y + halfChord) / cellSize);
    for (let y = Math.floor((centre.y - halfChord) / cellSize); y <= last; y++) {
      const cell = cells.get(x * ROW + y);
      if (cell !== undefined) found.push(cell);
    }
  }
}
