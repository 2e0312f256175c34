import type { Vector3 } from "../values.ts";
import { EVERY, type Realm } from "./realm.ts";

/** An item's numbers in its cell's `rows`. The tag is the caller's own. */
export const enum Row {
  x,
  y,
  z,
  reach,
  tag,
  width,
}

export interface ReachCell<Item> {
  readonly items: Item[];
  /** A row for each item. The items lie all over memory, and a search that reads only this is several times quicker. */
  readonly rows: number[];
  readonly key: number;
  readonly grid: ReachGrid<Item>;
}

/** The items of one world and interior that have a like reach. */
interface ReachGrid<Item> extends Realm {
  readonly cellSize: number;
  readonly cells: Map<number, ReachCell<Item>>;
  longestReach: number;
}

/** The index keeps its notes on the item, which spares it a map of them all. */
export interface Indexed {
  cell: ReachCell<unknown> | undefined;
  placeInCell: number;
}

const SMALLEST_CELL = 64;
const CELLS_IN_A_REACH = 3;
const CELLS_IN_A_COLUMN = 2 ** 14;

/**
 * A spatial index of things that each matter within a distance of their own. Those of a like reach share a grid with
 * cells to suit, so one that is seen from afar does not widen the search for the rest.
 */
export class ReachIndex<Item extends Indexed> {
  private readonly worlds = new Map<number, ReachGrid<Item>[]>();

  put(item: Item, realm: Realm, { x, y, z }: Vector3, reach: number, tag = 0): void {
    this.remove(item);
    const grid = this.gridFor(realm, reach);
    const key = (Math.floor(x / grid.cellSize) * CELLS_IN_A_COLUMN + Math.floor(y / grid.cellSize)) | 0;
    const cell = grid.cells.get(key) ?? { items: [], rows: [], key, grid };
    if (cell.items.length === 0) grid.cells.set(key, cell);
    grid.longestReach = Math.max(grid.longestReach, reach);
    item.cell = cell;
    item.placeInCell = cell.items.push(item) - 1;
    cell.rows.push(x, y, z, reach, tag);
  }

  remove(item: Item): void {
    if (item.cell === undefined) return;
    const { items, rows, key, grid } = item.cell as ReachCell<Item>;
    const last = items[items.length - 1];
    last.placeInCell = item.placeInCell;
    items[item.placeInCell] = last;
    rows.copyWithin(item.placeInCell * Row.width, rows.length - Row.width);
    items.pop();
    rows.length -= Row.width;
    item.cell = undefined;
    if (items.length === 0) grid.cells.delete(key);
    if (grid.cells.size > 0) return;
    const others = this.worlds.get(grid.virtualWorld)?.filter((other) => other !== grid) ?? [];
    if (others.length > 0) this.worlds.set(grid.virtualWorld, others);
    else this.worlds.delete(grid.virtualWorld);
  }

  /** The cells that may hold something whose reach, times `scale`, gets to a point. */
  cellsReaching({ virtualWorld, interior }: Realm, centre: Vector3, scale: number): ReachCell<Item>[] {
    const found: ReachCell<Item>[] = [];
    for (const grid of this.gridsIn(virtualWorld)) {
      if (grid.interior === EVERY || grid.interior === interior)
        collect(grid, centre, grid.longestReach * scale, found);
    }
    return found;
  }

  /** The items whose reach comes within `margin` of a point on the map, in one world or, with undefined, in all. */
  reaching(world: number | undefined, centre: Vector3, margin: number): Item[] {
    const cells: ReachCell<Item>[] = [];
    for (const grid of this.gridsIn(world)) collect(grid, centre, grid.longestReach + margin, cells);
    const found: Item[] = [];
    for (const { items, rows } of cells) {
      for (let at = 0; at < rows.length; at += Row.width) {
        const squared = (rows[at + Row.x] - centre.x) ** 2 + (rows[at + Row.y] - centre.y) ** 2;
        if (Math.sqrt(squared) <= rows[at + Row.reach] + margin) found.push(items[at / Row.width]);
      }
    }
    return found;
  }

  /** Visits at least the items within `radius`, in one world or, with undefined, in all. `visit` must move none. */
  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void {
    const found: ReachCell<Item>[] = [];
    for (const grid of this.gridsIn(world)) collect(grid, centre, radius, found);
    for (const { items } of found) for (const item of items) visit(item);
  }

  private gridsIn(world: number | undefined): readonly ReachGrid<Item>[] {
    if (world === undefined) return [...this.worlds.values()].flat();
    const shared = this.worlds.get(EVERY) ?? [];
    return world === EVERY ? shared : shared.concat(this.worlds.get(world) ?? []);
  }

  private gridFor({ virtualWorld, interior }: Realm, reach: number): ReachGrid<Item> {
    let cellSize = SMALLEST_CELL;
    while (cellSize * CELLS_IN_A_REACH < reach) cellSize *= 2;
    const grids = this.worlds.get(virtualWorld) ?? [];
    for (const grid of grids) if (grid.cellSize === cellSize && grid.interior === interior) return grid;
    const grid = { virtualWorld, interior, cellSize, cells: new Map<number, ReachCell<Item>>(), longestReach: 0 };
    this.worlds.set(virtualWorld, [...grids, grid]);
    return grid;
  }
}

/** Adds to `found` the cells that a circle touches, or all cells where those are fewer. */
function collect<Item>(grid: ReachGrid<Item>, { x, y }: Vector3, radius: number, found: ReachCell<Item>[]): void {
  const { cells, cellSize } = grid;
  const isOffMap = (Math.abs(x) + Math.abs(y)) / cellSize > CELLS_IN_A_COLUMN;
  if (isOffMap || !(((2 * radius) / cellSize + 1) ** 2 <= cells.size)) {
    for (const cell of cells.values()) found.push(cell);
    return;
  }
  for (let column = Math.floor((x - radius) / cellSize); column * cellSize <= x + radius; column++) {
    const gap = Math.max(0, column * cellSize - x, x - (column + 1) * cellSize);
    const halfChord = Math.sqrt(Math.max(0, radius * radius - gap * gap));
    for (let row = Math.floor((y - halfChord) / cellSize); row * cellSize <= y + halfChord; row++) {
      const cell = cells.get(column * CELLS_IN_A_COLUMN + row);
      if (cell !== undefined) found.push(cell);
    }
  }
}
