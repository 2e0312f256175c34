// What the cases about players share. Each case is a habit of the real game, or a fault reported against other servers.
import { assert } from "ganton/test";

export { spawnAll } from "../world/players/stage.ts";

export const START = { x: 0, y: 0, z: 3 };
export const SHOP = { x: -27, y: -57, z: 1003.5 };
export const FAR = { x: 1500, y: 1500, z: 10 };

/** Options for a gamemode with one class, and `more` after it. */
export const game = (more = "", conventions = {}) => ({
  source: `import { addPlayerClass, arg, command, on, server, Vehicle } from "ganton/sdk";
addPlayerClass({ skin: 7, position: ${JSON.stringify(START)} });
server.setConventions(${JSON.stringify(conventions)});
${more}`,
});

/** The names of the RPCs and packets that a player has been sent since `from`, an earlier length of this list. */
export const sentTo = (player, from = 0) => player.client.wire.log.slice(from).map(({ type }) => type?.name);

/** Checks a value in the server, in the player's own game and in a viewer's. */
export async function assertAllSee(world, player, viewer, key, value) {
  await world.advance(1500);
  const believed = await world.evaluate((_sdk, player, key) => player[key], player, key);
  const seen = viewer.players.find(({ name }) => name === player.name)?.[key];
  assert.equal({ believed, own: player[key], seen }, { believed: value, own: value, seen: value });
}
