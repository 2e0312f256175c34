// Defines the built-in checks, and says what each does when no setting names an action.
import Type, { type TOptional, type TUnsafe } from "typebox";
import {
  type CheatAction,
  type Check,
  defineModule,
  findingsModule,
  type ModuleDefinition,
  OnScriptStarting,
  Priority,
} from "../module-api/index.ts";
import { CHECKS } from "./checks.ts";

/** The priority of the checks' filters: after other modules' at `High`, and before the world's. */
export const CHECKING = Priority.High - 1;

export const UNOCCUPIED_VEHICLES = {
  action: "ban",
  description: "Moves many driverless vehicles that are not near.",
} as const;

const ALL_CHECKS = { ...CHECKS, unoccupiedVehicles: UNOCCUPIED_VEHICLES };
const ALL_ACTIONS: readonly CheatAction[] = ["off", "log", "drop", "correct", "kick", "ban"];
type Name = keyof typeof ALL_CHECKS;

export interface BuiltInChecks {
  readonly named: Readonly<Record<Name, Check>>;
  /** Under the gamemode that is running. */
  defaultOf(name: Name): CheatAction;
}

/** Old gamemodes bring anti-cheats of their own, which must see the cheats, and play tricks that ours would undo. */
const underPawn = (name: Name, action: CheatAction): CheatAction =>
  name === "crasher" || action === "off" ? action : "log";

/** It has no `default`, so that an owner's choice can be told from none. */
export function actionSetting(
  { action, description }: Pick<Check, "action" | "description">,
  name: Name,
  choices = ALL_ACTIONS,
): TOptional<TUnsafe<CheatAction>> {
  const exception = underPawn(name, action) === action ? "" : ", and `log` under a Pawn gamemode";
  const setting = Type.Enum([...choices], { description: `${description} By default \`${action}\`${exception}.` });
  return Type.Optional(Type.Unsafe<CheatAction>(setting));
}

/** Apart from the checks themselves, so that a script which names one runs with the anti-cheat off too. */
export const checksModule: ModuleDefinition<BuiltInChecks> = defineModule({
  name: "cheatChecks",
  description: "Names the built-in anti-cheat checks.",
  essential: true,
  needs: { findings: findingsModule },
  setup({ needs, subscribe }): BuiltInChecks {
    const checks = Object.entries(ALL_CHECKS).map(([name, info]) => [
      name,
      needs.findings.defineCheck({ ...info, name }),
    ]);
    let isPawn = false;
    subscribe(OnScriptStarting, (script) => {
      if (script.info.kind !== "gamemode") return;
      // Not before it runs, since it may yet be refused.
      script.whenRunning(() => {
        isPawn = script.info.language === "pawn";
      });
    });
    return {
      named: Object.fromEntries(checks),
      defaultOf: (name) => (isPawn ? underPawn(name, ALL_CHECKS[name].action) : ALL_CHECKS[name].action),
    };
  },
});
