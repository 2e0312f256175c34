import type { Player } from "ganton/sdk";

export const isSpawned = (player: Player): true | string => player.isSpawned || "Spawn first.";
