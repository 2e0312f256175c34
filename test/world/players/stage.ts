export const START = { x: 100, y: 200, z: 10 };

export const source = `
import { addPlayerClass, Weapon } from "ganton/sdk";
addPlayerClass({ skin: 7, position: ${JSON.stringify(START)}, weapons: [{ weapon: Weapon.M4, ammo: 50 }] });
`;

/** Players who have spawned at one place, and see each other. */
export async function spawnAll(world, ...names) {
  const players = [];
  for (const name of names) players.push(await world.join(name));
  for (const player of players) await player.spawn();
  await world.advance(1000);
  return players;
}

/** A message's arguments with players as their names, which compare and print well. */
export const named = (heard) => heard.splice(0).map((args) => args.map((arg) => arg?.name ?? arg));

export const failureOf = (promise) =>
  promise.then(
    () => "no error",
    (error) => error.message,
  );
