import type { Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import type { Character } from "./character.ts";
import type { Scenery } from "./seen/scenery.ts";
import type { Wire } from "./wire.ts";

type Placed = ReadonlyMap<number, { readonly position: Vector3 }>;

/** What the camera needs of the rest of the game. */
export interface Viewpoint {
  readonly wire: Wire;
  readonly character: Character;
  readonly scenery: Scenery;
  readonly streamedPlayers: Placed;
  readonly vehicles: Placed;
}

const FIRST_VIEW = { position: { x: 50, y: 50, z: 50 }, lookAt: { x: 60, y: 60, z: 50 } } as const;

/** A spectator has no body: the place that they report is their camera's. */
export class SpectatorCamera {
  private hasBegun = false;

  constructor(private readonly game: Viewpoint) {
    game.wire.on(packets.SetSpectating, ({ on }) => {
      if (!on) this.hasBegun = false;
    });
  }

  /** Once a frame, after the orders, so the first view overrides a camera order that came with the one to spectate. */
  update(): void {
    const { character, scenery, streamedPlayers, vehicles } = this.game;
    const { phase, watching } = character;
    if (phase === "spectating" && !this.hasBegun) scenery.camera = FIRST_VIEW;
    this.hasBegun = phase === "spectating";
    if (!this.hasBegun) return;
    const target =
      watching && ("player" in watching ? streamedPlayers.get(watching.player) : vehicles.get(watching.vehicle));
    character.position = (watching ? target?.position : scenery.camera.position) ?? character.position;
  }
}
