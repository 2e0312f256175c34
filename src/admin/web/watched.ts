import type { Static } from "typebox";
import type { Kernel } from "../../core/modules/kernel.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Scripts } from "../../script/host/scripts.ts";
import type { Gateway } from "../../world/gateway/gateway.ts";
import type { Players } from "../../world/players/players.ts";
import type { GeneralSettings } from "../../world/settings.ts";
import type { Vehicles } from "../../world/vehicles/vehicles.ts";
import type { ServerConsole } from "../console/module.ts";
import type { AdminOptions } from "./options.ts";

/** The parts of the server that the web console reads. It changes them only by `console.submit`. */
export interface Watched {
  readonly kernel: Kernel;
  readonly settings: GeneralSettings;
  readonly network: Gateway;
  readonly players: Players;
  readonly vehicles?: Vehicles;
  readonly scripts: Scripts;
  readonly console: ServerConsole;
}

/** It has no clock and no randomness, because a replay, which runs without the web console, must not differ. */
export type WatchContext = Pick<ModuleContext<Static<typeof AdminOptions>, Watched>, "options" | "needs" | "subscribe">;
