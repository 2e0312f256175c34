import { afterEach, assert, beforeEach, describe, test } from "ganton/test";
import { surrounded } from "../../src/testing/groups.ts";

const steps = [];
const noting = (word) => () => void steps.push(word);
const slotsOf = (world) => world.evaluate(({ server }) => server.maxPlayers);

describe("outer", { settings: { maxPlayers: 7 } }, () => {
  afterEach(noting("after outer"));
  describe("inner", () => {
    test("has the options of its groups", async ({ world }) => void steps.push(await slotsOf(world)));
    beforeEach(noting("before inner"));
    afterEach(noting("after inner"));
  });
  test("or its own", { settings: { maxPlayers: 8 } }, async ({ world }) => assert.is(await slotsOf(world), 8));
});
beforeEach(noting("before file"));

test("hooks run from the outside in and back, for their own group alone", async () => {
  assert.equal(steps.splice(0), [
    ...["before file", "before inner", 7, "after inner", "after outer"],
    ...["before file", "after outer", "before file"],
  ]);
  const fail = (why) => () => Promise.reject(new Error(why));
  const group = { before: [fail("first")], after: [noting("tidied"), fail("second")] };
  const why = await surrounded(noting("body"), [group])({}).catch(({ message }) => message);
  assert.equal([why, steps], ["first", ["tidied"]]);
  assert.throws(() => describe("late", async () => {}), /cannot be async/);
});
