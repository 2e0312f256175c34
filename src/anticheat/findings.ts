import Type from "typebox";
import type { Owner } from "../core/entities/owner.ts";
import type { PlayerData } from "../core/entities/player-data.ts";
import { defineMessage } from "../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../core/modules/module.ts";
import type { Bans } from "../services/bans/bans.ts";
import { bansModule } from "../services/bans/module.ts";
import { type Player, PlayerType } from "../world/players/player.ts";
import { CheatAction, CheatCheck } from "./checks.ts";

export type Evidence = Readonly<Record<string, number | number[]>>;

export interface Finding {
  readonly check: CheatCheck;
  readonly evidence: Evidence;
  readonly action: CheatAction;
}

const CheatReport = Type.Unsafe<Finding>(
  Type.Object(
    {
      check: CheatCheck,
      evidence: Type.Record(Type.String(), Type.Union([Type.Number(), Type.Array(Type.Number())]), {
        description: "The figures that set the check off.",
      }),
      action: CheatAction,
    },
    { title: "CheatReport", description: "What the anti-cheat has found, and what it is about to do." },
  ),
);

export const OnCheatDetected = defineMessage({
  name: "OnCheatDetected",
  description:
    "A check has caught a player. `false` pardons them. It comes at most once a second for a player and a check, " +
    "and the answer holds for that second.",
  params: [
    ["player", PlayerType],
    ["report", CheatReport],
  ],
});

/** For modules only. */
export const OnCheatUpheld = defineMessage({
  name: "OnCheatUpheld",
  description: "Nobody has pardoned a finding. Its action follows.",
  params: [
    ["player", PlayerType],
    ["report", CheatReport],
  ],
  result: "none",
});

const FINDING_GAP_MS = 1000;
const LOG_GAP_MS = 10_000;

/** A player's standing with one check. */
class Case {
  foundAtMs = Number.NEGATIVE_INFINITY;
  loggedAtMs = Number.NEGATIVE_INFINITY;
  stands = false;
  readonly exemptedBy = new Set<Owner>();
}

/** Takes what the checks find to the scripts, the log and the ban list. */
export class Findings {
  private readonly cases: PlayerData<Map<CheatCheck, Case>>;

  constructor(private readonly context: ModuleContext<unknown, { readonly bans?: Bans }>) {
    this.cases = context.playerData(() => new Map());
  }

  isExempt(player: Player, check: CheatCheck): boolean {
    return (this.cases.of(player).get(check)?.exemptedBy.size ?? 0) > 0;
  }

  setExempt(player: Player, check: CheatCheck, on: boolean, script: Owner): void {
    const { exemptedBy } = this.caseOf(player, check);
    if (on) exemptedBy.add(script);
    else exemptedBy.clear();
  }

  endExemptions(player: Player, script: Owner): void {
    if (player.exists) for (const { exemptedBy } of this.cases.of(player).values()) exemptedBy.delete(script);
  }

  /** Returns whether the finding stands. If so, a kick or a ban has been seen to. */
  report(player: Player, found: Finding, reason = `failed the check "${found.check}"`): boolean {
    const { clock, publish, log, needs } = this.context;
    // What may have come from someone forging the player's address is no ground for a ban.
    const finding: Finding =
      found.action === "ban" && player.connection.mayBeForged ? { ...found, action: "kick" } : found;
    const { check, action, evidence } = finding;
    const known = this.caseOf(player, check);
    const nowMs = clock.now();
    if (known.exemptedBy.size > 0) return false;
    if (player.leaving || nowMs - known.foundAtMs < FINDING_GAP_MS) return player.leaving || known.stands;
    known.foundAtMs = nowMs;
    known.stands = publish(OnCheatDetected, player, finding);
    if (!known.stands) return false;
    if (nowMs - known.loggedAtMs >= LOG_GAP_MS) {
      known.loggedAtMs = nowMs;
      log.warn(`${player.name} ${reason}: ${action}`, { ...evidence, player: player.id, ip: player.ip, check, action });
    }
    publish(OnCheatUpheld, player, finding);
    if (action === "ban" && needs.bans) needs.bans.banPlayer(player, { reason }, { origin: "anticheat" });
    else if (action === "ban" || action === "kick") player.kick();
    return true;
  }

  private caseOf(player: Player, check: CheatCheck): Case {
    const cases = this.cases.of(player);
    const known = cases.get(check) ?? new Case();
    cases.set(check, known);
    return known;
  }
}

/** Apart from the checks, so that a script which listens or exempts runs with the anti-cheat off too. */
export const findingsModule: ModuleDefinition<Findings> = defineModule({
  name: "cheatFindings",
  description: "Reports cheats to scripts, and keeps players' exemptions.",
  essential: true,
  wants: { bans: bansModule },
  setup(context): Findings {
    const { expose, caller } = context;
    const findings = new Findings(context);
    const exempted = new Map<Owner, Set<Player>>();
    const remember = (script: Owner, player: Player): void => {
      if (!exempted.has(script)) {
        script.onEnd(() => {
          for (const each of exempted.get(script) ?? []) findings.endExemptions(each, script);
          exempted.delete(script);
        });
      }
      exempted.set(script, new Set([...(exempted.get(script) ?? []), player].filter(({ exists }) => exists)));
    };
    expose.messages(OnCheatDetected);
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
        findings.setExempt(player, check, on, caller());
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
      (player, check) => findings.isExempt(player, check),
    );
    return findings;
  },
});
