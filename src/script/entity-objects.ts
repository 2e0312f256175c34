import type { Entity, EntityInfo } from "../core/entity.ts";
import { StaleEntity } from "../core/schema-reader.ts";
import type { Engine } from "./engine/engine.ts";
import type { GuestWriter } from "./engine/guest-writer.ts";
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
  private readonly objects = new Map<Entity | StaleEntity, Cell>();
  private readonly entities = new Map<number, Entity>();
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
    const known = this.objects.get(entity);
    if (known !== undefined) return known;
    const isStale = entity instanceof StaleEntity;
    const { prototype } = this.classOf(isStale ? entity.info : entity.type.entity);
    const object = this.engine.quickJs.NewObjectProto(this.engine.context, prototype);
    this.objects.set(entity, object);
    if (!isStale) this.entities.set(this.engine.payloadOf(object), entity);
    if (isStale || !entity.exists) this.forget(entity);
    return object;
  }

  entityAt(address: number, prototype = 0): Entity | StaleEntity | undefined {
    return this.entities.get(address) ?? this.staleByPrototype.get(prototype);
  }

  forget(entity: Entity | StaleEntity): void {
    if (this.objects.has(entity) && this.gone.push(entity) === 1) this.onGone();
  }

  releaseGone(): void {
    for (const entity of this.gone.splice(0)) {
      const object = this.objects.get(entity);
      if (object === undefined) continue;
      this.objects.delete(entity);
      this.entities.delete(this.engine.payloadOf(object));
      this.engine.free(object);
    }
  }
}
