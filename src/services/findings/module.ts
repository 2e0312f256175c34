import Type, { type TUnsafe } from "typebox";
import type { Owner } from "../../core/entities/owner.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { viewOf } from "../../core/schemas/schema.ts";
import { type Player, PlayerType } from "../../world/players/player.ts";
import { bansModule } from "../bans/module.ts";
import { Cases } from "./cases.ts";
import { CheatAction, type CheckDeclaration, type Findings, OnCheatDetected, reportSchemaOf } from "./public.ts";

const ACTIONS = viewOf(CheatAction).enum ?? [];

function exposeExemptions({ expose, caller }: ModuleContext, cases: Cases, CheatCheck: TUnsafe<string>): void {
  const exempted = new Map<Owner, Set<Player>>();
  const remember = (script: Owner, player: Player): void => {
    if (!exempted.has(script)) {
      script.onEnd(() => {
        for (const each of exempted.get(script) ?? []) cases.endExemptions(each, script);
        exempted.delete(script);
      });
    }
    exempted.set(script, new Set([...(exempted.get(script) ?? []), player].filter(({ exists }) => exists)));
  };
  expose.method(
    PlayerType,
    "setExempt",
    {
      description: "Exempts the player from a check of the anti-cheat, until `false` or the end of this script.",
      params: [
        ["check", CheatCheck],
        ["on", Type.Boolean({ default: true })],
      ],
    },
    (player, check, on) => {
      cases.setExempt(player, check, on, caller());
      if (on) remember(caller(), player);
    },
  );
  expose.method(
    PlayerType,
    "isExempt",
    {
      description: "Whether a check of the anti-cheat spares them.",
      params: [["check", CheatCheck]],
      returns: Type.Boolean(),
    },
    (player, check) => cases.isExempt(player, check),
  );
}

function refuseIfWrong({ name, action }: CheckDeclaration, taken: readonly string[]): void {
  if (typeof name !== "string" || !/^[A-Za-z][\w-]*$/.test(name))
    throw new TypeError("A check needs a name of letters and digits");
  if (taken.includes(name)) throw new Error(`There is a check "${name}" already`);
  if (!ACTIONS.includes(action))
    throw new TypeError(`The action of the check "${name}" must be one of ${ACTIONS.join(", ")}`);
}

/** Hands over `Findings`. */
export const findingsModule: ModuleDefinition<Findings> = defineModule({
  name: "cheatFindings",
  description: "Reports cheats to scripts, and keeps players' exemptions.",
  essential: true,
  wants: { bans: bansModule },
  setup(context): Findings {
    const cases = new Cases(context);
    // The schema grows as modules are set up, and is first read after that.
    const names: string[] = [];
    const CheatCheck = Object.assign(Type.Unsafe<string>({}), {
      ...{ title: "CheatCheck", description: "What the anti-cheat looks for." },
      ...{ enum: names, extendedBy: "ModuleChecks" },
    });
    let hasStarted = false;
    context.onStart(() => {
      hasStarted = true;
    });
    context.expose.messages({
      ...OnCheatDetected,
      params: [OnCheatDetected.params[0], ["report", reportSchemaOf(CheatCheck)]],
    });
    exposeExemptions(context, cases, CheatCheck);
    return {
      defineCheck(declaration) {
        if (hasStarted) throw new Error("Call defineCheck in setup, so that scripts know the check when they start");
        refuseIfWrong(declaration, names);
        const { name, description, action } = declaration;
        names.push(name);
        return {
          ...{ name, description, action },
          isExempt: (player) => cases.isExempt(player, name),
          report: (player, evidence = {}, options = {}) =>
            cases.report(player, { check: name, evidence, action: options.action ?? action }, options.reason),
        };
      },
    };
  },
});
