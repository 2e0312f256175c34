// 100 honest bots walk in groups of ten on a server of this script's own, while one flood after another is aimed at it.
// node --import tsx test/bench/abuse.bench.ts [SECONDS FOR EACH FLOOD]
import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { connectOverUdp } from "../../src/client/udp.ts";
import { OnFootSync } from "../../src/protocol/index.ts";
import { FLOODS, flood } from "./abuse/floods.ts";

const [seconds = "12", floodName, floodPort] = process.argv.slice(2);
const durationMs = 1000 * Number(seconds);
if (floodName) await flood(floodName, Number(floodPort), durationMs);

const server = fork(new URL("abuse/server.ts", import.meta.url));
const [{ port }] = await once(server, "message");
const figures = async () => server.send("figures") && (await once(server, "message"))[0];
const connect = (name, localAddress) => connectOverUdp({ name, localAddress, host: "127.0.0.1", serverPort: port });
const tally = { sent: 0, received: 0 };

async function cameTrue(isDone) {
  for (let waits = 0; waits < 2000 && !isDone(); waits++) await sleep(5);
  return isDone();
}

async function startBot(number) {
  const { client } = await connect(`Bot${number}`, `127.1.0.${number + 1}`);
  const isReady = () => client.character.phase !== "joining" && !client.busy;
  await cameTrue(isReady);
  client.life.selectClass(Math.floor(number / 10));
  await cameTrue(isReady);
  client.life.spawn();
  if (!(await cameTrue(() => client.character.phase === "playing"))) throw new Error(`Bot${number} did not spawn`);
  const send = client.link.send.bind(client.link);
  client.link.send = (payload, reliable) => {
    if (payload.bytes[0] === OnFootSync.id) tally.sent++;
    send(payload, reliable);
  };
  client.on(OnFootSync, () => tally.received++);
  return client;
}

/** The bots pause between floods, so that nothing is on its way when the counts are read. */
async function rest(bots) {
  for (const bot of bots) bot.pause();
  await sleep(1000);
}

async function timeToJoinMs(number) {
  const startMs = performance.now();
  const { client } = await connect(`New${number}`, `127.1.1.${number + 1}`);
  const tookMs = (await cameTrue(() => client.settings)) ? Math.round(performance.now() - startMs) : Infinity;
  client.quit();
  client.wire.wake();
  return tookMs;
}

async function measure(bots, name, number) {
  const attacker = fork(new URL(import.meta.url), [seconds, name, String(port)]);
  const ended = once(attacker, "exit");
  await once(attacker, "message");
  const before = await figures();
  const startMs = performance.now();
  Object.assign(tally, { sent: 0, received: 0 });
  for (const bot of bots.filter(({ dropReason }) => !dropReason)) {
    bot.resume();
    bot.movement.walkTo({ ...bot.character.position, y: bot.character.position.y + 1000 });
  }
  await sleep(durationMs / 2);
  const joinMs = await timeToJoinMs(number);
  await ended;
  const after = await figures();
  const elapsedMs = performance.now() - startMs;
  await rest(bots);
  const grown = (counter) => after.counters[counter] - before.counters[counter];
  const limits = Object.keys(after.counters).filter((counter) => /^over|malformed/.test(counter) && grown(counter) > 0);
  return {
    flood: name,
    "datagrams/s": Math.round((1000 * grown("datagramsIn")) / elapsedMs),
    delivered: Number((tally.received / (9 * tally.sent)).toFixed(4)),
    dropped: bots.filter(({ dropReason }) => dropReason).length,
    joinMs,
    cores: Number(((after.cpuMs - before.cpuMs) / elapsedMs).toFixed(2)),
    heldMb: after.heldMb,
    connections: after.connections,
    limits: limits.map((counter) => `${counter} ${grown(counter)}`).join(", "),
  };
}

const bots = await Promise.all(Array.from({ length: 100 }, (_, number) => startBot(number)));
await cameTrue(() => bots.every(({ streamedPlayers }) => streamedPlayers.size === 9));
await rest(bots);
const rows = [];
for (const name of Object.keys(FLOODS)) rows.push(await measure(bots, name, rows.length));
console.table(rows);
process.exit(
  Number(rows.some(({ delivered, dropped, joinMs }) => !(delivered > 0.99) || dropped > 0 || joinMs === Infinity)),
);
