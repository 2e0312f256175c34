// Pawn knows things by small numbers, with which scripts index their arrays.
import type { Entity } from "../../../core/entities/entity.ts";
import { IdPool } from "../../../world/space/id-pool.ts";
import { INVALID, int, mapped, type Param } from "./params.ts";

/** `INVALID_PLAYER_ID`, and that of most other kinds. */
export const NO_ID = 0xffff;

export interface IdRange {
  readonly first: number;
  readonly last: number;
  /** What stands for none. By default 65535. */
  readonly none?: number;
}

/** The ids of one kind of thing, lowest free first. An entity's id is freed when it goes. */
export class IdTable<Item extends Entity = Entity> {
  readonly none: number;
  /** Reads an id as its entity. */
  readonly param: Param<Item> = mapped(int, (id) => this.get(id) ?? INVALID);
  private readonly pool: IdPool<Item>;
  private readonly ids = new WeakMap<Entity, number>();

  /** `tables` says which table holds an entity, for whoever hears of its removal. */
  constructor(
    range: IdRange,
    private readonly tables: Map<Entity, IdTable>,
  ) {
    this.none = range.none ?? NO_ID;
    this.pool = new IdPool(range);
  }

  get size(): number {
    return this.pool.size;
  }

  get(id: number): Item | undefined {
    return this.pool.get(id);
  }

  /** An entity that has gone keeps its last id, for the callbacks about its going. One that TypeScript made has none. */
  idOf(item: Entity | undefined): number {
    return (item && this.ids.get(item)) ?? this.none;
  }

  has(item: Entity | undefined): item is Item {
    return item !== undefined && this.ids.has(item);
  }

  /** In the order of their making. */
  items(): Item[] {
    return [...this.pool.values()];
  }

  /** Makes an entity if there is an id for it, and returns that id. */
  create(make: (id: number) => Item, isInUseElsewhere?: (id: number) => boolean): number {
    const id = isInUseElsewhere ? this.pool.nextIdApartFrom(isInUseElsewhere) : this.pool.nextId;
    if (id === undefined) return this.none;
    const item = make(id);
    this.pool.put(id, item);
    this.ids.set(item, id);
    this.tables.set(item, this);
    return id;
  }

  release(item: Entity): void {
    this.pool.remove(this.idOf(item));
    this.tables.delete(item);
  }
}

/** Ids that each player has a range of their own for. What is in a player's table is destroyed when they leave. */
export interface PlayerIdTables<Player, Item extends Entity> {
  of(player: Player): IdTable<Item>;
  /** Reads the player's id without taking it up, for a native that wants them as well: put it before `param`. */
  readonly player: Param<Player>;
  /** Reads a player's id and then the thing's, as that thing. */
  readonly param: Param<Item>;
}
