import { suite } from "uvu";
import * as assert from "uvu/assert";
import { Trail } from "../../src/anticheat/record/trail.ts";

const test = suite("a player's trail");

test("a stall earns by the fastest report of the bunch that follows it, and only once", () => {
  const [bunched, direct] = [new Trail(), new Trail()];
  direct.pass(1000, 90, 15);
  bunched.pass(1000, 15, 15);
  for (const rate of [90, 15, 90, 90]) bunched.pass(0, rate, 15);
  assert.is(bunched.reach, direct.reach);
});

test("a correction is awaited only until it is acknowledged", () => {
  const trail = new Trail();
  const order = { isAcknowledged: false };
  trail.allow({ position: trail.position, order, isOwed: true });
  assert.ok(trail.awaitsReturn);
  order.isAcknowledged = true;
  assert.not(trail.awaitsReturn);
});

test.run();
