import type { Owner } from "../../core/entities/owner.ts";
import { ID_RANGES } from "../../protocol/constants.ts";
import { IdPool } from "../space/id-pool.ts";
import type { Spawn, Vehicle } from "./vehicle.ts";

const { first: FIRST_ID, last: LAST_ID } = ID_RANGES.vehicles;

/** The ids as they will be once a starting script has taken over from its old instance. */
interface Draft {
  readonly pool: IdPool<Vehicle>;
  /** The old instance's occupied vehicles, if there may be no room for both them and their replacements. */
  readonly adoptable: Set<Vehicle>;
}

function succeeds({ info }: Owner, old: Owner | undefined): boolean {
  if (old?.info.kind !== info.kind) return false;
  return info.kind === "gamemode" || (old.info.name === info.name && old.info.folder === info.folder);
}

function isSameSpawn(a: Spawn, b: Spawn): boolean {
  return a.model === b.model && a.position.x === b.position.x && a.position.y === b.position.y;
}

/** Gives a vehicle and its carriages the lowest run of free ids. */
function number(pool: IdPool<Vehicle>, parts: readonly Vehicle[]): boolean {
  for (let id = pool.nextId ?? LAST_ID + 1; id + parts.length - 1 <= LAST_ID; id++) {
    if (parts.some((_, offset) => pool.get(id + offset))) continue;
    for (const [offset, part] of parts.entries()) {
      part.id = id + offset;
      pool.put(part.id, part);
    }
    return true;
  }
  return false;
}

/**
 * The game's vehicle ids. A script that is starting numbers its vehicles in a draft, in which those of the instance that
 * it replaces are gone already. So a reload needs no room for both, and the ids come out much as before.
 */
export class VehicleIds {
  private readonly live = new IdPool<Vehicle>(ID_RANGES.vehicles);
  private readonly drafts = new WeakMap<Owner, Draft>();

  /** The vehicles that the clients know by these ids, or those that `script` is to see. */
  poolFor(script?: Owner): IdPool<Vehicle> {
    return script?.state === "starting" ? this.draftOf(script).pool : this.live;
  }

  assign(vehicle: Vehicle, script: Owner | undefined): void {
    if (number(this.poolFor(script), vehicle.parts)) return;
    const forTrain = vehicle.carriages.length > 0 ? `, and a train needs ${vehicle.parts.length} ids in a row` : "";
    throw new RangeError(`the game has room for ${LAST_ID - FIRST_ID + 1} vehicles at most${forTrain}`);
  }

  /** Moves a drafted vehicle to the live ids. Another script may have taken its id since; false if none is left. */
  confirm(vehicle: Vehicle): boolean {
    const { parts } = vehicle;
    if (parts.some(({ id }) => this.live.get(id))) return number(this.live, parts);
    for (const part of parts) this.live.put(part.id, part);
    return true;
  }

  /** The occupied vehicle that a starting script is to be handed in place of making the same one again. */
  takeAdoptable(spawn: Spawn, script: Owner | undefined): Vehicle | undefined {
    if (script?.state !== "starting") return undefined;
    const { adoptable } = this.draftOf(script);
    for (const vehicle of adoptable) if (isSameSpawn(vehicle.spawn, spawn) && adoptable.delete(vehicle)) return vehicle;
    return undefined;
  }

  release(vehicle: Vehicle, script: Owner | undefined): void {
    for (const pool of [this.live, script && this.drafts.get(script)?.pool]) {
      if (pool?.get(vehicle.id) === vehicle) pool.remove(vehicle.id);
    }
  }

  private draftOf(script: Owner): Draft {
    let draft = this.drafts.get(script);
    if (draft !== undefined) return draft;
    draft = { pool: new IdPool<Vehicle>(ID_RANGES.vehicles), adoptable: new Set() };
    let doubledIds = 0;
    const kept = script.kept.all;
    for (const vehicle of this.live.values()) {
      const isReplaced = succeeds(script, vehicle.head.owner) && !kept.has(vehicle.head);
      if (isReplaced && !vehicle.head.isInUse) continue;
      draft.pool.put(vehicle.id, vehicle);
      if (!isReplaced) continue;
      draft.adoptable.add(vehicle.head);
      doubledIds++;
    }
    if (this.live.size + doubledIds <= LAST_ID - FIRST_ID + 1) draft.adoptable.clear();
    this.drafts.set(script, draft);
    return draft;
  }
}
