// One player's checkpoints, map icons and removed buildings.

import { type Checkpoint, RACE_KINDS, type RaceCheckpoint } from "../../../../world/markers/checkpoint.ts";
import * as checkpoints from "../../../../world/markers/checkpoints.ts";
import { CRASHING_ICONS, ICON_STYLES, type MapIcon } from "../../../../world/markers/map-icons.ts";
import type { Player } from "../../../../world/players/player.ts";
import { ORIGIN } from "../../../../world/space/geometry.ts";
import { HIGHEST_PRIORITY } from "../../../../world/streaming/values.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { choice, colour, float, INVALID, int, mapped, optional, type Param, vector } from "../../adapters/params.ts";
import { place } from "./place.ts";

const ICON_SLOTS = 100;
const SQUARE_ICON = 0;
const [LEAST_RADIUS, MOST_RADIUS] = [0.001, 10_000];

export const radius: Param<number> = mapped(float, (metres) => Math.min(Math.max(metres, LEAST_RADIUS), MOST_RADIUS));
/** Old modes use the pictures that crash the map's legend. A square marks the place all the same. */
export const safeIconOf = (cell: number): number => (CRASHING_ICONS.includes(cell) ? SQUARE_ICON : cell);
export const iconStyleOf = (cell: number): MapIcon["style"] => ICON_STYLES[cell] ?? "local";

/** The SDK also has players leave a place as they go, or as the gamemode does. Pawn scripts do not expect that. */
export const isStaying = (player: Player): boolean => !player.leaving && player.inGame;

function declareCheckpoints({ native, callback, sdk, player }: PawnContext): void {
  native("SetPlayerCheckpoint", [player, place, radius], (self, position, radius) => {
    sdk.player.setCheckpoint(self, { position, radius });
  });
  native("DisablePlayerCheckpoint", [player], sdk.player.disableCheckpoint);
  native("IsPlayerInCheckpoint", [player], sdk.player.isInCheckpoint);
  native("IsPlayerCheckpointActive", [player], (self) => sdk.player.checkpoint(self) !== undefined);
  native("GetPlayerCheckpoint", [player, out.vector, out.float], (self, putPosition, putRadius) => {
    const shown = sdk.player.checkpoint(self) as Checkpoint | undefined;
    putPosition(shown?.position ?? ORIGIN);
    return putRadius(shown?.radius ?? 0);
  });
  native(
    "SetPlayerRaceCheckpoint",
    [player, choice(RACE_KINDS), place, place, radius],
    (self, kind, position, next, radius) => void sdk.player.setRaceCheckpoint(self, { kind, position, next, radius }),
  );
  native("DisablePlayerRaceCheckpoint", [player], sdk.player.disableRaceCheckpoint);
  native("IsPlayerInRaceCheckpoint", [player], sdk.player.isInRaceCheckpoint);
  native("IsPlayerRaceCheckpointActive", [player], (self) => sdk.player.raceCheckpoint(self) !== undefined);
  native(
    "GetPlayerRaceCheckpoint",
    [player, out.vector, out.vector, out.float],
    (self, putPosition, putNext, putRadius) => {
      const shown = sdk.player.raceCheckpoint(self) as RaceCheckpoint | undefined;
      putPosition(shown?.position ?? ORIGIN);
      putNext(shown?.next ?? ORIGIN);
      return putRadius(shown?.radius ?? 0);
    },
  );

  const argsOf = (self: Player, _checkpoint: Checkpoint): number[] | undefined =>
    isStaying(self) ? [self.id] : undefined;
  callback("OnPlayerEnterCheckpoint", Order.all, checkpoints.OnPlayerEnterCheckpoint, argsOf);
  callback("OnPlayerLeaveCheckpoint", Order.all, checkpoints.OnPlayerLeaveCheckpoint, argsOf);
  callback("OnPlayerEnterRaceCheckpoint", Order.all, checkpoints.OnPlayerEnterRaceCheckpoint, argsOf);
  callback("OnPlayerLeaveRaceCheckpoint", Order.all, checkpoints.OnPlayerLeaveRaceCheckpoint, argsOf);
}

export const markerNatives = defineLibrary("game", (context) => {
  const { native, sdk, player, module } = context;
  const icons = module.playerData(() => new Map<number, MapIcon>());
  const slot = mapped(int, (cell) => (cell >= 0 && cell < ICON_SLOTS ? cell : INVALID));

  declareCheckpoints(context);
  native(
    "SetPlayerMapIcon",
    [player, slot, place, mapped(int, safeIconOf), colour, mapped(optional(int, 0), iconStyleOf)],
    (self, slot, position, icon, colour, style) => {
      const made = sdk.MapIcon.create({ position, icon, colour, style, audience: self, priority: HIGHEST_PRIORITY });
      sdk.mapIcon.setEverywhere(made, true);
      icons.of(self).get(slot)?.destroy();
      icons.of(self).set(slot, Object.assign(made as MapIcon, { preferredId: slot }));
    },
  );
  native("RemovePlayerMapIcon", [player, slot], (self, slot) => icons.of(self).get(slot)?.destroy());
  native("RemoveBuildingForPlayer", [player, int, vector, float], (self, model, position, radius) =>
    sdk.player.removeBuilding(self, { model, position, radius }),
  );
  native("GetPlayerBuildingsRemoved", [player], sdk.player.removedBuildingCount);
});
