// The arguments that end each `CreateDynamic…` native and its `Ex` form, in the includes of every age.
import type { Entity } from "../../../../core/entities/entity.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { type Call, cellAt, INVALID, type Param, type ValuesOf } from "../../adapters/params.ts";
import { floatOfCell } from "../../machine/memory.ts";
import { type Filter, ItemType, itemsOf, placementOf } from "./items.ts";

/** The last arguments of a native that makes an item. */
interface Tail {
  readonly filter: Filter;
  readonly players: readonly number[];
  /** An object's draw distance, or an icon's style, which stand among these. */
  readonly extra: number;
}

const ALL: readonly number[] = [];
const EVERYONE: readonly number[] = [-1];

/** A negative entry makes a list stand for all. */
export const listOf = (cells: Iterable<number>): readonly number[] => {
  const list = [...new Set(cells)];
  return list.some((cell) => cell < 0) ? ALL : list;
};

/** Reads arguments in turn. Those that an older include leaves out have the default. */
function cursorAt(call: Call, start: number): (fallback: number) => number {
  let at = start;
  return (fallback) => (at < call.count ? cellAt(call, at++) : fallback);
}

/** World, interior, player, stream distance, the extra, area, priority. An area has just the first three and the last. */
function plainTail(type: ItemType): Param<Tail> {
  const isArea = type === ItemType.area;
  const hasExtra = type === ItemType.object || type === ItemType.mapIcon;
  const oneOrAll = (cell: number): readonly number[] => (cell < 0 ? ALL : [cell]);
  return {
    cells: 0,
    read(call, at): Tail | typeof INVALID {
      if (call.count - at < (isArea ? 3 : 4)) return INVALID;
      const next = cursorAt(call, at);
      const [worlds, interiors, player] = [oneOrAll(next(-1)), oneOrAll(next(-1)), next(-1)];
      const streamDistance = isArea ? 0 : floatOfCell(next(0));
      const extra = hasExtra ? next(0) : 0;
      const areas = isArea ? ALL : oneOrAll(next(-1));
      const filter = { worlds, interiors, areas, priority: next(0), streamDistance };
      return { filter, players: player < 0 ? EVERYONE : [player], extra };
    },
  };
}

/** The distances and the extra, then three or four arrays, a priority since 2.8.1, and the arrays' sizes. */
function listedTail(type: ItemType): Param<Tail> {
  const leading = type === ItemType.area ? 0 : type === ItemType.object || type === ItemType.mapIcon ? 2 : 1;
  return {
    cells: 0,
    read(call, at): Tail | typeof INVALID {
      const first = at + leading;
      const count = call.count - first;
      if (count < 6 || count > 9) return INVALID;
      const [arrays, hasPriority] = [count >> 1, count % 2 === 1];
      const arrayAt = (index: number): Int32Array =>
        call.memory.array(cellAt(call, first + index), cellAt(call, call.count - arrays + index));
      // An object's two distances changed places in the release that brought the priority.
      const isExtraFirst = leading === 2 && !(type === ItemType.object && hasPriority);
      const filter = {
        worlds: listOf(arrayAt(0)),
        interiors: listOf(arrayAt(1)),
        areas: arrays === 4 ? listOf(arrayAt(3)) : ALL,
        priority: hasPriority ? cellAt(call, first + arrays) : 0,
        streamDistance: leading === 0 ? 0 : floatOfCell(cellAt(call, isExtraFirst ? at + 1 : at)),
      };
      return { filter, players: [...arrayAt(2)], extra: leading === 2 ? cellAt(call, isExtraFirst ? at : at + 1) : 0 };
    },
  };
}

/** Declares `CreateDynamic<word>` and its `Ex` form, whose first arguments are `own`. */
export function declareCreation<const Own extends readonly Param<unknown>[]>(
  { native, shared }: PawnContext,
  type: ItemType,
  words: readonly string[],
  own: Own,
  make: (placement: ReturnType<typeof placementOf>, values: ValuesOf<Own>, extra: number) => Entity,
): void {
  const items = shared(itemsOf);
  const create = (...values: unknown[]): number => {
    const { filter, players, extra } = values.pop() as Tail;
    return items.create(type, filter, players, () => make(placementOf(filter), values as ValuesOf<Own>, extra));
  };
  const namesWith = (ending: string): string[] => words.map((word) => `CreateDynamic${word}${ending}`);
  native(namesWith(""), [...own, plainTail(type)], create);
  native(namesWith("Ex"), [...own, listedTail(type)], create);
}
