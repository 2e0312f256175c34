// The choice guesses, skips cells and works on tables. It must give what sorting everything would.
import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { ReachIndex } from "../../../src/world/space/reach-index.ts";
import { Choice, HYSTERESIS, NOT_PLAIN } from "../../../src/world/streaming/choice.ts";
import { NO_SLOT, Slots } from "../../../src/world/streaming/slots.ts";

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
      const view = {
        capacity,
        heldSlots: [],
        worstRank: Infinity,
        player: { virtualWorld: 0, interior: 0 },
        layer: { kind: {} },
      };
      let focus = { x: 0, y: 0, z: 0 };
      for (const { made, destroyed, focus: jump } of steps) {
        focus = jump ?? { ...focus, x: focus.x + 10 };
        for (const item of items.splice(0, destroyed)) {
          index.remove(item);
          slots.free(item.slot);
          view.heldSlots = view.heldSlots.map((slot) => (slot === item.slot ? NO_SLOT : slot));
        }
        for (const item of made.map((each) => ({ ...each, isFor: () => true }))) {
          item.slot = slots.take(item, item.place);
          index.put(item, item, item.place, item.streamDistance * HYSTERESIS, item.priority ? NOT_PLAIN : item.slot);
          items.push(item);
        }
        const held = view.heldSlots;
        const ranksOf = (list) => list.map((slot) => rankOf(slots.itemAt(slot), focus, held.includes(slot)));
        const sorted = (ranks) => ranks.toSorted((a, b) => a - b);
        choice.begin(view);
        choice.offerIndexed(view, index, focus);
        choice.finish(view);
        const { wanted, unwanted } = view.plan;
        view.heldSlots = [...held.filter((slot) => slot !== NO_SLOT && !unwanted.includes(slot)), ...wanted];
        const best = sorted(ranksOf(items.map(({ slot }) => slot)).filter((rank) => rank !== undefined));
        assert.equal(sorted(ranksOf(view.heldSlots)), best.slice(0, capacity));
        assert.equal(ranksOf(wanted).reverse(), sorted(ranksOf(wanted)));
        assert.is(new Set(view.heldSlots).size, view.heldSlots.length);
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 150 });
});

test.run();
