import { Entity } from "./entity.ts";

/** What the core knows of a player. */
export abstract class Peer extends Entity {
  /** @internal */
  roster: Roster | undefined = undefined;
  /** @internal */
  readonly data: unknown[] = [];
}

/** The world fills in `player`, which gives modules its `Player` without the core importing it. */
// biome-ignore lint/suspicious/noEmptyInterface: it exists to be augmented
export interface GameTypes {}

export type GamePlayer = GameTypes extends { player: infer P extends Peer } ? P : Peer;

export interface PlayerData<T> {
  /** Throws for anything but a connected player. */
  of(player: GamePlayer): T;
}

/** The connected players, and the data that modules keep for each. */
export class Roster {
  private readonly peers = new Set<Peer>();
  private readonly makers: (((player: GamePlayer) => unknown) | undefined)[] = [];

  admit(peer: Peer): void {
    peer.roster = this;
    this.peers.add(peer);
    for (const make of this.makers) peer.data.push(make?.(peer as GamePlayer));
  }

  release(peer: Peer): void {
    peer.roster = undefined;
    peer.data.length = 0;
    this.peers.delete(peer);
  }

  define<T>(make: (player: GamePlayer) => T): PlayerData<T> & { remove(): void } {
    const slot = this.makers.push(make) - 1;
    for (const peer of this.peers) peer.data[slot] = make(peer as GamePlayer);
    return {
      of: (player: GamePlayer): T => {
        if (player?.roster === this) return player.data[slot] as T;
        throw new TypeError(
          `Player data was asked for ${player instanceof Peer ? "a departed player" : "a non-player"}`,
        );
      },
      remove: (): void => {
        this.makers[slot] = undefined;
        for (const peer of this.peers) peer.data[slot] = undefined;
      },
    };
  }
}
