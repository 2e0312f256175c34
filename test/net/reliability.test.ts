import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import * as wire from "../../src/net/wire.ts";
import { BitWriter } from "../../src/protocol/bits.ts";
import { hexOf } from "../protocol/recordings.ts";
import { parse } from "./frames.ts";
import { numbered, numbersOf, Rig, range } from "./rig.ts";

const test = suite("reliability");
const BAD_LINE = { loss: 0.2, latencyMs: 20, jitterMs: 60, duplication: 0.1 };
const isRising = (numbers) => numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
const sentSince = (rig, start) => rig.sent.slice(start).flatMap(({ bytes }) => parse(bytes).messages);

test("with 20% loss, reordering and duplication, ordered messages arrive once and in order past the wrap", () => {
  const rig = new Rig();
  const client = rig.join({ conditions: BAD_LINE });
  for (let number = 0; number < 70_000; number++) {
    client.connection.sendOrdered(numbered(number));
    client.send(numbered(number));
    if (number % 20 === 0) rig.advance(100);
  }
  rig.advance(20_000);
  for (const messages of [client.messages, rig.messages]) {
    assert.equal([messages.length, numbersOf(messages).every((number, at) => number === at)], [70_000, true]);
  }
  assert.ok(client.connection.loss > 0.05 && rig.counters.resends > 10_000);
  assert.equal([client.connection.queuedBytes, rig.closed], [0, []]);
});

test("each kind keeps its promise on a bad line", () => {
  for (const kind of [6, 7, 8, 9, 10]) {
    const rig = new Rig();
    const client = rig.join({ conditions: BAD_LINE });
    for (const number of range(1000)) {
      client.send(numbered(number), kind, 31);
      rig.advance(10);
    }
    rig.advance(8000);
    const numbers = numbersOf(rig.messages);
    assert.is(new Set(numbers).size, numbers.length, `kind ${kind} arrives at most once`);
    assert.is(isRising(numbers), kind === 7 || kind === 9, `the order of kind ${kind}`);
    assert.is(numbers.length === 1000, kind >= 8, `kind ${kind}: ${numbers.length} arrived`);
    assert.ok(numbers.length > 300 && (kind < 8 || numbers.includes(999)));
  }
});

