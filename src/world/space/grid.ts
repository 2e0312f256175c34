import type { Vector3 } from "../values.ts";
import { flatDistanceSquared } from "./geometry.ts";

export interface Located {
  readonly position: Vector3;
  readonly virtualWorld: number;
}

interface Cell<Item> {
  readonly world: number;
  readonly key: number;
  readonly items: Set<Item>;
}

const HALF_SPAN = 2 ** 13;

/** A spatial index over x and y, for each virtual world. */
export class Grid<Item extends Located> {
  private readonly worlds = new Map<number, Map<number, Cell<Item>>>();
  private readonly cells = new Map<Item, Cell<Item>>();

  constructor(private readonly cellSize: number = 256) {}

  /** Adds an item, or takes note that it has moved. */
  update(item: Item): void {
    const { position, virtualWorld: world } = item;
    const key = this.indexOf(position.x) * 2 * HALF_SPAN + this.indexOf(position.y);
    const old = this.cells.get(item);
    if (old !== undefined && old.key === key && old.world === world) return;
    if (old !== undefined) this.leave(old, item);
    const cells = this.worlds.get(world) ?? new Map<number, Cell<Item>>();
    const cell = cells.get(key) ?? { world, key, items: new Set<Item>() };
    cell.items.add(item);
    this.worlds.set(world, cells.set(key, cell));
    this.cells.set(item, cell);
  }

  remove(item: Item): void {
    const cell = this.cells.get(item);
    if (cell !== undefined) this.leave(cell, item);
    this.cells.delete(item);
  }

  /** Visits the items within `radius` on the map, in one world or, with undefined, in all. `visit` must move none. */
  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void {
    if (world === undefined) {
      for (const each of this.worlds.keys()) this.visit(each, centre, radius, visit);
      return;
    }
    const cells = this.worlds.get(world);
    if (cells === undefined) return;
    const visitCell = (cell: Cell<Item> | undefined): void => {
      if (cell === undefined) return;
      for (const item of cell.items) if (flatDistanceSquared(item.position, centre) <= radius * radius) visit(item);
    };
    const [west, east] = [this.indexOf(centre.x - radius), this.indexOf(centre.x + radius)];
    const [south, north] = [this.indexOf(centre.y - radius), this.indexOf(centre.y + radius)];
    if ((east - west + 1) * (north - south + 1) > cells.size) for (const cell of cells.values()) visitCell(cell);
    else
      for (let x = west; x <= east; x++)
        for (let y = south; y <= north; y++) visitCell(cells.get(x * 2 * HALF_SPAN + y));
  }

  private indexOf(coordinate: number): number {
    return Math.min(Math.max(Math.floor(coordinate / this.cellSize) + HALF_SPAN, 0), 2 * HALF_SPAN - 1);
  }

  private leave(cell: Cell<Item>, item: Item): void {
    cell.items.delete(item);
    const cells = this.worlds.get(cell.world);
    if (cell.items.size === 0) cells?.delete(cell.key);
    if (cells?.size === 0) this.worlds.delete(cell.world);
  }
}
