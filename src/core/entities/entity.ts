import Type, { type TUnsafe } from "typebox";
import type { Documented } from "../schemas/declaration.ts";
import type { Owner } from "./owner.ts";

export interface EntityInfo extends Documented {
  /** The class's name in the SDK. */
  readonly name: string;
  /** A type whose natives this one has too, such as "anything with a position". */
  readonly extends?: EntityType;
}

/** A class of entities. It is also the schema for a parameter or result that is one of them. */
export type EntityType<E extends Entity = Entity> = TUnsafe<E> & { readonly entity: EntityInfo };

export function defineEntityType<E extends Entity>(info: EntityInfo): EntityType<E> {
  return Object.assign(Type.Unsafe<E>({}), { entity: info });
}

/** Schemas get copied, so types are compared by name. */
export function isKindOf(type: EntityType | undefined, name: string): boolean {
  return type !== undefined && (type.entity.name === name || isKindOf(type.entity.extends, name));
}

/** Something in the game that scripts hold as an object with a stable identity. */
export abstract class Entity {
  /** @internal Unlike an id it is never used again, so a stale one cannot reach a newcomer. */
  readonly handle: number;
  /** False once it has been destroyed, or the player has left. */
  exists = true;
  /** @internal The script that made it, and with which it goes. */
  owner: Owner | undefined = undefined;
  /** @internal Its place among its owner's. */
  ownedAt = 0;
  /** @internal Its place among the objects of the first script that was given it. */
  scriptPlace: number | undefined = undefined;

  /** @internal */
  constructor(
    private readonly registry: Entities,
    readonly type: EntityType,
  ) {
    this.handle = registry.takeHandle();
  }

  /** @internal Safe to call twice, and from any handler. */
  destroy(): void {
    if (!this.exists) return;
    this.exists = false;
    this.owner?.disown(this);
    this.registry.remove(this);
    this.onDestroyed();
  }

  /** @internal Its script has ended. An entity that players still need can put off its end. */
  abandon(): void {
    this.destroy();
  }

  /** @internal Takes it out of the game. `exists` is false by now. */
  protected abstract onDestroyed(): void;
}

/** Numbers the entities of one server, and tells when one goes. */
export class Entities {
  readonly removalListeners = new Set<(entity: Entity) => void>();
  private lastHandle = 0;

  takeHandle(): number {
    return ++this.lastHandle;
  }

  remove(entity: Entity): void {
    for (const listener of this.removalListeners) listener(entity);
  }
}
