// Each player's standing with each check: findings, pardons and exemptions.
import type { Owner } from "../../core/entities/owner.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import type { Player } from "../../world/players/player.ts";
import type { Bans } from "../bans/bans.ts";
import { type Finding, OnCheatDetected, OnCheatUpheld } from "./public.ts";

const FINDING_GAP_MS = 1000;
const LOG_GAP_MS = 10_000;

function refuseOddEvidence({ check, evidence }: Finding): void {
  for (const [name, figures] of Object.entries(evidence)) {
    if ([figures].flat().some((figure) => typeof figure !== "number"))
      throw new TypeError(`The evidence "${name}" of the check "${check}" must be a number or a list of numbers`);
  }
}

/** A player's standing with one check. */
class Case {
  foundAtMs = Number.NEGATIVE_INFINITY;
  loggedAtMs = Number.NEGATIVE_INFINITY;
  stands = false;
  readonly exemptedBy = new Set<Owner>();
}

/** Takes what the checks find to the scripts, the log and the ban list. */
export class Cases {
  private readonly cases: PlayerData<Map<string, Case>>;

  constructor(private readonly context: ModuleContext<unknown, { readonly bans?: Bans }>) {
    this.cases = context.playerData(() => new Map());
  }

  isExempt(player: Player, check: string): boolean {
    return player.exists && (this.cases.of(player).get(check)?.exemptedBy.size ?? 0) > 0;
  }

  setExempt(player: Player, check: string, on: boolean, script: Owner): void {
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
    if (found.action === "off" || !player.exists || player.isNpc) return false;
    // What may have come from someone forging the player's address is no ground for a ban.
    const finding: Finding =
      found.action === "ban" && player.connection.mayBeForged ? { ...found, action: "kick" } : found;
    const { check, action, evidence } = finding;
    const known = this.caseOf(player, check);
    const nowMs = clock.now();
    if (known.exemptedBy.size > 0) return false;
    if (player.leaving || nowMs - known.foundAtMs < FINDING_GAP_MS) return player.leaving || known.stands;
    refuseOddEvidence(finding);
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

  private caseOf(player: Player, check: string): Case {
    const cases = this.cases.of(player);
    const known = cases.get(check) ?? new Case();
    cases.set(check, known);
    return known;
  }
}
