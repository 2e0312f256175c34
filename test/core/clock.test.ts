import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { realTime } from "../../src/core/door/time-source.ts";
import { Timeline } from "../../src/core/door/timeline.ts";
import { startKernel } from "./kernels.ts";

const test = suite("clock");

test("timers run in order of time, then of making, unless cancelled", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.boolean()), { size: "large" }), (plan) => {
      const timeline = new Timeline();
      const ran = [];
      const timers = plan.map(([delayMs], index) => timeline.after(delayMs, () => ran.push([timeline.now(), index])));
      for (const [index, [, cancelled]] of plan.entries()) if (cancelled) timers[index].cancel();
      timeline.runUntil(30);
      const expected = plan.flatMap(([delayMs, cancelled], index) => (cancelled ? [] : [[delayMs, index]]));
      assert.equal(
        ran,
        expected.sort((a, b) => a[0] - b[0]),
      );
    }),
    { seed: 2 },
  );
});

test("an interval does not make up for a stall, and can cancel itself", () => {
  const timeline = new Timeline();
  const beats = [];
  const timer = timeline.every(10, () => beats.push(timeline.now()) === 3 && timer.cancel());
  timeline.jumpTo(55);
  timeline.runUntil(200);
  assert.equal(beats, [55, 65, 75]);
});

test("a module's clock follows virtual time, and deferred work comes before the next timer", async () => {
  const { context, timeline } = await startKernel();
  const events = [];
  context.clock.after(50, () => context.defer(() => events.push(`deferred ${context.clock.date()}`)));
  context.clock.after(50, () => events.push(`second ${context.clock.now()}`));
  timeline.runUntil(49);
  assert.equal(events, []);
  timeline.runUntil(50);
  assert.equal(events, ["deferred 1000050", "second 50"]);
});

test("a module's clock follows real time", async () => {
  const { context, kernel } = await startKernel([], { time: realTime() });
  assert.ok((await new Promise((resolve) => context.clock.after(20, () => resolve(context.clock.now())))) >= 20);
  await kernel.stop();
});

test("dates follow the wall clock when it jumps, and timers do not", async () => {
  const { context, kernel } = await startKernel([], { time: realTime() });
  const [trueDate, fired] = [Date.now, []];
  context.clock.after(3_600_000, () => fired.push("an hour"));
  try {
    for (const hours of [8, -8, 0]) {
      Date.now = () => trueDate() + hours * 3_600_000;
      const dateMs = await new Promise((resolve) => context.clock.after(2, () => resolve(context.clock.date())));
      assert.is(Math.abs(Math.round((dateMs - Date.now()) / 60_000)), 0);
    }
  } finally {
    Date.now = trueDate;
    await kernel.stop();
  }
  assert.equal(fired, []);
});

test("Node is never asked for a negative timeout, of which it warns", () => {
  const [trueTimeout, asked] = [globalThis.setTimeout, []];
  globalThis.setTimeout = (_run, delayMs) => asked.push(delayMs);
  try {
    for (const delayMs of [-5, 7, 2 ** 40]) realTime().after(delayMs, () => {});
  } finally {
    globalThis.setTimeout = trueTimeout;
  }
  assert.equal(asked, [0, 7, 2 ** 31 - 1]);
});

test("on virtual time, results enter in the order in which they were asked for", async () => {
  const { context, kernel } = await startKernel();
  const outcomes = [];
  context.request(() => new Promise((resolve) => setTimeout(resolve, 20, "slow"))).onSettled((o) => outcomes.push(o));
  context.request(() => Promise.reject(new Error("quick"))).onSettled((o) => outcomes.push(o));
  await kernel.door.settle();
  assert.equal(outcomes, [{ value: "slow" }, { error: "quick" }]);
});

test.run();
