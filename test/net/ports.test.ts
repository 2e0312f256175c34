import { suite } from "uvu";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { randomStream } from "../../src/core/door/random.ts";
import { Timeline } from "../../src/core/door/timeline.ts";
import { BatchingPort } from "../../src/net/ports/batching-port.ts";
import { MemoryNetwork } from "../../src/net/ports/memory-network.ts";
import { openUdpPort } from "../../src/net/ports/udp-port.ts";
import { assemble } from "../../src/server/assemble.ts";
import { saveInlineScript } from "../../src/testing/inline-script.ts";
import { networkModule } from "../../src/world/gateway/module.ts";
import { until } from "../support/udp-players.ts";
import { queryOf } from "./frames.ts";
import { range } from "./rig.ts";

const test = suite("ports");
const ANY_PORT = { ip: "127.0.0.1", port: 0 };

test("a port that cannot be opened says why in one line", async () => {
  const taken = await openUdpPort(ANY_PORT, () => {});
  const failureOf = (address, pulse) => openUdpPort(address, () => {}, pulse).catch(({ message }) => message);
  const failures = [await failureOf(taken.address), await failureOf({ ip: "::1", port: 0 })];
  assert.is(await failureOf(taken.address, () => {}), failures[0]);
  await taken.close();
  assert.equal(failures, [
    `Cannot listen on 127.0.0.1:${taken.address.port}: the port is in use`,
    'Cannot listen on "::1": it is not an IPv4 address',
  ]);
});

test("a batching port echoes every size whole, as it goes into rounds and out of them", async () => {
  const [pulses, echoes] = [[], []];
  const echo = await openUdpPort(
    ANY_PORT,
    (datagram) => echo.send(datagram.bytes, datagram),
    (goesOn) => pulses.push(goesOn),
  );
  const caller = await openUdpPort({ ip: "127.0.0.1", port: 0 }, ({ bytes }) => echoes.push(bytes));
  const sent = [];
  const send = async (count) => {
    for (const _ of range(count)) {
      sent.push(Buffer.alloc(1 + ((sent.length * 37) % 1500), sent.length));
      caller.send(sent.at(-1), echo.address);
    }
    await until(() => echoes.length === sent.length);
  };
  const isBatching = echo instanceof BatchingPort;
  assert.ok(isBatching || !process.env.GANTON_TESTS_REQUIRE_ALL);
  try {
    do await send(80);
    while (isBatching && !pulses.includes(true) && sent.length < 50_000);
    await until(() => !pulses.at(-1));
    await send(1);
    assert.ok(echoes.every((bytes, index) => bytes.equals(sent[index])));
  } finally {
    await Promise.all([echo.close(), caller.close()]);
  }
});

for (const batching of [true, false])
  test(`over real UDP ${batching ? "in batches" : "through Node"}, both versions join, chat, show in a query, and are told of the stop`, async () => {
    const gamemode = saveInlineScript("game", "");
    const kernel = assemble({
      settings: { bind: "127.0.0.1", port: 0, password: "sesame", gamemode, modules: { network: { batching } } },
    });
    await kernel.start();
    const { address } = kernel.get(networkModule).port;
    const replies = [];
    const browser = await openUdpPort(ANY_PORT, ({ bytes }) => replies.push(Buffer.from(bytes)));
    const connect = (name, version) =>
      connectOverUdp({ host: address.ip, serverPort: address.port, password: "sesame", name, version });
    const [carl, ryder] = [await connect("Carl", "0.3.7"), await connect("Ryder", "0.3DL")];
    try {
      await until(() => carl.client.players.size === 1 && ryder.client.players.size === 1);
      carl.client.chat("hello");
      await until(() => ryder.client.screen.chatLines.at(-1)?.text === "hello");
      browser.send(queryOf("c"), address);
      await until(() => replies.length === 1);
      assert.ok(replies[0].includes("Carl") && replies[0].includes("Ryder"));
      carl.client.quit();
      await until(() => ryder.client.players.size === 0);
      await kernel.stop();
      await until(() => ryder.client.dropReason === "kicked");
    } finally {
      for (const each of [carl, ryder]) each.abort();
      await Promise.all([browser.close(), kernel.stop()]);
    }
  });

test("the network in memory delays, loses, doubles and reorders as it is told", () => {
  const clock = new Timeline();
  const network = new MemoryNetwork(clock, randomStream("1", "network"));
  const arrivals = [];
  const to = network.open({ ip: "10.0.0.1", port: 1 }, ({ bytes }) =>
    arrivals.push([Buffer.from(bytes).readUInt16LE(), clock.now()]),
  );
  const from = network.open({ ip: "10.0.0.2", port: 1 }, () => {});
  Object.assign(to.conditions, { latencyMs: 20, jitterMs: 10, loss: 0.2, duplication: 0.1 });
  for (const number of range(5000)) from.send(Uint8Array.of(number, number >> 8), to.address);
  clock.runUntil(100);
  const distinct = new Set(arrivals.map(([number]) => number)).size;
  assert.ok(Math.abs(distinct - 4000) < 100 && Math.abs(arrivals.length - distinct - 400) < 60);
  assert.ok(arrivals.every(([, atMs]) => atMs >= 20 && atMs <= 30));
  assert.ok(arrivals.some(([number], at) => number < arrivals[at - 1]?.[0]));
});

test.run();
