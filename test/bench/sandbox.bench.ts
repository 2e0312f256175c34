// What a callback, a reload and a hard overrun cost the game.

import { scriptsModule } from "../../src/script/module.ts";
import { runInWorld } from "../../src/testing/test.ts";
import { playersModule } from "../../src/world/players/module.ts";
import { OnPlayerUpdate } from "../../src/world/players/sync.ts";
import { HAZARD_GAMEMODE, HAZARDS } from "../script/hazards.ts";
import { heldMb } from "./held-memory.ts";
import { median } from "./median.ts";

const here = new URL(import.meta.url).pathname;
const timeMs = (run) => {
  const startMs = performance.now();
  run();
  return performance.now() - startMs;
};

await runInWorld({ gamemode: "load/gamemode.ts" }, here, async ({ world }) => {
  await (await world.join("Carl")).spawn();
  const { kernel } = world;
  const args = [kernel.get(playersModule).byId(0)];
  const rounds = [];
  for (let round = 0; round < 40; round++) {
    await world.advance(10_000);
    const publishMany = () => {
      for (let call = 0; call < 50_000; call++) kernel.bus.publish(OnPlayerUpdate, args);
    };
    rounds.push(timeMs(() => kernel.door.visit(publishMany)) / 50);
  }
  console.log(`OnPlayerUpdate with a position read, host side included: ${median(rounds).toFixed(2)} µs (goal 1.5)`);
  const spin = () => {
    let sum = 0;
    for (let turn = 0; turn < 500_000; turn++) sum = (sum + turn * 3) | 0;
  };
  kernel.get(scriptsModule).resetProfiles();
  await world.evaluate(spin);
  console.log(
    `One turn of an arithmetic loop: ${(2 * kernel.get(scriptsModule).report()[0].callbacks[0].worstMs).toFixed(0)} ns`,
  );
});

await runInWorld({ gamemode: "../../gamemodes/freeroam" }, here, async ({ world }) => {
  for (let count = 0; count < 50; count++) {
    const player = await world.join(`Player${count}`);
    // The clients share this process, and their logs are not the server's memory.
    player.client.wire.logLimit = 0;
    await player.spawn();
  }
  const slot = world.kernel.get(scriptsModule).gamemode;
  const { replace } = slot;
  const pausesMs = [];
  slot.replace = (...args) => void pausesMs.push(timeMs(() => replace.apply(slot, args)));
  for (let reloads = 1; reloads <= 500; reloads++) {
    await world.reload();
    world.logs.length = 0;
    if (reloads % 100 === 0)
      console.log(
        `After ${reloads} reloads: ${heldMb()} MB held, ${(process.memoryUsage.rss() / 2 ** 20).toFixed(0)} MB resident`,
      );
  }
  console.log(
    `A reload of freeroam with 50 players pauses the game for ${median(pausesMs).toFixed(0)} ms, at worst ${Math.max(...pausesMs).toFixed(0)} (goal 100)`,
  );
});

for (const name of Object.keys(HAZARDS)) {
  await runInWorld({ source: HAZARD_GAMEMODE }, here, async ({ world }) => {
    const carl = await world.join("Carl");
    const startMs = performance.now();
    await carl.command(`/${name}`);
    await world.advance(200);
    world.takeErrors();
    console.log(
      `The hazard "${name}" holds the game up for ${(performance.now() - startMs).toFixed(0)} ms, restart included (goal 1000)`,
    );
  });
}
