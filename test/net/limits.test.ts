import { readFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { NetworkLimits } from "../../src/net/limits.ts";
import { parse, queryOf } from "./frames.ts";
import { numbered, Rig, range } from "./rig.ts";

const test = suite("network limits");
const addressOf = (number) => ({ ip: `10.8.${number >> 8}.${number & 255}`, port: 1 });
const ackedSince = (rig, start) =>
  rig.sent
    .slice(start)
    .flatMap(({ bytes }) => parse(bytes).acks)
    .reduce((sum, number, at) => sum + (at % 2 ? number + 1 : -number), 0);

test("handshakes push the oldest out, per address and overall, and never a player", () => {
  const rig = new Rig({ limits: { maxHandshakes: 64 } });
  const player = rig.join({ ip: "10.8.0.0" });
  for (const port of range(100)) rig.knock({ ip: player.ip, port: port + 1 });
  assert.is(rig.listener.connections.size, 1 + 8);
  for (const number of range(1000)) rig.knock(addressOf(number + 1));
  assert.is(rig.listener.connections.size, 1 + 64);
  assert.equal([rig.join().dropReason, player.connection.stage], [undefined, "joined"]);
});

test("open requests from one source get ten answers a second", () => {
  const rig = new Rig();
  assert.is(range(1000).flatMap(() => rig.inject(addressOf(1), [24, 0, 0])).length, 10);
  assert.is(rig.join({ ip: addressOf(1).ip }).dropReason, undefined);
});

test("playersPerAddress holds for those who come at once too, but not for 127.0.0.1", () => {
  for (const [ip, expected] of [
    ["10.8.0.1", 2],
    ["127.0.0.1", 6],
  ]) {
    const rig = new Rig({ limits: { playersPerAddress: 2 } });
    const clients = range(6).map((port) => rig.dial({ ip, port: port + 1 }));
    rig.advance(1000);
    assert.is(clients.filter(({ dropReason }) => !dropReason).length, expected);
    assert.is(rig.join({ ip }).dropReason, expected === 2 ? "serverFull" : undefined);
  }
});

test("a message flood is cut to the limit, and reliable messages over it come later", () => {
  const rig = new Rig({ limits: { messagesPerSecond: 100 } });
  const client = rig.join();
  for (const number of range(5000)) client.send(numbered(number), 6);
  rig.advance(10);
  assert.ok(rig.messages.length <= 500 && rig.counters.overMessageLimit >= 4500);
  rig.messages.length = 0;
  for (const number of range(300)) client.send(numbered(number));
  rig.advance(9000);
  assert.equal([rig.messages.length, rig.closed], [300, []]);
});

test("a datagram full of pings gets one pong", () => {
  const rig = new Rig();
  const client = rig.takeOver();
  const messages = range(140).map(() => ({ number: client.next(), kind: 6, bytes: [6, 1, 2, 3, 4] }));
  assert.is(rig.inject(client, { messages }).length, 1);
});

test("huge and backward ack ranges are malformed, and acknowledge nothing", () => {
  const rig = new Rig();
  const client = rig.takeOver();
  client.connection.sendOrdered(numbered(0));
  rig.advance(10);
  for (const acks of [[0, 65_535], [9, 0], range(100).flatMap(() => [0, 100])]) rig.inject(client, { acks });
  assert.equal([rig.counters.malformed, client.connection.queuedBytes > 0], [3, true]);
  for (const _ of range(100)) rig.inject(client, { acks: [1000, 5000] });
  assert.ok(rig.counters.overMessageLimit > 0);
});

for (const [what, fieldsOf, most] of [
  ["messages after a hole", (at) => ({ kind: 9, index: at + 1 }), 64],
  ["unfinished splits", (at) => ({ kind: 8, splitId: at, partCount: 2 }), 128],
  ["parts of an endless split", (at) => ({ kind: 8, part: at, partCount: 2 ** 32 - 1 }), 128],
]) {
  test(`${what} are held up to maxHeldKb, and hardly at all before joining`, () => {
    const rig = new Rig();
    const flood = (from, next) => {
      const start = rig.sent.length;
      for (const at of range(200))
        rig.inject(from, { messages: [{ number: next(), bytes: Buffer.alloc(824, 200), ...fieldsOf(at) }] });
      rig.advance(10);
      return ackedSince(rig, start);
    };
    const client = rig.takeOver();
    assert.is(flood(client, client.next), most);
    rig.knock(addressOf(1));
    const numbers = range(200);
    assert.is(
      flood(addressOf(1), () => numbers.shift()),
      most / 64,
    );
    assert.equal([rig.messages, rig.counters.overHeldLimit], [[], 400 - most - most / 64]);
  });
}

test("an unfinished split is forgotten, which frees its room", () => {
  const rig = new Rig({ limits: { maxHeldKb: 2, timeoutMs: 60_000 } });
  const client = rig.takeOver();
  const send = (splitId, part) => {
    rig.inject(client, {
      messages: [{ number: client.next(), kind: 6, splitId, part, partCount: 2, bytes: Buffer.alloc(800, 200) }],
    });
  };
  for (const splitId of [1, 2]) send(splitId, 0);
  rig.advance(11_000);
  for (const part of [1, 0]) send(3, part);
  assert.equal(
    rig.messages.map(({ bytes }) => bytes.length),
    [1600],
  );
});

test("a client that never acknowledges is dropped by time, or sooner by size", () => {
  for (const [size, earliestMs, latestMs] of [
    [5, 10_000, 11_000],
    [50_000, 500, 1500],
  ]) {
    const rig = new Rig({ limits: { maxQueuedKb: 256 } });
    const client = rig.takeOver();
    const startMs = rig.clock.now();
    while (rig.closed.length === 0 && rig.clock.now() < 60_000) {
      rig.inject(client, { messages: [{ number: client.next(), kind: 6, bytes: [200] }] });
      client.connection.sendOrdered(numbered(0, size));
      assert.ok(client.connection.queuedBytes < 256 * 1024 + 2 * size);
      rig.advance(100);
    }
    const tookMs = rig.clock.now() - startMs;
    assert.ok(tookMs >= earliestMs && tookMs <= latestMs, `${tookMs} ms`);
    assert.is(rig.counters.overQueueLimit, size > 5 ? 1 : 0);
  }
});

test("queries are limited per address", () => {
  const rig = new Rig();
  const answersTo = (number) => range(200).flatMap(() => rig.offer(addressOf(number), queryOf("i"))).length;
  assert.equal([answersTo(1), answersTo(2)], [50, 50]);
  rig.advance(1000);
  assert.is(answersTo(1), 10);
});

test("query replies are limited overall, and none is built only to be dropped", () => {
  let built = 0;
  const players = range(100).map((score) => ({ name: "x".repeat(24), score }));
  const rig = new Rig({ query: { playerCount: () => 100, players: () => ++built && players } });
  for (const number of range(20_000)) {
    rig.offer(addressOf(number), queryOf("c"));
    if (number % 10 === 0) rig.advance(1);
  }
  // A second's burst, and two seconds.
  assert.ok(Math.abs(rig.counters.bytesOut - 3 * 128 * 1024) < 3000, `${rig.counters.bytesOut} bytes`);
  assert.is(built, rig.sent.length);
});

test("messages forged with far-off numbers change nothing, and are noted for a minute", () => {
  const rig = new Rig();
  const client = rig.join();
  for (const number of range(100)) {
    for (const kind of [6, 7, 8, 9, 10])
      rig.inject(client, { messages: [{ number: 1000 + 640 * number, kind, bytes: [32] }] });
  }
  client.send(numbered(1), 7);
  rig.advance(10);
  assert.equal([rig.closed, rig.messages.length, client.connection.mayBeForged], [[], 1, true]);
  rig.advance(70_000);
  assert.is(client.connection.mayBeForged, false);
});

test("the manual gives every limit with its default", () => {
  const page = readFileSync(new URL("../../docs/network.md", import.meta.url), "utf8");
  const listed = [...page.matchAll(/^\| `(\w+)` \| (\d+|true) \|/gm)].map(([, name, value]) => [
    name,
    JSON.parse(value),
  ]);
  assert.equal(
    listed,
    Object.entries(NetworkLimits.properties).map(([name, schema]) => [name, schema.default]),
  );
});

test.run();
