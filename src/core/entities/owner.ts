import Type from "typebox";
import type { Deferred } from "../door/deferred.ts";
import { defineMessage } from "../messaging/message.ts";
import { KeptEntities } from "./kept-entities.ts";
import { Lineup } from "./lineup.ts";

export interface OwnerInfo {
  readonly name: string;
  readonly kind: "gamemode" | "side";
  /** `javascript`, which covers TypeScript, or `pawn`. */
  readonly language: string;
  /** The folder of the script's entry file. */
  readonly folder: string;
  /** @internal The most entities and clean-ups that it may hold. */
  readonly mostHeld: number;
  /** @internal */
  readonly onError: (error: unknown) => void;
  /** @internal Ends the running callback as an overrun would. `reason` follows the callback's name in the log. */
  readonly halt: (reason: string) => void;
}

/** @internal What an owner needs of an entity. */
interface Owned {
  owner: Owner | undefined;
  ownedAt: number;
  destroy(): void;
  abandon(): void;
}

/** One instance of a script, as the modules see it: what it makes belongs to it, and goes when it ends. */
export class Owner {
  /**
   * `starting` until the instance that it replaces has gone, with all it made: that one stays if this one throws. A
   * script with a top-level `await` goes on with that as `running`.
   */
  state: "starting" | "running" | "ended" = "starting";
  /** @internal A reload gives it those of the instance before. */
  kept = new KeptEntities();
  /** @internal How many things it has set going in the game and may be awaiting, such as an NPC's walk. */
  tasksUnderWay = 0;
  private readonly entities = new Lineup<Owned>({
    get: (entity) => entity.ownedAt,
    set: (entity, place) => {
      entity.ownedAt = place;
    },
  });
  private readonly cleanUps = new Set<() => void>();
  private readonly startActions: (() => void)[] = [];

  constructor(readonly info: OwnerInfo) {}

  /** @internal */
  get heldCount(): number {
    return this.entities.size + this.cleanUps.size + this.startActions.length;
  }

  /** @internal Counts it among the `tasksUnderWay` until it settles. */
  countTask<T>(task: Deferred<T>): Deferred<T> {
    this.tasksUnderWay++;
    task.onSettled(() => void this.tasksUnderWay--);
    return task;
  }

  /** @internal Whether `other` is another instance of this script: in a reload, the two overlap. */
  replaces(other: Owner | undefined): boolean {
    return other !== this && other?.info.name === this.info.name;
  }

  /** @internal Throws at the limit, and then destroys the entity. */
  own<E extends Owned>(entity: E): E {
    if (this.heldCount >= this.info.mostHeld) entity.destroy();
    this.checkRoom();
    entity.owner?.disown(entity);
    entity.owner = this;
    this.entities.add(entity);
    return entity;
  }

  /** @internal */
  disown(entity: Owned): void {
    entity.owner = undefined;
    this.entities.delete(entity);
  }

  /** Returns a function that calls the clean-up off. */
  onEnd(cleanUp: () => void): () => void {
    this.checkRoom();
    this.cleanUps.add(cleanUp);
    return (): void => void this.cleanUps.delete(cleanUp);
  }

  /** Runs `action` once the script is sure to stay and the instance before it has gone; at once if that is so now. */
  whenRunning(action: () => void): void {
    if (this.state === "running") action();
    if (this.state !== "starting") return;
    this.checkRoom();
    this.startActions.push(action);
  }

  /** @internal */
  markRunning(): void {
    this.state = "running";
    for (const action of this.startActions.splice(0)) this.attempt(action);
  }

  /** @internal */
  end(): void {
    this.state = "ended";
    for (const cleanUp of [...this.cleanUps].reverse()) if (this.cleanUps.delete(cleanUp)) this.attempt(cleanUp);
    while (this.entities.size > 0) {
      for (const entity of this.entities.toArray()) {
        if (entity.owner !== this) continue;
        this.disown(entity);
        this.attempt(() => entity.abandon());
      }
    }
  }

  private checkRoom(): void {
    if (this.heldCount < this.info.mostHeld) return;
    throw new RangeError(`a script may hold ${this.info.mostHeld} entities at most (modules.scripts.maxEntities)`);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.info.onError(error);
    }
  }
}

export const OnScriptStarting = defineMessage({
  name: "OnScriptStarting",
  description: "A script instance is about to run its top-level code. For modules only.",
  params: [["script", Type.Unsafe<Owner>({})]],
  result: "none",
});

export const OnScriptRetiring = defineMessage({
  name: "OnScriptRetiring",
  description: "A script instance is about to get its last callbacks. For modules only.",
  params: [["script", Type.Unsafe<Owner>({})]],
  result: "none",
});