test("messages of any length in bits arrive whole both ways, in datagrams that 0.3.7 takes", () => {
  const sizes = fc.oneof(fc.integer({ min: 5, max: 20_000 }), fc.constantFrom(528, 538, 539, 541, 542, 1056, 1057));
  const shapes = fc.array(fc.tuple(sizes, fc.nat(7)), { minLength: 1, maxLength: 6 });
  const property = fc.property(shapes, (chosen) => {
    const rig = new Rig({ seed: String(chosen) });
    const client = rig.join({ conditions: BAD_LINE });
    const payloads = chosen.map(([size, spareBits]) => ({
      bytes: Buffer.from(range(size).map((at) => (at === 0 ? 200 : at === size - 1 ? 128 : at % 251))),
      bitLength: size * 8 - spareBits,
    }));
    for (const payload of payloads) {
      client.connection.sendOrdered(payload);
      client.send(payload);
    }
    rig.advance(20_000);
    const textOf = (messages) => messages.map(({ bytes, bitLength }) => `${bitLength} ${hexOf(bytes)}`);
    assert.equal([textOf(client.messages), textOf(rig.messages)], [textOf(payloads), textOf(payloads)]);
    assert.ok(rig.sent.every(({ bytes }) => bytes.length <= 548));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a reliable message is taken after 40,000 unreliable ones", () => {
  const rig = new Rig();
  const client = rig.join();
  for (const number of range(40_001)) {
    client.send(numbered(number), number < 40_000 ? 7 : 8);
    if (number % 40 === 0) rig.advance(100);
  }
  assert.is(rig.messages.length, 40_001);
});

test("the server neither skips nor reuses a number, and fills its datagrams", () => {
  const rig = new Rig();
  const { connection } = rig.join();
  for (const number of range(700)) connection[number % 7 ? "sendSync" : "sendOrdered"](numbered(number, 60));
  rig.advance(200);
  const numbers = sentSince(rig, 2).map(({ number }) => number);
  assert.equal(numbers, range(numbers.length));
  assert.ok(numbers.length > 700 && rig.sent.length < 100, `${rig.sent.length} datagrams`);
});

test("a datagram waits 1 ms on a quiet server, and no more than maxHoldMs on a busy one", () => {
  const rig = new Rig({ limits: { maxHoldMs: 4 } });
  const [busy, quiet] = [rig.join(), rig.join()];
  const waitMs = () => {
    const startMs = rig.clock.now();
    quiet.connection.sendSync(numbered(1));
    rig.advance(50);
    return rig.sent.findLast(({ ip }) => ip === quiet.ip).atMs - startMs;
  };
  rig.advance(1100);
  // The rig takes a millisecond to wake.
  assert.is(waitMs(), 1 + 1);
  for (const number of range(60_000)) {
    busy.connection.sendSync(numbered(number));
    if (number % 60 === 0) rig.advance(1);
  }
  assert.is(waitMs(), 1 + 4);
});

test("ack ranges are cut at the wrap, and cover duplicates but no unreliable message", () => {
  const rig = new Rig({ limits: { messagesPerSecond: 100_000 } });
  const client = rig.takeOver();
  for (let number = client.next(); number < 65_533; number = client.next()) {
    rig.inject(client, { messages: [{ number, kind: 6, bytes: [23] }] });
  }
  const messages = [65_534, 65_535, 0, 1, 1].map((number) => ({ number, kind: 8, bytes: [200] }));
  const start = rig.sent.length;
  rig.inject(client, { messages });
  rig.advance(10);
  assert.equal([parse(rig.sent[start].bytes).acks, rig.messages.length], [[65_534, 65_535, 0, 1, 1, 1], 4]);
});

test("resends back off, and a mark is acknowledged only with all before it", () => {
  const rig = new Rig();
  const client = rig.takeOver();
  const { connection } = client;
  const start = rig.sent.length;
  connection.sendOrdered(numbered(0));
  connection.sendOrdered(numbered(1));
  const mark = connection.mark();
  rig.advance(4000);
  const tries = rig.sent.slice(start).filter(({ bytes }) => parse(bytes).messages.some(({ kind }) => kind === 9));
  const gapsMs = tries.slice(1).map(({ atMs }, at) => atMs - tries[at].atMs);
  assert.ok(gapsMs[0] <= 130 && gapsMs.at(-1) > 600, String(gapsMs));
  const [first, second] = parse(tries[0].bytes).messages.map(({ number }) => number);
  rig.inject(client, { acks: [second, second] });
  assert.not.ok(connection.hasAcknowledged(mark));
  rig.inject(client, { acks: [first, first] });
  assert.ok(connection.hasAcknowledged(mark));
});

test("an ack for a number that has come round again is not taken for the earlier message", () => {
  const rig = new Rig();
  const client = rig.takeOver();
  const { connection } = client;
  const { outbox } = connection.session;
  const number = outbox.messagesSent;
  connection.sendOrdered(numbered(0));
  const mark = connection.mark();
  rig.advance(10);
  while (outbox.messagesSent < number + 65_536) outbox.takeNumber();
  connection.sendOrdered(numbered(1));
  rig.advance(10);
  rig.inject(client, { acks: [number, number] });
  const start = rig.sent.length;
  rig.advance(150);
  assert.equal([connection.hasAcknowledged(mark), numbersOf(sentSince(rig, start))], [false, [0]]);
});

test("a backlog leaves as fast as it is acknowledged, and no faster", () => {
  const rig = new Rig();
  const client = rig.join({ conditions: { latencyMs: 50 } });
  const { bytesOut } = rig.counters;
  for (const number of range(2000)) client.connection.sendOrdered(numbered(number, 500));
  rig.advance(90);
  assert.ok(rig.counters.bytesOut - bytesOut < 20_000);
  rig.advance(2000);
  assert.equal([client.messages.length, rig.counters.resends < 5], [2000, true]);
});

test("a stall of eight seconds loses nothing", () => {
  const rig = new Rig();
  const client = rig.join();
  client.line.stall(8000);
  for (const number of range(900)) {
    client.send(numbered(number), number % 10 ? 7 : 9);
    rig.advance(10);
  }
  assert.equal([numbersOf(rig.messages), rig.closed, client.connection.mayBeForged], [range(900), [], false]);
});

test("the same inputs give the same bytes at the same times", () => {
  const run = (seed) => {
    const rig = new Rig({ seed });
    const { connection } = rig.join({ conditions: BAD_LINE });
    for (const number of range(100)) connection.sendOrdered(numbered(number, 100));
    rig.advance(10_000);
    return rig.sent.map(({ atMs, bytes }) => `${atMs} ${hexOf(bytes)}`);
  };
  assert.equal(run("a"), run("a"));
  assert.not.equal(run("a"), run("b"));
});

test("the quick header of a sync is the general one", () => {
  const u16 = fc.nat(65_535);
  fc.assert(
    fc.property(u16, u16, fc.integer({ min: 256, max: 4400 }), (number, index, bitLength) => {
      const [writer, quick] = [new BitWriter(), new Uint8Array(wire.SYNC_HEADER_BYTES)];
      Object.assign(new wire.Header(), {
        number,
        index,
        bitLength,
        kind: wire.Kind.sequenced,
        channel: wire.Channel.sync,
      }).write(writer);
      wire.writeSyncHeader(quick, 0, number, index, bitLength);
      assert.equal(quick, writer.copy());
    }),
    { seed: 8, numRuns: 1000 },
  );
});

test.run();
