// open.mp's `game.*` variables, which stand for natives that a gamemode would otherwise call as it starts.
import { messageOf } from "../../../../core/errors.ts";
import type { PawnContext } from "../../adapters/library.ts";
import type { Sdk } from "../../adapters/sdk.ts";

type Read = (name: string) => string | undefined;
type Apply = (server: Sdk["server"], value: number, read: (name: string) => number | undefined) => unknown;

const MARKERS = ["off", "global", "streamed"] as const;

const GAME_VARIABLES: Readonly<Record<string, Apply>> = {
  allow_interior_weapons: (server, on) => server.setGameOptions({ interiorWeapons: on !== 0 }),
  use_player_ped_anims: (server, on) => server.setGameOptions({ cjWalk: on !== 0 }),
  use_entry_exit_markers: (server, on) => server.setGameOptions({ enterExits: on !== 0 }),
  use_zone_names: (server, on) => server.setGameOptions({ zoneNames: on !== 0 }),
  use_stunt_bonuses: (server, on) => server.setGameOptions({ stuntBonus: on !== 0 }),
  use_nametags: (server, on) => server.setGameOptions({ nameTags: on !== 0 }),
  use_nametag_los: (server, on) => server.setGameOptions({ nameTagsThroughWalls: on === 0 }),
  nametag_draw_radius: (server, nameTagDistance) => server.setGameOptions({ nameTagDistance }),
  player_marker_mode: (server, mode) => server.setGameOptions({ markers: MARKERS[mode] }),
  use_chat_radius: (server, on, read) => on && server.setGameOptions({ chatRadius: read("chat_radius") ?? 200 }),
  use_player_marker_draw_radius: (server, on, read) =>
    on && server.setGameOptions({ markerRadius: read("player_marker_draw_radius") ?? 250 }),
  use_manual_engine_and_lights: (server, on) => server.setManualEngineAndLights(on !== 0),
  use_vehicle_friendly_fire: (server, on) => server.setVehicleFriendlyFire(on !== 0),
};

export const GAME_VARIABLE_NAMES: readonly string[] = [
  ...Object.keys(GAME_VARIABLES),
  ...["chat_radius", "player_marker_draw_radius"],
].map((name) => `game.${name}`);

/** Applies those that have a value, or `only` one. */
export function applyGameVariables({ sdk, module }: PawnContext, variable: Read, only?: string): void {
  const read = (name: string): number | undefined => {
    const text = variable(`game.${name}`);
    return text ? Number(text.replace("true", "1").replace("false", "0")) : undefined;
  };
  for (const [name, apply] of Object.entries(GAME_VARIABLES)) {
    const value = only === undefined || only === `game.${name}` ? read(name) : undefined;
    try {
      if (value !== undefined) apply(sdk.server, value, read);
    } catch (error) {
      module.log.warn(`game.${name} is not used: ${messageOf(error)}`);
    }
  }
}
