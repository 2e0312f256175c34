import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { defineMessage } from "../../src/core/messaging/message.ts";
import { Priority } from "../../src/core/messaging/subscribers.ts";
import { OnFootSync, SetHealth } from "../../src/protocol/index.ts";
import { Guest, startKernel } from "./kernels.ts";

const test = suite("bus");
const Ping = defineMessage({ name: "Ping", description: "" });

test("subscribers run by priority, then in order of subscription", async () => {
  const { context } = await startKernel();
  const priorities = fc.array(fc.constantFrom(Priority.High, Priority.Normal, Priority.Low, 0.5, -Infinity));
  fc.assert(
    fc.property(priorities, (given) => {
      const order = [];
      const stops = given.map((priority, index) => context.subscribe(Ping, () => order.push(index), priority));
      context.publish(Ping);
      for (const stop of stops) stop();
      assert.equal(
        order,
        [...given.keys()].sort((a, b) => (given[a] === given[b] ? a - b : given[b] - given[a])),
      );
    }),
    { seed: 1 },
  );
});

for (const [result, answers, expected, calls] of [
  ["stopOnFalse", [], true, 0],
  ["stopOnFalse", [true, undefined, 0], true, 3],
  ["stopOnFalse", [true, false, true], false, 2],
  ["stopOnTrue", [], false, 0],
  ["stopOnTrue", [false, 1, true, false], true, 3],
  ["all", [true, false, true], false, 3],
  ["all", [true, undefined], true, 2],
  ["any", [false, true, false], true, 3],
  ["any", [false, undefined], false, 2],
  ["none", [false, false], true, 2],
]) {
  test(`${result} makes ${expected} of [${answers}] in ${calls} calls`, async () => {
    const { context } = await startKernel();
    const message = defineMessage({ name: "Ask", description: "", result });
    let called = 0;
    for (const answer of answers) context.subscribe(message, () => (++called ? answer : undefined));
    assert.is(context.publish(message), expected);
    assert.is(called, calls);
  });
}

test("a handler may subscribe, unsubscribe and publish", async () => {
  const { context } = await startKernel();
  const heard = [];
  const stopFirst = context.subscribe(Ping, () => {
    stopFirst();
    stopSecond();
    context.subscribe(Ping, () => heard.push("new"));
    context.publish(Ping);
  });
  const stopSecond = context.subscribe(Ping, () => heard.push("removed"));
  context.subscribe(Ping, () => heard.push("third"));
  context.publish(Ping);
  assert.equal(heard, ["third", "new", "third"]);
});

test("a handler that throws is logged once, and the rest still run", async () => {
  const { context, logs, timeline } = await startKernel();
  context.subscribe(Ping, () => {
    throw "oops";
  });
  context.subscribe(Ping, () => false);
  for (let round = 0; round < 5; round++) assert.is(context.publish(Ping), false);
  timeline.runUntil(10_000);
  const line = "error probe: A handler of Ping failed: oops";
  assert.equal(logs, [line, `${line} (4 more in 10 s)`]);
});

test("a message that publishes itself is cut off", async () => {
  const { context, logs } = await startKernel();
  context.subscribe(Ping, () => context.publish(Ping));
  context.publish(Ping);
  assert.match(logs[0], "Ping: messages nest over 64 deep");
});

test("a filter stops a packet with false or by throwing", async () => {
  const { context, kernel, logs } = await startKernel();
  const seen = [];
  context.onIncoming(OnFootSync, (_, packet) => seen.push(packet.keys), Priority.Low);
  context.onIncoming(OnFootSync, (_, packet) => packet.keys.toFixed() !== "1", Priority.High);
  const passes = (keys) => kernel.packets.incoming.passes(OnFootSync, new Guest(kernel), { keys });
  assert.equal([0, 1, null].map(passes), [true, false, false]);
  assert.equal(seen, [0]);
  assert.match(logs[0], "OnFootSync was dropped, because its filter failed: TypeError");
});

test("subscribing to a packet in the wrong direction says so", async () => {
  const { context } = await startKernel();
  assert.throws(() => context.onIncoming(SetHealth, () => {}), /SetHealth is not an incoming packet/);
  assert.throws(() => context.onOutgoing(undefined, () => {}), /ganton\/protocol/);
});

test.run();
