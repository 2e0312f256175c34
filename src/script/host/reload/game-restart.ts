import type { Clock, Timer } from "../../../core/door/timeline.ts";
import type { Player } from "../../../world/players/player.ts";
import type { Players } from "../../../world/players/players.ts";
import { OnGameModeExit, OnGameModeInit } from "../messages.ts";
import type { ScriptInstance } from "../script-instance.ts";
import type { Scripts } from "../scripts.ts";
import type { Handover } from "./succession.ts";

/** What a change of gamemode means for the players and the side scripts. */
export class GameRestart {
  private readonly waiting = new Set<Player>();
  private resumeTimer: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly players: Players,
    private readonly timing: { readonly delayMs: number },
    private readonly scripts: () => Scripts,
  ) {}

  /** Those whose game is not in the middle of its restart. */
  playersInGame(): Player[] {
    return [...this.players.all].filter((player) => !this.waiting.has(player));
  }

  gamemodeEnded(hadStarted: boolean, handover: Handover): void {
    if (handover === "restart") this.restartGames();
    if (hadStarted) for (const { guest } of this.sideScripts()) guest.raise(OnGameModeExit, []);
  }

  gamemodeStarted(): void {
    for (const { guest } of this.sideScripts()) guest.raise(OnGameModeInit, []);
  }

  private sideScripts(): ScriptInstance[] {
    return this.scripts().instances.filter(({ owner, isListening }) => owner.info.kind === "side" && isListening);
  }

  private restartGames(): void {
    for (const player of [...this.players.humans]) {
      for (const instance of this.sideScripts()) instance.bidFarewell(player, "restart");
      this.waiting.add(player);
    }
    this.players.restartGame();
    this.resumeTimer?.cancel();
    this.resumeTimer = this.clock.after(this.timing.delayMs, () => {
      for (const player of this.waiting) {
        this.waiting.delete(player);
        if (!player.exists) continue;
        this.players.resumeGame(player);
        for (const slot of this.scripts().slots) slot.greet(player, "restart");
      }
    });
  }
}
