// Loads a large map from a script, and streams it to moving headless clients on the virtual clock.
import { fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { runInWorld } from "../../src/testing/test.ts";
import { areasModule } from "../../src/world/areas/module.ts";
import { streamerModule } from "../../src/world/streaming/module.ts";
import { median } from "./median.ts";

const PLAYERS = Number(process.argv[2] ?? 500);
const MEASURED_MS = 10_000;
/** In metres a second. Players take these in turn. */
const PACES = { "on foot": [5], "half of them driving": [5, 30] };
const POOL = 999;
const TURNS = 3;
const SLICE_MS = 500;
const MAPS = { large: [200_000, 10_000, 6000], small: [20_000, 1000, 1897] };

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

/** In a process of its own: reports its load time, and then the cost of each slice of play that it is asked for. */
async function host(map, pace) {
  const [objects, areas, side] = MAPS[map];
  const settings = { modules: { network: { timeoutMs: 60_000 } } };
  await runInWorld({ source: "", settings }, import.meta.url, async ({ world }) => {
    const load = await spent(() => world.reload({ source: sourceFor(objects, areas, side) }));
    const players = await placePlayers(world, side, PACES[pace]);
    await world.advance(2000);
    const [streaming, checking] = [
      timed(world.kernel.get(streamerModule), "run"),
      timed(world.kernel.get(areasModule), "check"),
    ];
    process.send(load.cpuMs);
    for (let playedMs = 0; playedMs < MEASURED_MS; playedMs += SLICE_MS) {
      await once(process, "message");
      streaming.ms = checking.ms = 0;
      const { wallMs, cpuMs } = await spent(() => world.advance(SLICE_MS));
      const most = Math.max(...players.map((player) => player.objects.length));
      if (most > POOL || players.some(({ dropReason }) => dropReason))
        throw new Error(`A client holds ${most} objects, or was dropped`);
      process.send([streaming.ms, checking.ms].map((ms) => (ms * cpuMs) / wallMs));
    }
    await once(process, "disconnect");
  });
}

/** The maps play in alternate slices, so that both meet the same state of the machine. */
async function compare(pace) {
  const hosts = [];
  for (const map of Object.keys(MAPS)) {
    const child = fork(fileURLToPath(import.meta.url), [String(PLAYERS), map, pace]);
    child.on("exit", (code) => code === 0 || process.exit(1));
    const [loadMs] = await once(child, "message");
    hosts.push({ child, loadMs, objects: 0, areas: 0 });
  }
  for (let playedMs = 0; playedMs < MEASURED_MS; playedMs += SLICE_MS) {
    for (const each of hosts) {
      each.child.send("play");
      const [[objectsMs, areasMs]] = await once(each.child, "message");
      each.objects += (100 * objectsMs) / MEASURED_MS;
      each.areas += (100 * areasMs) / MEASURED_MS;
    }
  }
  for (const { child } of hosts) child.disconnect();
  await Promise.all(hosts.map(({ child }) => once(child, "exit")));
  const [{ loadMs, objects, areas }, small] = hosts;
  return { loadMs, objects, areas, ratio: (objects + areas) / (small.objects + small.areas) };
}

const describe = ({ loadMs, objects, areas, ratio }) =>
  `loaded in ${(loadMs / 1000).toFixed(2)} s; objects ${objects.toFixed(1)}% and areas ${areas.toFixed(1)}% of a core; ` +
  `${ratio.toFixed(2)} times the cost on a tenth of the map`;

if (process.send) await host(process.argv[3], process.argv[4]);
else {
  for (const pace of Object.keys(PACES)) {
    console.log(`${MAPS.large[0]} objects, ${MAPS.large[1]} areas, ${PLAYERS} players, ${pace}`);
    const turns = [];
    while (turns.length < TURNS) {
      turns.push(await compare(pace));
      console.log(`  ${describe(turns.at(-1))}`);
    }
    const medians = Object.keys(turns[0]).map((key) => [key, median(turns.map((turn) => turn[key]))]);
    console.log(`  medians: ${describe(Object.fromEntries(medians))}`);
  }
}
