export const at = (x, y = 0, z = 3) => ({ x, y, z });

/** A gamemode with a class at the origin. `code` can use the SDK's names and `at`. */
export const game = (code = "") => ({
  source: `
    import { Actor, addPlayerClass, Area, Checkpoint, MapIcon, on, Pickup, RaceCheckpoint, removeBuilding, TextLabel, Vehicle, WorldObject } from "ganton/sdk";
    const at = (globalThis.at = (x, y = 0, z = 3) => ({ x, y, z }));
    addPlayerClass({ skin: 0, position: at(0) });
    ${code}`,
  // Some scenes change thousands of things in one call, which takes long on a busy machine.
  settings: { modules: { scripts: { budgetMs: 5000, deadlineMs: 10_000 } } },
});

export async function spawned(world, name, options?) {
  const player = await world.join(name, options);
  await player.spawn();
  await world.advance(1000);
  return player;
}

export const modelsOf = (player) => player.objects.map(({ model }) => model).sort((a, b) => a - b);
