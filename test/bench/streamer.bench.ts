// Loads a large map from a script, and streams it to moving headless clients on the virtual clock.
import { runInWorld } from "../../src/testing/test.ts";
import { areasModule } from "../../src/world/areas/module.ts";
import { streamerModule } from "../../src/world/streaming/module.ts";

const PLAYERS = Number(process.argv[2] ?? 500);
const MEASURED_MS = 10_000;
/** In metres a second. Players take these in turn. */
const PACES = { "on foot": [5], "half of them driving": [5, 30] };
const POOL = 999;
const TURNS = 5;

const sourceFor = (objects, areas, side) => `
  import { addPlayerClass, Area, WorldObject } from "ganton/sdk";
  addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 3 } });
  const spot = (index) => ({ x: (((index * 0.7548776662) % 1) - 0.5) * ${side}, y: (((index * 0.5698402910) % 1) - 0.5) * ${side}, z: 3 });
  for (let index = 0; index < ${objects}; index++) WorldObject.create({ model: 1000 + (index % 999), position: spot(index), rotation: { x: 0, y: 0, z: index % 360 } });
  for (let index = 0; index < ${areas}; index++) Area.circle({ centre: spot(index), radius: 5 + (index % 40) });`;

/** Runs `work`, and gives its time on the clock and on the processor. On a busy machine they differ. */
async function spent(work) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await work();
  const [wallMs, { user, system }] = [performance.now() - start, process.cpuUsage(usage)];
  return { wallMs, cpuMs: Math.min(wallMs, (user + system) / 1000) };
}

function timed(holder, name) {
  const [inner, total] = [holder[name].bind(holder), { ms: 0 }];
  holder[name] = (argument) => {
    const start = performance.now();
    inner(argument);
    total.ms += performance.now() - start;
  };
  return total;
}

async function placePlayers(world, side, speeds) {
  const players = [];
  for (let index = 0; index < PLAYERS; index++) {
    const player = await world.join(`Bot${index}`);
    // A log of all that they get would fill the heap, and slow every collection.
    player.client.wire.logLimit = 0;
    await player.spawn();
    await player.pause();
    const spot = (step) => (((index * step) % 1) - 0.5) * (side - 1200);
    // Each in a world of their own, so that relaying, which depends on how crowded the map is, stays out of it.
    await world.evaluate((_, who) => who.setVirtualWorld(who.id), player);
    await world.evaluate((_, who, position) => who.setPosition(position), player, {
      x: spot(0.7548776662),
      y: spot(0.569840291),
      z: 3,
    });
    players.push(player);
  }
  for (const [index, { client, line, position }] of players.entries()) {
    line.catchUp();
    client.resume();
    client.movement.walkTo(
      { x: position.x + 900 * Math.cos(index), y: position.y + 900 * Math.sin(index), z: 3 },
      speeds[index % speeds.length],
    );
  }
  return players;
}

async function measure(objects, areas, side, pace) {
  let share = 0;
  const settings = { modules: { network: { timeoutMs: 60_000 } } };
  await runInWorld({ source: "", settings }, import.meta.url, async ({ world }) => {
    const loadSeconds = (await spent(() => world.reload({ source: sourceFor(objects, areas, side) }))).cpuMs / 1000;
    const players = await placePlayers(world, side, PACES[pace]);
    await world.advance(2000);
    const [streaming, checking] = [
      timed(world.kernel.get(streamerModule), "run"),
      timed(world.kernel.get(areasModule), "check"),
    ];
    const { wallMs, cpuMs } = await spent(() => world.advance(MEASURED_MS));
    for (const part of [streaming, checking]) part.ms *= cpuMs / wallMs;
    share = (streaming.ms + checking.ms) / MEASURED_MS;
    const most = Math.max(...players.map((player) => player.objects.length));
    if (most > POOL || players.some(({ dropReason }) => dropReason))
      throw new Error(`A client holds ${most} objects, or was dropped`);
    const percent = (ms) => `${((100 * ms) / MEASURED_MS).toFixed(1)}%`;
    console.log(`${objects} objects, ${areas} areas, ${side} m square: loaded in ${loadSeconds.toFixed(2)} s`);
    console.log(
      `  ${PLAYERS} players, ${pace}: streaming ${percent(streaming.ms)} and areas ${percent(checking.ms)} of a core; fullest pool ${most}`,
    );
  });
  return share;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

for (const pace of Object.keys(PACES)) {
  const [large, small] = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    large.push(await measure(200_000, 10_000, 6000, pace));
    small.push(await measure(20_000, 1000, 1897, pace));
  }
  console.log(
    `Medians, ${pace}: ${(100 * median(large)).toFixed(1)}% of a core, which is ${(median(large) / median(small)).toFixed(2)} times the cost on the small map`,
  );
}
