import Type, { type TUnsafe } from "typebox";
import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { playersModule } from "../world/players/module.ts";
import { vehiclesModule } from "../world/vehicles/module.ts";
import { CHECK_NAMES, CHECKS, CheatAction, type Check } from "./checks.ts";
import { checkParts } from "./families/crashers.ts";
import { checkLives, checkPickups } from "./families/life.ts";
import { checkFloods, checkPings } from "./families/line.ts";
import { Shots } from "./families/shots.ts";
import { Weapons } from "./families/weapons.ts";
import { findingsModule } from "./findings.ts";
import { Guard } from "./guard.ts";
import { checkMainSyncs } from "./main-syncs.ts";
import { keepRecords } from "./record/grants.ts";

const actions = Object.fromEntries(
  CHECK_NAMES.map((name) => [
    name,
    Type.Enum(CheatAction.enum, { default: CHECKS[name].action, description: CHECKS[name].description }),
  ]),
) as unknown as Record<Check, TUnsafe<CheatAction>>;

export const anticheatModule: ModuleDefinition = defineModule({
  name: "anticheat",
  description: "Stops cheats before scripts and other players see them.",
  options: Type.Object({
    checks: Type.Object(actions, {
      default: {},
      additionalProperties: false,
      description: "What each check does about a finding.",
    }),
    maxPingMs: Type.Integer({ default: 500, minimum: 1, description: "For the check `highPing`." }),
  }),
  needs: { players: playersModule, vehicles: vehiclesModule, findings: findingsModule },
  setup(context): void {
    const guard = new Guard(context, keepRecords(context));
    const weapons = new Weapons(guard);
    checkFloods(guard);
    checkParts(guard);
    checkMainSyncs(guard, weapons);
    new Shots(guard, weapons);
    checkLives(guard);
    checkPickups(guard);
    checkPings(guard);
  },
});
