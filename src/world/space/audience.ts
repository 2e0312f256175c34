import type { GamePlayer as Player } from "../../core/entities/player-data.ts";

/** Given one player, by themselves, a thing goes when they leave. */
export type AudienceChoice = "everyone" | Player | Player[];

/** Those who may see something. */
export class Audience {
  private isEveryone: boolean;
  /** Those for whom the opposite of `isEveryone` holds. */
  private readonly exceptions: Set<Player>;

  constructor(choice: AudienceChoice) {
    this.isEveryone = choice === "everyone";
    this.exceptions = new Set(choice === "everyone" ? [] : [choice].flat());
  }

  has(player: Player): boolean {
    return this.isEveryone !== this.exceptions.has(player);
  }

  isOnly(player: Player): boolean {
    return !this.isEveryone && this.exceptions.size === 1 && this.exceptions.has(player);
  }

  /** No fewer than its members, out of `all` players. */
  candidates(all: Iterable<Player>): Iterable<Player> {
    return this.isEveryone ? all : this.exceptions;
  }

  /** For one player, or for all. */
  setShown(isShown: boolean, player: Player | undefined): void {
    for (const other of this.exceptions) if (player === undefined || !other.exists) this.exceptions.delete(other);
    if (player === undefined) this.isEveryone = isShown;
    else if (isShown === this.isEveryone) this.exceptions.delete(player);
    else this.exceptions.add(player);
  }

  forget(player: Player): void {
    this.exceptions.delete(player);
  }
}

/** The player with whom a thing goes, if it was made for them alone. */
export function soleViewerOf(choice: AudienceChoice): Player | undefined {
  return choice === "everyone" || Array.isArray(choice) ? undefined : choice;
}
