// `Streamer_GetIntData` and its like: an item's values by name, singly and as lists.
import { Area } from "../../../../world/areas/area.ts";
import { NO_ID } from "../../adapters/ids.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { array, cellAt, float, INVALID, int, mapped, type Param, param } from "../../adapters/params.ts";
import { listOf } from "./creation.ts";
import { type DataName, dataNamesOf } from "./data-names.ts";
import { type Field, fieldsOf } from "./fields.ts";
import { IdAudience } from "./id-audience.ts";
import { type Item, type Items, itemsOf } from "./items.ts";

/** The bit of `E_STREAMER_CUSTOM`. */
const CUSTOM = 0x40000000;
const LONGEST_LIST = 10_000;
const FLOATS = /(^|_)[XYZ]$|DISTANCE|HEALTH|SPEED|^ROTATION|SIZE/;

/** One of an item's lists. */
interface List {
  /** Undefined for a custom list that was never set. */
  readonly values: readonly number[] | undefined;
  /** What `Streamer_GetIntData` gives. */
  readonly first: number;
  readonly length: number;
  has(value: number): boolean;
  set(values: readonly number[] | undefined): void;
  /** These two return whether the value was one that the list can hold. */
  append(value: number): boolean;
  remove(value: number): boolean;
}

/** Worlds, interiors or areas, where none stands for all. */
function placeList(items: Items, item: Item, key: "worlds" | "interiors" | "areas"): List {
  const notes = items.notesOf(item);
  const values = notes[key];
  const set = (all: readonly number[] = []): void => {
    notes[key] = listOf(all);
    items.apply(item);
  };
  const change = (value: number, all: readonly number[]): boolean => {
    set(value < 0 ? [] : all);
    return value >= 0;
  };
  return {
    ...{ values, first: values[0] ?? -1, length: values.length || -1, set },
    has: (value) => (value < 0 ? values.length === 0 : values.includes(value)),
    append: (value) => change(value, [...values, value]),
    remove: (value) =>
      change(
        value,
        values.filter((other) => other !== value),
      ),
  };
}

function playerList(items: Items, item: Item): List {
  const audience = (): IdAudience => (item.audience instanceof IdAudience ? item.audience : new IdAudience([-1]));
  return {
    get values(): number[] {
      return audience().members;
    },
    get first(): number {
      return audience().hasId(-1) ? -1 : (audience().members[0] ?? NO_ID);
    },
    get length(): number {
      return audience().members.length;
    },
    has: (id) => items.hasPlayer(item, id),
    set(ids = []): void {
      item.audience = ids.some((id) => id < 0) ? undefined : new IdAudience(ids);
      items.apply(item);
    },
    append: (id) => items.setPlayer(item, id, true),
    remove: (id) => items.setPlayer(item, id, false),
  };
}

/** `E_STREAMER_EXTRA_ID`, whose key is 0, or a custom one. */
function extraList(items: Items, item: Item, key: number): List {
  const notes = items.notesOf(item);
  const values = notes.extras?.get(key) ?? (key === 0 ? [] : undefined);
  const set = (all: readonly number[] | undefined): void => {
    if (all && all.length > LONGEST_LIST) throw new RangeError(`a list holds ${LONGEST_LIST} numbers at most`);
    notes.extras ??= new Map();
    if (all && !notes.extras.has(key) && notes.extras.size >= LONGEST_LIST)
      throw new RangeError(`an item has ${LONGEST_LIST} lists at most`);
    if (all) notes.extras.set(key, [...all]);
    else notes.extras.delete(key);
  };
  return {
    ...{ values, first: values?.[0] ?? 0, length: values?.length ?? 0, set },
    has: (value) => values?.includes(value) ?? false,
    append(value): boolean {
      set([...(values ?? []), value]);
      return true;
    },
    remove(value): boolean {
      const at = values?.indexOf(value) ?? -1;
      if (at >= 0) set(values?.toSpliced(at, 1));
      return at >= 0;
    },
  };
}

/** An item, and a name or the number of a custom list. */
type Datum = readonly [Item, DataName | number];

function listIn(items: Items, [item, name]: Datum): List | undefined {
  if (typeof name === "number" || name === "EXTRA_ID") return extraList(items, item, name === "EXTRA_ID" ? 0 : name);
  if (name === "PLAYER_ID") return playerList(items, item);
  if (name === "WORLD_ID") return placeList(items, item, "worlds");
  if (name === "INTERIOR_ID") return placeList(items, item, "interiors");
  return name === "AREA_ID" && !(item instanceof Area) ? placeList(items, item, "areas") : undefined;
}

export function declareData(context: PawnContext): void {
  const { native } = context;
  const [items, fields] = [context.shared(itemsOf), context.shared(fieldsOf)];
  const namesOf = context.scriptData(dataNamesOf);
  const datum = param<Datum>(3, (call, at) => {
    const item = items.item.read(call, at);
    const cell = cellAt(call, at + 2);
    if (item === INVALID) return INVALID;
    const name = cell > 0 && cell & CUSTOM ? cell : namesOf(call.script)[cell];
    return name === undefined ? items.fail("Invalid data") : [item, name];
  });
  const fieldIn = ([item, name]: Datum, isFloat: boolean): Field | undefined =>
    typeof name === "string" && FLOATS.test(name) === isFloat ? fields.find(name, item) : undefined;
  const list = mapped(datum, (given) => listIn(items, given) ?? items.fail("Invalid data"));
  /** A list counts as an integer: its first. */
  const single = (isFloat: boolean): Param<{ get(): number | undefined; set(value: number): boolean }> =>
    mapped(datum, (given) => {
      const [[item], field, whole] = [given, fieldIn(given, isFloat), isFloat ? undefined : listIn(items, given)];
      if (whole) return { get: () => whole.first, set: (value) => whole.set([value]) === undefined };
      if (field === undefined) return items.fail("Invalid data");
      return {
        get: () => field.get(item),
        set: (value) => field.set !== undefined && field.set(item, value) !== false,
      };
    });

  native("Streamer_GetFloatData", [single(true), out.float], ({ get }, put) => {
    const value = get();
    return value !== undefined && put(value);
  });
  native("Streamer_SetFloatData", [single(true), float], ({ set }, value) => set(value));
  native("Streamer_GetIntData", [single(false)], ({ get }) => get() ?? 0);
  native("Streamer_SetIntData", [single(false), int], ({ set }, value) => set(value));
  native(["Streamer_HasIntData", "Streamer_HasArrayData"], [datum], (given) => {
    const whole = listIn(items, given);
    return whole ? whole.values !== undefined : fieldIn(given, false) !== undefined;
  });
  native("Streamer_RemoveIntData", [datum], ([item, name]) => {
    const whole = typeof name === "number" ? extraList(items, item, name) : undefined;
    return whole?.values !== undefined && whole.set(undefined);
  });
  native(
    "Streamer_GetArrayData",
    [list, out.array],
    ({ values }, put) => values !== undefined && put(values) === values.length,
  );
  native("Streamer_SetArrayData", [list, array], (whole, cells) => whole.set([...cells]));
  native("Streamer_IsInArrayData", [list, int], (whole, value) => whole.has(value));
  native("Streamer_AppendArrayData", [list, int], (whole, value) => whole.append(value));
  native("Streamer_RemoveArrayData", [list, int], (whole, value) => whole.remove(value));
  native("Streamer_GetArrayDataLength", [list], (whole) => whole.length);
}
