import type { Vector3 } from "../values.ts";
import { RowPool } from "./row-pool.ts";

/** An item's numbers, so that a scan need not touch the item. All are `floats` but the tag, which is the caller's own. */
export const enum Row {
  x,
  y,
  z,
  reach,
  tag,
  width,
}
/** A row's reach is this much too long, which is more than its numbers lose by being rounded. */
export const ROUNDING = 0.02;

export interface ReachCell {
  /** Where its rows are in the index's table. */
  start: number;
  end: number;
  /** How many of its items have a tag below 0. */
  negativeTags: number;
  readonly column: number;
  readonly row: number;
  readonly level: Level;
  /** How many rows it has room for. */
  capacity: number;
}

interface Level {
  readonly world: number;
  readonly interior: number;
  readonly cellSize: number;
  readonly cells: Map<number, ReachCell>;
  longestReach: number;
}

/** The index keeps its notes on the item, which spares it a map of them all. */
export interface Indexed {
  cell: ReachCell | undefined;
  /** Where its row is, from the cell's start. */
  cellOffset: number;
}

export interface Realm {
  readonly virtualWorld: number;
  readonly interior: number;
}

/** As a virtual world or an interior: all of them. */
export const EVERY = -1;
const SMALLEST_CELL = 64;
const CELLS_IN_A_REACH = 3;
const CELLS_IN_A_COLUMN = 2 ** 14;
const FIRST_CAPACITY = 2;
const WORDS_IN_A_CACHE_LINE = 16;

/**
 * A spatial index of things that each matter within a distance of their own. Those of a like reach share a grid with
 * cells to suit, so one that is seen from afar does not widen the search for the rest.
 */
export class ReachIndex<Item extends Indexed> {
  readonly rows = new RowPool<Item>(Row.width);
  private readonly worlds = new Map<number, Level[]>();
  /** Only keeps V8 from dropping the reads of `prefetch`. */
  prefetched = 0;

  put(item: Item, realm: Realm, { x, y, z }: Vector3, reach: number, tag = 0): void {
    this.remove(item);
    const level = this.levelFor(realm, reach);
    const cell = this.cellWithRoom(level, Math.floor(x / level.cellSize) | 0, Math.floor(y / level.cellSize) | 0);
    const { floats, words } = this.rows;
    floats[cell.end + Row.x] = x;
    floats[cell.end + Row.y] = y;
    floats[cell.end + Row.z] = z;
    floats[cell.end + Row.reach] = reach + ROUNDING;
    words[cell.end + Row.tag] = tag;
    this.rows.setItem(cell.end, item);
    item.cell = cell;
    item.cellOffset = cell.end - cell.start;
    cell.end += Row.width;
    if (tag < 0) cell.negativeTags++;
    level.longestReach = Math.max(level.longestReach, reach);
  }

  remove(item: Item): void {
    const { cell, cellOffset } = item;
    if (cell === undefined) return;
    const { rows } = this;
    const { level } = cell;
    const at = cell.start + cellOffset;
    if (rows.words[at + Row.tag] < 0) cell.negativeTags--;
    rows.setItem(at, undefined);
    item.cell = undefined;
    cell.end -= Row.width;
    if (at < cell.end) {
      rows.move(cell.end, cell.end + Row.width, at);
      rows.itemAt(at).cellOffset = cellOffset;
    }
    if (cell.end > cell.start) {
      if (4 * sizeOf(cell) <= cell.capacity) this.resize(cell, cell.capacity >> 1);
      return;
    }
    this.rows.giveBack(cell.start, cell.capacity);
    level.cells.delete(cell.column * CELLS_IN_A_COLUMN + cell.row);
    if (level.cells.size > 0) return;
    const others = this.worlds.get(level.world)?.filter((other) => other !== level) ?? [];
    if (others.length > 0) this.worlds.set(level.world, others);
    else this.worlds.delete(level.world);
  }

  /** The cells that may hold something which reaches to within `margin` of a point. */
  cellsReaching({ virtualWorld: world, interior }: Realm, centre: Vector3, margin: number): ReachCell[] {
    const found: ReachCell[] = [];
    for (const each of world === EVERY ? [EVERY] : [EVERY, world]) {
      for (const level of this.worlds.get(each) ?? []) {
        if (level.interior === EVERY || level.interior === interior)
          collect(level, centre, level.longestReach + margin, found);
      }
    }
    return found;
  }

