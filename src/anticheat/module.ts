import Type, { type TOptional, type TUnsafe } from "typebox";
import {
  type CheatAction,
  defineModule,
  type ModuleDefinition,
  playersModule,
  vehiclesModule,
} from "../module-api/index.ts";
import { CHECK_NAMES, CHECKS, type Check } from "./checks.ts";
import { actionSetting, checksModule } from "./checks-module.ts";
import { checkParts } from "./families/crashers.ts";
import { checkLives, checkPickups } from "./families/life.ts";
import { checkFloods, checkPings } from "./families/line.ts";
import { Shots } from "./families/shots.ts";
import { Weapons } from "./families/weapons.ts";
import { Guard } from "./guard.ts";
import { checkMainSyncs } from "./main-syncs.ts";
import { keepRecords } from "./record/grants.ts";

const actions = Object.fromEntries(CHECK_NAMES.map((name) => [name, actionSetting(CHECKS[name], name)])) as Record<
  Check,
  TOptional<TUnsafe<CheatAction>>
>;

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
  needs: { players: playersModule, vehicles: vehiclesModule, checks: checksModule },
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
