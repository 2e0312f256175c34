// `setScope`, by which lists of worlds, interiors and areas narrow where a thing counts.
import Type, { type Static } from "typebox";
import type { EntityType } from "../../core/entities/entity.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Player } from "../players/player.ts";
import type { Scope } from "../space/realm.ts";
import { type Streamed, StreamedType } from "../streaming/streamed.ts";
import type { Streamer } from "../streaming/streamer.ts";
import { Interior, VirtualWorld } from "../values.ts";
import { type Area, AreaType } from "./area.ts";
import { type Areas, OnPlayerEnterArea, OnPlayerLeaveArea } from "./areas.ts";

const LONGEST_LIST = 10_000;
const listOf = <Item extends Type.TSchema>(item: Item, description: string): Type.TOptional<Type.TArray<Item>> =>
  Type.Optional(Type.Array(item, { maxItems: LONGEST_LIST, description })) as never;

const ScopeLists = Type.Object(
  {
    virtualWorlds: listOf(VirtualWorld, "The player must be in one of these."),
    interiors: listOf(Interior, "The player must be in one of these."),
    insideAreas: listOf(AreaType, "The player must be in one of these."),
    outsideAreas: listOf(AreaType, "The player must be in none of these."),
  },
  {
    title: "Scope",
    description: "Where a player must be for something to count. Each list that is given must be met.",
  },
);

function exposeScope<Item extends Streamed | Area>(
  { expose }: ModuleContext,
  type: EntityType<Item>,
  refile: (item: Item) => void,
): void {
  expose.method(
    type,
    "setScope",
    {
      description: "Narrows where it counts, on top of its own world and interior. With nothing, undoes that.",
      params: [["scope", Type.Optional(ScopeLists)]],
    },
    (item, scope) => {
      for (const area of [...(scope?.insideAreas ?? []), ...(scope?.outsideAreas ?? [])]) area.isInAScope = true;
      item.scope = scope;
      refile(item);
    },
  );
  expose.getter(type, "scope", { description: "What `setScope` was given.", type: ScopeLists }, ({ scope = {} }) => {
    const { insideAreas, outsideAreas } = scope as Scope & Static<typeof ScopeLists>;
    const remaining = (areas: Area[] | undefined): Area[] | undefined => areas?.filter(({ exists }) => exists);
    return { ...scope, insideAreas: remaining(insideAreas), outsideAreas: remaining(outsideAreas) } as never;
  });
}

export function setUpScopes(context: ModuleContext, areas: Areas, streamer: Streamer): void {
  const noteCrossing = (player: Player, { isInAScope }: Area): void => {
    if (!isInAScope) return;
    streamer.invalidate(player);
    areas.checkSoon(player);
  };
  context.subscribe(OnPlayerEnterArea, noteCrossing);
  context.subscribe(OnPlayerLeaveArea, noteCrossing);
  context.entities.removalListeners.add((entity) => {
    if (entity.type === AreaType) for (const player of streamer.crowd.players()) noteCrossing(player, entity as Area);
  });
  exposeScope(context, StreamedType, (item) => item.layer.refile(item));
  exposeScope(context, AreaType, (area) => areas.refile(area));
}
