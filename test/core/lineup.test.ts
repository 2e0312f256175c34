import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { Lineup } from "../../src/core/entities/lineup.ts";

const test = suite("lineup");

test("it holds what a Set would, in the same order", () => {
  const steps = fc.array(fc.tuple(fc.nat(149), fc.nat(149), fc.boolean()), { maxLength: 30 });
  const property = fc.property(steps, (runs) => {
    const items = Array.from({ length: 150 }, (_, name) => ({ name, place: 0 }));
    const lineup = new Lineup({ get: ({ place }) => place, set: (item, place) => Object.assign(item, { place }) });
    const set = new Set();
    for (const [from, count, adds] of runs) {
      for (const item of items.slice(from, from + count)) {
        if (adds && set.has(item)) continue;
        for (const each of [lineup, set]) each[adds ? "add" : "delete"](item);
      }
      assert.equal([lineup.size, lineup.toArray()], [set.size, [...set]]);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

test.run();
