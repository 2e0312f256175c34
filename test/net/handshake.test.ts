import { suite } from "uvu";
import * as assert from "uvu/assert";
import { u16 } from "../../src/net/wire.ts";
import { hexOf } from "../protocol/recordings.ts";
import { parse } from "./frames.ts";
import { numbered, numbersOf, Rig, range } from "./rig.ts";

const test = suite("handshake and leaving");
const FROM = { ip: "10.9.0.1", port: 5000 };
const BAD_LINE = { loss: 0.2, latencyMs: 30, jitterMs: 80, duplication: 0.1 };

test("nothing is kept before the cookie comes back, in either client's form", () => {
  const rig = new Rig();
  const [cookie] = rig.inject(FROM, [24, 0, 0]);
  assert.equal(
    [cookie.length, cookie[0], rig.listener.connections.size, rig.listener.nextDueMs(0)],
    [3, 26, 0, Infinity],
  );
  const echo = [24, ...u16(cookie.readUInt16LE(1) ^ 0x6969)];
  assert.is(rig.inject({ ...FROM, ip: "10.9.0.2" }, echo)[0][0], 26, "a cookie is for one address");
  assert.equal([...rig.inject(FROM, echo), ...rig.inject(FROM, echo)].map(hexOf), ["1900", "1900"]);
  assert.is(hexOf(rig.knock({ ...FROM, port: 1 }, 0x6d70)), "1900");
  assert.is(rig.listener.connections.size, 2);
  rig.advance(125_000);
  assert.is(rig.inject(FROM, echo)[0][0], 26, "and for a while");
  assert.equal([rig.closed.map(([, reason]) => reason), rig.clock.nextDueMs], [["timeout", "timeout"], Infinity]);
});

test("a cookie outlives its renewal for long enough to come back", () => {
  const rig = new Rig();
  rig.advance(59_990);
  const [cookie] = rig.inject(FROM, [24, 0, 0]);
  rig.advance(2000);
  assert.is(hexOf(rig.inject(FROM, [24, ...u16(cookie.readUInt16LE(1) ^ 0x6969)])[0]), "1900");
});

test("an offline ping is echoed", () => {
  assert.equal(new Rig().inject(FROM, [7, 1, 2, 3, 4]).map(hexOf), ["2701020304"]);
});

test("a client learns why it is refused", () => {
  const rig = new Rig({ password: "sesame" });
  const fates = ["sesame", "", "sesam", "sesame!"].map((password) => rig.join({ password }).dropReason);
  assert.equal(fates, [undefined, "wrongPassword", "wrongPassword", "wrongPassword"]);
  rig.banned.add("10.9.0.1");
  assert.is(rig.join({ ip: "10.9.0.1", password: "sesame" }).dropReason, "banned");
  rig.isFull = true;
  assert.is(rig.join({ password: "sesame" }).dropReason, "serverFull");
  assert.is(new Rig().join({ password: "sesame" }).dropReason, "wrongPassword");
  assert.is(new Rig().join({ conditions: { loss: 1 } }).dropReason, "timeout");
});

test("no game message is passed on before the challenge is answered rightly", () => {
  const rig = new Rig();
  rig.knock(FROM);
  const steps = [[200], [11], [200], [12, 4, ...Buffer.from("NPC\0")], [30, 0, 0, 0, 0, 0, 0], [200]];
  rig.inject(FROM, { messages: steps.map((bytes, number) => ({ number, kind: 8, bytes })) });
  rig.advance(15_000);
  const ids = rig.sent.slice(2).flatMap(({ bytes }) => parse(bytes).messages.map((message) => message.bytes[0]));
  assert.equal([rig.messages, ids.includes(12), ids.includes(34), rig.closed.length], [[], true, false, 1]);
});

test("a ban that comes during the handshake holds", () => {
  const rig = new Rig();
  const client = rig.dial();
  rig.until(() => rig.connectionOf(client));
  rig.banned.add(client.ip);
  rig.advance(1000);
  assert.is(client.dropReason, "kicked");
});

test("a second open request leaves a connection as it is", () => {
  const rig = new Rig();
  const client = rig.join();
  assert.equal(
    [hexOf(rig.knock(client)), client.connection.stage, client.token],
    ["1d00", "joined", client.connection.token],
  );
});

test("a connection that does not join is closed, and a quiet one that has is kept", () => {
  const rig = new Rig();
  const [idler, player] = [rig.dial({ joins: false }), rig.join({ conditions: { latencyMs: 40 } })];
  rig.advance(29_000);
  assert.is(idler.dropReason, undefined);
  rig.advance(600_000);
  assert.equal([idler.dropReason, player.dropReason], ["kicked", undefined]);
  assert.ok(player.connection.pingMs >= 80 && player.connection.pingMs <= 90, `${player.connection.pingMs} ms`);
});

test("both ends notice a dead line", () => {
  const rig = new Rig();
  const client = rig.join();
  client.line.conditions.loss = 1;
  rig.advance(9000);
  assert.equal([client.dropReason, rig.closed], [undefined, []]);
  rig.advance(3000);
  assert.equal([client.dropReason, rig.closed], ["timeout", [[client.ip, "timeout"]]]);
});

test("on a bad line, a kick and a quit each deliver what was queued, and close once", () => {
  for (const seed of range(25)) {
    const rig = new Rig({ seed: String(seed) });
    const [kicked, quitter] = [rig.join({ conditions: BAD_LINE }), rig.join({ conditions: BAD_LINE })];
    for (const number of range(60)) {
      kicked.connection.sendOrdered(numbered(number, 100));
      quitter.send(numbered(number, 100));
    }
    kicked.connection.close();
    kicked.connection.sendOrdered(numbered(60));
    quitter.transport.close();
    rig.advance(30_000);
    assert.equal([numbersOf(kicked.messages), kicked.dropReason], [range(60), "kicked"], `seed ${seed}`);
    assert.equal(numbersOf(rig.messages), range(60), `seed ${seed}`);
    assert.equal(
      rig.closed.sort(),
      [
        [kicked.ip, "kicked"],
        [quitter.ip, "quit"],
      ],
      `seed ${seed}`,
    );
  }
});

test("a kicked client cannot stay by talking without acknowledging", () => {
  const rig = new Rig();
  const client = rig.takeOver();
  client.connection.close();
  for (const _ of range(110)) {
    rig.inject(client, { messages: [{ number: client.next(), kind: 8, bytes: [200] }] });
    rig.advance(100);
  }
  assert.equal([rig.closed.length, rig.messages], [1, []]);
});

test.run();
