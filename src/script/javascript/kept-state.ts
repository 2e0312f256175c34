import { isDeepStrictEqual } from "node:util";
import type { Entity } from "../../core/entities/entity.ts";
import { ValueError } from "../../core/schemas/schema-reader.ts";
import type { Snapshot } from "../host/runtime.ts";
import type { HeldValue } from "./realm.ts";

/** `persist` values by key, for each player, and under `undefined` for the script as a whole. */
type Keeping<Value> = Map<Entity | undefined, Map<string, Value>>;
type LateChange = [player: Entity | undefined, key: string, changed: unknown, removed: string[]];

const MOST_KEYS = 1000;
/** Reading costs this much at least, so that it can be shared out among players. */
const SMALLEST_SHARE_BYTES = 4096;

function put<Value>(keeping: Keeping<Value>, player: Entity | undefined, key: string, value: Value): void {
  keeping.set(player, (keeping.get(player) ?? new Map<string, Value>()).set(key, value));
}

/** For an object, the fields that changed and those that went. Anything else changes as a whole. */
function diff(before: unknown, after: unknown): [changed: unknown, removed: string[]] {
  if (before?.constructor !== Object || after?.constructor !== Object) return [after, []];
  const [was, is] = [before, after] as Record<string, unknown>[];
  const changed = Object.entries(is).filter(([name, value]) => !isDeepStrictEqual(was[name], value));
  return [Object.fromEntries(changed), Object.keys(was).filter((name) => !(name in is))];
}

/** One instance's `persist` state. It lives in the guest, and is copied out only when the instance is replaced. */
export class KeptState {
  private readonly held: Keeping<HeldValue> = new Map();

  constructor(
    /** What the instance before left. */
    public inherited: Snapshot,
    private readonly limitBytes: number,
  ) {}

  hold(player: Entity | undefined, key: string, value: HeldValue): void {
    const keys = this.held.get(player);
    if (keys?.has(key)) throw new Error(`the key "${key}" is in use`);
    if ((keys?.size ?? 0) >= MOST_KEYS) throw new Error(`a script may have ${MOST_KEYS} keys at most`);
    put(this.held, player, key, value);
  }

  forget(player: Entity): void {
    for (const held of this.held.get(player)?.values() ?? []) held.release();
    this.held.delete(player);
    this.inherited.delete(player);
  }

  /** A value that cannot be copied is reported, and stays as it was when this instance started. */
  snapshot(onRefusal: (complaint: string) => void): Snapshot {
    const snapshot: Snapshot = new Map();
    for (const [player, keys] of this.inherited) if (player?.exists !== false) snapshot.set(player, new Map(keys));
    let bytesLeft = this.limitBytes;
    for (const [player, keys] of this.held) {
      for (const [key, held] of player?.exists === false ? [] : keys) {
        try {
          const { value, bytes } = held.copy(Math.max(bytesLeft, SMALLEST_SHARE_BYTES));
          put(snapshot, player, key, value);
          bytesLeft -= bytes;
        } catch (error) {
          onRefusal(error instanceof ValueError ? error.about(`"${key}"`) : `"${key}" is damaged`);
        }
      }
    }
    return snapshot;
  }

  /** The old instance's last callbacks run after the new one has taken its copy. Returns what they changed in it. */
  catchUp(last: Snapshot): LateChange[] {
    const changes: LateChange[] = [];
    for (const [player, keys] of this.held) {
      for (const key of keys.keys()) {
        const [before, after] = [this.inherited.get(player)?.get(key), last.get(player)?.get(key)];
        if (after !== undefined && !isDeepStrictEqual(before, after))
          changes.push([player, key, ...diff(before, after)]);
      }
    }
    this.inherited = last;
    return changes;
  }
}
