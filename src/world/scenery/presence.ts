// When to look whether a player has come into or gone out of an area or a checkpoint.
import Type from "typebox";
import { OnScriptRetiring, type Owner } from "../../core/entities/owner.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import * as messages from "../players/messages.ts";
import type { Player } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { OnPlayerUpdate } from "../players/sync.ts";

export const LeaveOnDestroy = Type.Boolean({
  default: false,
  description: "Whether those in it leave it, with the callback, just before it is destroyed.",
});

export interface Presence {
  /** Raises the callbacks for what has changed. */
  check(player: Player): void;
  /** Has the player leave all that they are in or, given a script, all of that script's. */
  leaveAll(player: Player, owner?: Owner): void;
}

/** Not at once: two handlers that send a player to and fro would never end, and `OnPlayerDeath` must come first. */
const RECHECK_MS = 50;

/** Has `leaveAll` run when a player quits, their game restarts, or a script ends. */
export function onEndOfPresence({ subscribe }: ModuleContext, players: Players, leaveAll: Presence["leaveAll"]): void {
  // Ahead of the scripts, which still have their notes on the player then.
  subscribe(messages.OnPlayerDisconnect, (player) => leaveAll(player), Priority.High);
  subscribe(messages.OnGameRestart, (player) => leaveAll(player), Priority.High);
  subscribe(OnScriptRetiring, (owner) => {
    for (const player of [...players.all]) leaveAll(player, owner);
  });
}

/** Returns a function that has a player checked soon, whether or not their game reports. */
export function watchPresence(context: ModuleContext, players: Players, presence: Presence): (player: Player) => void {
  const { subscribe, clock } = context;
  const due = new Set<Player>();
  const checkDue = (): void => {
    const taken = [...due];
    due.clear();
    for (const player of taken) if (!player.leaving) presence.check(player);
  };
  const checkSoon = (player: Player): void => {
    if (due.size === 0) clock.after(RECHECK_MS, checkDue);
    due.add(player);
  };

  subscribe(OnPlayerUpdate, (player) => presence.check(player), Priority.High);
  subscribe(messages.OnViewDue, checkSoon);
  subscribe(messages.OnPlayerStateChange, checkSoon);
  onEndOfPresence(context, players, (player, owner) => presence.leaveAll(player, owner));
  return checkSoon;
}
