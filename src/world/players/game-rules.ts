import type { InitGame } from "../../protocol/index.ts";
import type { Outgoing } from "../../protocol/packet-type.ts";

/** The part of InitGame that is the same for everyone. */
export type GameRules = Omit<Outgoing<typeof InitGame>, "player" | "hostname" | "classCount" | "vehicleModels"> & {
  /** The server applies this one. */
  markerRadius: number;
};

/** As open.mp has them. */
export function defaultGameRules(): GameRules {
  return {
    ...{ zoneNames: false, cjWalk: false, interiorWeapons: true, stuntBonus: true, noEnterExits: false },
    ...{ limitChatRadius: false, chatRadius: 200, nameTags: true, nameTagDistance: 70, noNameTagLos: false },
    ...{ manualEngine: false, markerMode: 1, hour: 12, weather: 10, gravity: 0.008, lanMode: false, deathDrop: 0 },
    ...{ instagib: false, vehicleFriendlyFire: false, lagCompensation: 1 },
    ...{ onFootRate: 30, inCarRate: 30, aimRate: 30, multiplier: 10, markerRadius: Number.POSITIVE_INFINITY },
  };
}