  /** Visits at least the items within `radius`, in one world or, with undefined, in all. `visit` must move none. */
  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void {
    const found: ReachCell[] = [];
    for (const each of world === undefined ? this.worlds.keys() : new Set([EVERY, world])) {
      for (const level of this.worlds.get(each) ?? []) collect(level, centre, radius, found);
    }
    for (const { start, end } of found) for (let at = start; at < end; at += Row.width) visit(this.rows.itemAt(at));
  }

  /** Reads the cells' rows in one short loop, so that the processor waits for many of them at once. */
  prefetch(cells: readonly ReachCell[]): void {
    const { words } = this.rows;
    let bits = 0;
    for (const { start } of cells) bits ^= words[start];
    for (const { start, end } of cells) for (let at = start; at < end; at += WORDS_IN_A_CACHE_LINE) bits ^= words[at];
    this.prefetched = bits & 1;
  }

  private cellWithRoom(level: Level, column: number, row: number): ReachCell {
    let cell = level.cells.get(column * CELLS_IN_A_COLUMN + row);
    if (cell === undefined) {
      const start = this.rows.take(FIRST_CAPACITY);
      cell = { start, end: start, negativeTags: 0, column, row, level, capacity: FIRST_CAPACITY };
      level.cells.set(column * CELLS_IN_A_COLUMN + row, cell);
    } else if (sizeOf(cell) === cell.capacity) this.resize(cell, 2 * cell.capacity);
    return cell;
  }

  private resize(cell: ReachCell, capacity: number): void {
    const start = this.rows.take(capacity);
    this.rows.move(cell.start, cell.end, start);
    this.rows.giveBack(cell.start, cell.capacity);
    cell.end += start - cell.start;
    cell.start = start;
    cell.capacity = capacity;
  }

  private levelFor({ virtualWorld: world, interior }: Realm, reach: number): Level {
    let cellSize = SMALLEST_CELL;
    while (cellSize * CELLS_IN_A_REACH < reach) cellSize *= 2;
    const levels = this.worlds.get(world) ?? [];
    for (const level of levels) if (level.cellSize === cellSize && level.interior === interior) return level;
    const level = { world, interior, cellSize, cells: new Map<number, ReachCell>(), longestReach: 0 };
    this.worlds.set(world, [...levels, level]);
    return level;
  }
}

function sizeOf({ start, end }: ReachCell): number {
  return (end - start) / Row.width;
}

/** How far a coordinate is from a column or row of cells. */
function gapAlong(coordinate: number, index: number, cellSize: number): number {
  return Math.max(0, index * cellSize - coordinate, coordinate - (index + 1) * cellSize);
}

/** How far a point is from a cell, on the map. */
export function gapTo({ column, row, level: { cellSize } }: ReachCell, { x, y }: Vector3): number {
  const east = gapAlong(x, column, cellSize);
  const north = gapAlong(y, row, cellSize);
  return Math.sqrt(east * east + north * north);
}

function collect({ cells, cellSize }: Level, centre: Vector3, radius: number, found: ReachCell[]): void {
  const [west, east] = [Math.floor((centre.x - radius) / cellSize), Math.floor((centre.x + radius) / cellSize)];
  const [south, north] = [Math.floor((centre.y - radius) / cellSize), Math.floor((centre.y + radius) / cellSize)];
  if (
    !((east - west + 1) * (north - south + 1) <= cells.size) ||
    Math.abs(west) + Math.abs(south) > CELLS_IN_A_COLUMN
  ) {
    for (const cell of cells.values()) found.push(cell);
    return;
  }
  for (let x = west; x <= east; x++) {
    const gap = gapAlong(centre.x, x, cellSize);
    const halfChord = Math.sqrt(Math.max(0, radius * radius - gap * gap));
    const last = Math.floor((centre.y + halfChord) / cellSize);
    for (let y = Math.floor((centre.y - halfChord) / cellSize); y <= last; y++) {
      const cell = cells.get(x * CELLS_IN_A_COLUMN + y);
      if (cell !== undefined) found.push(cell);
    }
  }
}
