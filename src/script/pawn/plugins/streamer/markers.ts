// Dynamic pickups, checkpoints, map icons, labels and actors.

import { type Checkpoint, RACE_KINDS } from "../../../../world/markers/checkpoint.ts";
import * as checkpoints from "../../../../world/markers/checkpoints.ts";
import { OnPlayerPickUpPickup } from "../../../../world/markers/pickups.ts";
import type { Player } from "../../../../world/players/player.ts";
import { ORIGIN } from "../../../../world/space/geometry.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, choice, colour, float, int, maybe, text } from "../../adapters/params.ts";
import { animationCellsOf, declareActorActions } from "../../game/scenery/actors.ts";
import { labelText } from "../../game/scenery/labels.ts";
import { iconStyleOf, isStaying, radius, safeIconOf } from "../../game/scenery/markers.ts";
import { drawDistance } from "../../game/scenery/object-actions.ts";
import { place } from "../../game/scenery/place.ts";
import { declareCreation, listOf } from "./creation.ts";
import { ItemType, itemsOf } from "./items.ts";
import { outTextSizedAt } from "./objects.ts";

/** Scripts pass a place in the world as an attached label's offset, and the plugin takes that for none. */
const LONGEST_LABEL_OFFSET = 50;

function declareLife({ native, shared }: PawnContext, type: ItemType, word: string): void {
  const self = shared(itemsOf).table(type).param;
  native(`DestroyDynamic${word}`, [self], (item) => item.destroy());
  native(`IsValidDynamic${word}`, [self], () => true);
}

function declareCheckpoints(context: PawnContext): void {
  const { native, callback, sdk, player } = context;
  const items = context.shared(itemsOf);
  declareCreation(context, ItemType.checkpoint, ["CP"], [place, radius], (placement, [position, radius]) =>
    sdk.Checkpoint.create({ position, radius, ...placement }),
  );
  declareCreation(
    context,
    ItemType.raceCheckpoint,
    ["RaceCP"],
    [choice(RACE_KINDS), place, place, radius],
    (placement, [kind, position, next, radius]) =>
      sdk.RaceCheckpoint.create({ kind, position, next, radius, ...placement }),
  );
  for (const [type, word, name, entered, left] of [
    [ItemType.checkpoint, "CP", "Checkpoint", checkpoints.OnPlayerEnterCheckpoint, checkpoints.OnPlayerLeaveCheckpoint],
    [
      ItemType.raceCheckpoint,
      "RaceCP",
      "RaceCheckpoint",
      checkpoints.OnPlayerEnterRaceCheckpoint,
      checkpoints.OnPlayerLeaveRaceCheckpoint,
    ],
  ] as const) {
    const table = items.table(type);
    const shownTo = (self: Player): Checkpoint | undefined => items.layerOf(type)?.byId(self, 0) as Checkpoint;
    const argsOf = (self: Player, item: Checkpoint): number[] | undefined =>
      table.has(item) && isStaying(self) ? [self.id, table.idOf(item)] : undefined;
    declareLife(context, type, word);
    native(`GetPlayerVisibleDynamic${word}`, [player], (self) => table.idOf(shownTo(self)));
    native(
      `IsPlayerInDynamic${word}`,
      [player, table.param],
      (self, item) => shownTo(self) === item && sdk.player[`isIn${name}`](self),
    );
    callback(`OnPlayerEnterDynamic${word}`, Order.all, entered as typeof checkpoints.OnPlayerEnterCheckpoint, argsOf);
    callback(`OnPlayerLeaveDynamic${word}`, Order.all, left as typeof checkpoints.OnPlayerLeaveCheckpoint, argsOf);
  }
}

function declareLabels(context: PawnContext): void {
  const { native, sdk, player, vehicle } = context;
  const self = context.shared(itemsOf).table(ItemType.label).param;
  declareCreation(
    context,
    ItemType.label,
    ["3DTextLabel"],
    [labelText(text), colour, place, drawDistance, maybe(player), maybe(vehicle), bool],
    (placement, [text, colour, position, drawDistance, onPlayer, onVehicle, testLineOfSight]) => {
      const label = sdk.TextLabel.create({ text, colour, position, drawDistance, testLineOfSight, ...placement });
      const carrier = onPlayer ?? onVehicle;
      const isOffset = Object.values(position).every((metres) => Math.abs(metres) <= LONGEST_LABEL_OFFSET);
      if (carrier) sdk.textLabel.attachTo(label, carrier, { offset: isOffset ? position : ORIGIN });
      return label;
    },
  );
  declareLife(context, ItemType.label, "3DTextLabel");
  native("GetDynamic3DTextLabelText", [self, out.text], ({ text }, put) => void put(text));
  native("UpdateDynamic3DTextLabelText", [self, colour, labelText(text)], (label, tint, text) =>
    sdk.textLabel.setText(label, text, tint),
  );
}

function declareActors(context: PawnContext): void {
  const { native, sdk, player } = context;
  const items = context.shared(itemsOf);
  const actors = items.table(ItemType.actor);
  declareCreation(
    context,
    ItemType.actor,
    ["Actor"],
    [int, place, float, bool, float],
    (placement, [skin, position, angle, invulnerable, health]) =>
      sdk.Actor.create({ skin, position, angle, invulnerable, health: Math.min(health, 2 ** 127), ...placement }),
  );
  declareActorActions(context, "DynamicActor", actors);
  native("GetDynamicActorVirtualWorld", [actors.param], (actor) => items.notesOf(actor).worlds[0] ?? -1);
  native("SetDynamicActorVirtualWorld", [actors.param, int], (actor, world) => {
    items.notesOf(actor).worlds = listOf([world]);
    items.apply(actor);
  });
  native(
    "GetDynamicActorAnimation",
    [actors.param, outTextSizedAt(8), outTextSizedAt(8), out.ints(6)],
    (actor, putLibrary, putName, putRest) => {
      if (actor.lasting === undefined) return false;
      putLibrary(actor.lasting.ordered.library);
      putName(actor.lasting.ordered.name);
      return putRest(...animationCellsOf(actor));
    },
  );
  native("GetPlayerCameraTargetDynActor", [player], (viewer) => actors.idOf(sdk.player.cameraTargetActor(viewer)));
}

export function declareMarkers(context: PawnContext): void {
  const { callback, sdk } = context;
  const pickups = context.shared(itemsOf).table(ItemType.pickup);
  declareCreation(context, ItemType.pickup, ["Pickup"], [int, int, place], (placement, [model, kind, position]) =>
    Object.assign(sdk.Pickup.create({ model, position, ...placement }), { kind }),
  );
  declareLife(context, ItemType.pickup, "Pickup");
  callback("OnPlayerPickUpDynamicPickup", Order.all, OnPlayerPickUpPickup, ({ id }, pickup) =>
    pickups.has(pickup) ? [id, pickups.idOf(pickup)] : undefined,
  );
  declareCreation(
    context,
    ItemType.mapIcon,
    ["MapIcon"],
    [place, int, colour],
    (placement, [position, icon, colour], style) =>
      sdk.MapIcon.create({ position, icon: safeIconOf(icon), colour, style: iconStyleOf(style), ...placement }),
  );
  declareLife(context, ItemType.mapIcon, "MapIcon");
  declareCheckpoints(context);
  declareLabels(context);
  declareActors(context);
}
