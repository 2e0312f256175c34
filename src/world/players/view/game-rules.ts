import Type, { type Static } from "typebox";
import type { InitGame } from "../../../protocol/index.ts";
import type { Outgoing } from "../../../protocol/packet-type.ts";

/** The part of InitGame that is the same for everyone. */
export type GameRules = Omit<Outgoing<typeof InitGame>, "player" | "hostname" | "classCount" | "vehicleModels"> & {
  /** The server applies this one. */
  markerRadius: number;
};

const LAG_COMPENSATION = ["off", "on", "position"] as const;
const syncInterval = (description: string): Type.TInteger =>
  Type.Integer({ default: 30, minimum: 1, maximum: 1000, description });

export const RuleOptions = Type.Object({
  weather: Type.Integer({ default: 10, minimum: 0, maximum: 255, description: "Until a script sets it." }),
  hour: Type.Integer({ default: 12, minimum: 0, maximum: 23, description: "Until a script sets it." }),
  gravity: Type.Number({ default: 0.008, minimum: -50, maximum: 50, description: "Until a script sets it." }),
  lagCompensation: Type.Enum([...LAG_COMPENSATION], {
    default: "on",
    description: "With `off`, shots are not reported.",
  }),
  onFootSyncMs: syncInterval("How often a client on foot reports."),
  vehicleSyncMs: syncInterval("How often a client in a vehicle reports."),
  aimSyncMs: syncInterval("How often a client that aims reports."),
});
export type RuleOptions = Static<typeof RuleOptions>;

/** The rest are as open.mp has them. */
export function gameRulesFrom(options: RuleOptions): GameRules {
  const { weather, hour, gravity, onFootSyncMs: onFootRate, vehicleSyncMs: inCarRate, aimSyncMs: aimRate } = options;
  return {
    ...{ zoneNames: false, cjWalk: false, interiorWeapons: true, stuntBonus: true, noEnterExits: false },
    ...{ limitChatRadius: false, chatRadius: 200, nameTags: true, nameTagDistance: 70, noNameTagLos: false },
    ...{ manualEngine: false, markerMode: 1, hour, weather, gravity, lanMode: false, deathDrop: 0 },
    ...{
      instagib: false,
      vehicleFriendlyFire: false,
      lagCompensation: LAG_COMPENSATION.indexOf(options.lagCompensation),
    },
    ...{ onFootRate, inCarRate, aimRate, multiplier: 10, markerRadius: Number.POSITIVE_INFINITY },
  };
}
