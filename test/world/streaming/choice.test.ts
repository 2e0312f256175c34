// The choice guesses, skips cells and works on tables. It must give what sorting everything would.
import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { ReachIndex } from "../../../src/world/space/reach-index.ts";
import { Choice, HYSTERESIS, tagOf } from "../../../src/world/streaming/choice.ts";
import { Slots } from "../../../src/world/streaming/slots.ts";
import { View } from "../../../src/world/streaming/view.ts";

const test = suite("the streamer's choice");
/** Whole metres, so that many are equally far, and none is within rounding of its reach. */
const place = fc
  .record({ x: fc.integer({ min: -15, max: 15 }), y: fc.integer({ min: -15, max: 15 }) })
  .map(({ x, y }) => ({ x: 10 * x, y: 10 * y, z: 0 }));
const thing = fc.record({
  place,
  streamDistance: fc.constantFrom(55, 155, 305),
  virtualWorld: fc.constantFrom(-1, -1, -1, 0, 1),
  interior: fc.constantFrom(-1, -1, 0, 0, 1),
  priority: fc.constantFrom(0, 0, 0, 0, 0, 0, 1, -1),
});
const step = fc.record({
  focus: fc.option(place),
  made: fc.array(thing, { maxLength: 60, size: "max" }),
  destroyed: fc.nat(40),
});

function rankOf({ place, streamDistance, priority, virtualWorld, interior }, focus, isHeld) {
  if (virtualWorld === 1 || interior === 1) return undefined;
  const metres = Math.hypot(place.x - focus.x, place.y - focus.y);
  if (metres > streamDistance * (isHeld ? HYSTERESIS : 1)) return undefined;
  return Number(((isHeld ? 0.9 : 1) * metres - 1000 * priority).toFixed(6));
}

test("as things come and go and the player moves, the best that fit are chosen, and sent best first", () => {
  const property = fc.property(
    fc.integer({ min: 1, max: 40 }),
    fc.array(step, { minLength: 10 }),
    (capacity, steps) => {
      const [slots, index, items] = [new Slots(), new ReachIndex(), []];
      const choice = new Choice(slots);
      const player = { virtualWorld: 0, interior: 0 };
      const view = new View({ player }, { idsOf: () => ({ first: 1, last: capacity }) }, undefined, undefined);
      let focus = { x: 0, y: 0, z: 0 };
      for (const { made, destroyed, focus: jump } of steps) {
        focus = jump ?? { ...focus, x: focus.x + 10 };
        for (const item of items.splice(0, destroyed)) {
          index.remove(item);
          view.hide(item);
          slots.free(item.slot);
        }
        for (const each of made) {
          const item = { ...each, exists: true, isPlain: each.priority === 0, isFor: () => true, show() {}, hide() {} };
          item.slot = slots.take(item);
          index.put(item, item, item.place, item.streamDistance, tagOf(item));
          items.push(item);
        }
        const held = view.items;
        const ranksOf = (list) => list.map((item) => rankOf(item, focus, held.includes(item)));
        const sorted = (ranks) => ranks.toSorted((a, b) => a - b);
        choice.make(view, () => choice.offerAround(view, index, { ...player, position: focus }));
        assert.equal(ranksOf(view.wanted).reverse(), sorted(ranksOf(view.wanted)));
        view.work(Infinity);
        const best = sorted(ranksOf(items).filter((rank) => rank !== undefined));
        assert.equal(sorted(ranksOf(view.items)), best.slice(0, capacity));
        assert.is(new Set(view.items).size, view.count);
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 150 });
});

test.run();
