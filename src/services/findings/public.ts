// What a module sees of findings. All of it is promised.
import Type, { type TUnsafe } from "typebox";
import { defineMessage } from "../../core/messaging/message.ts";
import { type Player, PlayerType } from "../../world/players/player.ts";

/** `log` lets the packet through, `drop` stops it, and `correct` also puts the player's game right. */
export type CheatAction = "off" | "log" | "drop" | "correct" | "kick" | "ban";
export const CheatAction: TUnsafe<CheatAction> = Type.Unsafe(
  Type.Enum(["off", "log", "drop", "correct", "kick", "ban"], {
    title: "CheatAction",
    description: "`log` lets the packet through, `drop` stops it, and `correct` also puts the player's game right.",
  }),
);

/** The figures that set a check off. */
export type Evidence = Readonly<Record<string, number | readonly number[]>>;

/** What a check has found, and what it is about to do. */
export interface Finding {
  readonly check: string;
  readonly evidence: Evidence;
  readonly action: CheatAction;
}

export interface CheckDeclaration {
  /** Of letters and digits. Scripts, the log and the metrics know the check by it. */
  readonly name: string;
  readonly description: string;
  /** `kick` and `ban` are carried out for you. To drop a packet or correct a player is up to the filter. */
  readonly action: CheatAction;
}

export interface ReportOptions {
  /** In place of the declared one. */
  readonly action?: CheatAction;
  /** Follows the player's name in the log, and is the reason of a ban. */
  readonly reason?: string;
}

export interface Check extends CheckDeclaration {
  /**
   * Returns whether the finding stands: the check is not `off`, the player is not exempt, and no script has pardoned them.
   * Scripts are asked at most once a second for a player, and the answer holds for that second.
   */
  report(player: Player, evidence?: Evidence, options?: ReportOptions): boolean;
  isExempt(player: Player): boolean;
}

/** What `findingsModule` hands over. */
export interface Findings {
  /** Call it in `setup`. `ganton types` adds the name to the scripts' type `CheatCheck`. */
  defineCheck(declaration: CheckDeclaration): Check;
}

/** @internal The schema of a `Finding`, given that of the checks' names. */
export const reportSchemaOf = (check: TUnsafe<string>): TUnsafe<Finding> =>
  Type.Object(
    {
      check,
      evidence: Type.Record(Type.String(), Type.Union([Type.Number(), Type.Array(Type.Number())]), {
        description: "The figures that set the check off.",
      }),
      action: CheatAction,
    },
    { title: "CheatReport", description: "What the anti-cheat has found, and what it is about to do." },
  ) as unknown as TUnsafe<Finding>;

const params = [
  ["player", PlayerType],
  ["report", reportSchemaOf(Type.Unsafe(Type.String()))],
] as const;

export const OnCheatDetected = defineMessage({
  name: "OnCheatDetected",
  description:
    "A check has caught a player. `false` pardons them. It comes at most once a second for a player and a check, " +
    "and the answer holds for that second.",
  params,
});

export const OnCheatUpheld = defineMessage({
  name: "OnCheatUpheld",
  description: "Nobody has pardoned a finding. Its action follows. For modules only.",
  params,
  result: "none",
});
