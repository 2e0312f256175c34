import { internal, type Player } from "./api.generated.js";

export interface PerPlayer<State> {
  /** The player's state, made on first use. It goes when the player leaves. */
  of(player: Player): State;
}

type Fields = Record<string, unknown>;

const whole = new Map<string, object>();
const perPlayer = new Map<string, WeakMap<Player, object>>();

const isPlain = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function restore<State extends object>(key: string, create: () => State, player?: Player): State {
  const fresh = create();
  if (typeof fresh !== "object" || fresh === null) {
    throw new TypeError(
      `persist: the state "${key}" must be an object, array, Map or Set, so that changes can be seen`,
    );
  }
  const saved = internal.restore(key, player);
  let state = fresh;
  // Fields that the new code has added start from their first value, and a class keeps its methods.
  if (isPlain(saved) && !(Symbol.iterator in fresh)) Object.assign(fresh, saved);
  else if (saved?.constructor === fresh.constructor) state = saved as State;
  internal.persist(key, player, state);
  return state;
}

/**
 * State that survives a reload: `create` gives its first value, and fields that were saved replace those. It may hold
 * plain data, `Map`, `Set`, `Date`, `Uint8Array` and entities. It does not survive the server: use `db` for that.
 */
export function persist<State extends object>(key: string, create: () => State): State {
  if (!whole.has(key)) whole.set(key, restore(key, create));
  return whole.get(key) as State;
}

/** As `persist`, with one state for each player. Pawn: `SetPVarInt` and its kin. */
export function persistPerPlayer<State extends object>(
  key: string,
  create: (player: Player) => State,
): PerPlayer<State> {
  const states = perPlayer.get(key) ?? new WeakMap<Player, object>();
  perPlayer.set(key, states);
  return {
    of(player: Player): State {
      if (states.has(player)) return states.get(player) as State;
      if (player === undefined) throw new TypeError(`persistPerPlayer: "${key}" was asked about no player`);
      const state = restore(key, () => create(player), player);
      states.set(player, state);
      return state;
    },
  };
}

/**
 * An entity that survives a reload: the one that is kept under `key`, or else the one that `create` makes. One that the
 * new code does not ask for as it starts is destroyed. Without `create`, it gives undefined if none is kept.
 */
export function persistEntity<Kept extends { readonly exists: boolean }>(key: string, create: () => Kept): Kept;
export function persistEntity<Kept extends { readonly exists: boolean }>(key: string): Kept | undefined;
export function persistEntity<Kept>(key: string, create?: () => Kept): Kept | undefined {
  const kept = internal.claimEntity(key) as Kept | undefined;
  if (kept !== undefined || create === undefined) return kept;
  const made = create();
  internal.persistEntity(key, made);
  return made;
}

/** Brings a state up to date with what the old instance's last callbacks did to it. */
function catchUp(player: Player | undefined, key: string, changed: unknown, removed: string[]): void {
  const state = player ? perPlayer.get(key)?.get(player) : whole.get(key);
  if (Array.isArray(state) && Array.isArray(changed)) Object.assign(state, changed).length = changed.length;
  else if (state instanceof Map && changed instanceof Map) {
    state.clear();
    for (const [name, value] of changed) state.set(name, value);
  } else if (state instanceof Set && changed instanceof Set) {
    state.clear();
    for (const value of changed) state.add(value);
  } else if (state !== undefined && isPlain(changed)) {
    for (const name of removed) delete (state as Fields)[name];
    Object.assign(state, changed);
  }
}

internal.onCatchUp(catchUp);
