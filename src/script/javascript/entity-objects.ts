import { Entity, type EntityInfo } from "../../core/entities/entity.ts";
import { StaleEntity } from "../../core/schemas/schema-reader.ts";
import type { Engine } from "./engine/engine.ts";
import type { GuestWriter } from "./engine/guest-writer.ts";
import { ObjectAt } from "./engine/layout.ts";
import type { Cell } from "./engine/quickjs.ts";

export interface EntityClass {
  readonly type: Cell;
  readonly prototype: Cell;
}

/**
 * The objects that stand for entities in one script. The host knows each by its address and keeps it alive while the
 * entity lives, so identity is stable and there is no handle for a script to forge.
 */
export class EntityObjects {
  private readonly classes = new Map<string, EntityClass>();
  private readonly staleByPrototype = new Map<number, StaleEntity>();
  /** By place. An object notes its place in the word that QuickJS keeps for a class's own data, and leaves unused. */
  private readonly entities: (Entity | StaleEntity | undefined)[] = [];
  private readonly objects: Cell[] = [];
  private readonly freePlaces: number[] = [];
  /** For those whose `scriptPlace` is another script's. A whole map's objects would be slow to hash. */
  private readonly otherPlaces = new Map<Entity | StaleEntity, number>();
  private readonly gone: (Entity | StaleEntity)[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly writer: () => GuestWriter,
    /** Asks for `releaseGone` to be called soon: a destroyed entity may yet appear in a message. */
    private readonly onGone: () => void,
  ) {}

  classOf(info: EntityInfo): EntityClass {
    const known = this.classes.get(info.name);
    if (known) return known;
    const writer = this.writer();
    const parent = info.extends
      ? this.engine.duplicate(this.classOf(info.extends.entity).type)
      : writer.write(undefined);
    const type = writer.helper("entityClass", writer.write(info.name), parent);
    const made = { type, prototype: writer.get(type, "prototype") };
    this.classes.set(info.name, made);
    this.staleByPrototype.set(this.engine.payloadOf(made.prototype), new StaleEntity(info));
    return made;
  }

  objectFor(entity: Entity | StaleEntity): Cell {
    const known = this.placeOf(entity);
    if (known !== undefined) return this.objects[known];
    const isStale = entity instanceof StaleEntity;
    const { prototype } = this.classOf(isStale ? entity.info : entity.type.entity);
    const object = this.engine.quickJs.NewObjectProto(this.engine.context, prototype);
    const place = this.freePlaces.pop() ?? this.entities.length;
    this.entities[place] = entity;
    this.objects[place] = object;
    this.engine.words[(this.engine.payloadOf(object) + ObjectAt.data) >> 2] = place;
    if (isStale || entity.scriptPlace !== undefined) this.otherPlaces.set(entity, place);
    else entity.scriptPlace = place;
    if (isStale || !entity.exists) this.forget(entity);
    return object;
  }

  entityAt(address: number, prototype = 0): Entity | StaleEntity | undefined {
    // Any other object has 0 there, or a class's data.
    const place = this.engine.words[(address + ObjectAt.data) >> 2];
    const entity = place >= 0 && place < this.entities.length ? this.entities[place] : undefined;
    const isIts = entity instanceof Entity && this.engine.payloadOf(this.objects[place]) === address;
    return isIts ? entity : this.staleByPrototype.get(prototype);
  }

  forget(entity: Entity | StaleEntity): void {
    if (this.placeOf(entity) !== undefined && this.gone.push(entity) === 1) this.onGone();
  }

  releaseGone(): void {
    for (const entity of this.gone.splice(0)) {
      const place = this.placeOf(entity);
      if (place === undefined) continue;
      this.entities[place] = undefined;
      this.otherPlaces.delete(entity);
      this.freePlaces.push(place);
      this.engine.free(this.objects[place]);
    }
  }

  private placeOf(entity: Entity | StaleEntity): number | undefined {
    if (entity instanceof StaleEntity) return this.otherPlaces.get(entity);
    const place = entity.scriptPlace;
    if (place === undefined) return undefined;
    return place < this.entities.length && this.entities[place] === entity ? place : this.otherPlaces.get(entity);
  }
}
