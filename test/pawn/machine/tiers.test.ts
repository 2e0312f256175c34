import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { HeaderAt } from "../../../src/formats/amx/amx-file.ts";
import { arg, assemble, call, compute, get, loopWhile, native, set } from "../assembler.ts";
import { load, run, TIERS } from "./load.ts";
import { outcomeOf, programs } from "./random-programs.ts";

const test = suite("tiers");
const RUNS = Number(process.env.GANTON_RANDOM_PROGRAMS ?? 120);

test("random programs give the same results, errors, native calls and memory in both tiers", () => {
  const total = { compared: 0, made: 0, dropped: 0 };
  const agree = fc.property(programs, fc.constantFrom(0, 1, 4), (source, hotAfterJumps) => {
    const [interpreted, translated] = [outcomeOf(source, Infinity), outcomeOf(source, hotAfterJumps)];
    if (!interpreted.seen || !translated.seen) return;
    assert.equal(translated.seen, interpreted.seen);
    total.compared++;
    total.made += translated.translations.made;
    total.dropped += translated.translations.dropped;
  });
  fc.assert(agree, { seed: 16, numRuns: RUNS });
  assert.ok(total.compared > 0.9 * RUNS && total.made > 2 * RUNS && total.dropped > RUNS, JSON.stringify(total));
});

const countTo = (count, ...body) => [set("i", 0), loopWhile(compute("sless", get("i"), count), ...body, "inc i")];

for (const [tier, hotAfterJumps] of Object.entries({ ...TIERS, both: 10 })) {
  test(`a write to running code shows at once, from the code itself, a callee or a nested entry (${tier})`, () => {
    for (const write of ["inc patch+4-DATA", call("Write"), native("Enter")]) {
      const Test = [countTo(100, write, "load.pri sum; patch: add.c 0; stor.pri sum"), get("sum")];
      const bytes = assemble({ publics: { Test, Write: "inc patch+4-DATA" } });
      const machine = load(bytes, { hotAfterJumps, natives: { Enter: (m) => run(m, "Write") } });
      assert.is(run(machine, "Test"), 5050);
      assert.ok(machine.translations.dropped < 10, "code that keeps changing is not translated again and again");
    }
  });

  test(`a function may return to where it was not called from (${tier})`, () => {
    const Skip = "load.s.pri 4; add.c 8; stor.s.pri 4";
    const Test = [countTo(50, call("Skip"), "halt 2", "inc sum"), get("sum")];
    assert.is(run(load(assemble({ publics: { Test }, functions: { Skip } }), { hotAfterJumps }), "Test"), 50);
  });

  test(`publics are looked up in the header as the script has left it (${tier})`, () => {
    const poke = "lctrl 1; neg; load.s.alt 12; add; stor.s.pri 12; load.s.pri 16; sref.s.pri 12";
    const machine = load(assemble({ publics: { Aaa: 1, Bbb: 2, Poke: poke } }), { hotAfterJumps });
    const field = (at) => machine.block.readInt32LE(at);
    const table = field(HeaderAt.Publics);
    assert.equal([run(machine, "Aaa"), machine.findPublic("Abc"), machine.publicIndex("Bbb")], [1, -1, 1]);
    run(machine, "Poke", field(table + 4), Buffer.from("Abc\0").readInt32LE());
    assert.equal([run(machine, "Abc"), machine.findPublic("Aaa")], [1, -1]);
    run(machine, "Poke", table, field(table + 8));
    assert.is(run(machine, "Abc"), 2);
    run(machine, "Poke", HeaderAt.Publics, table + 8);
    assert.equal([machine.publics(), machine.publicIndex("Bbb")], [["Bbb", "Poke"], 0]);
    run(machine, "Poke", HeaderAt.Natives, -1);
    assert.equal([machine.publics(), machine.findPublic("Bbb")], [[], -1]);
  });

  test(`a native is called by the address that its record holds (${tier})`, () => {
    const Copy = "lref.s.pri 12; sref.s.pri 16";
    const bytes = assemble({ publics: { Copy, Test: native("One") }, natives: ["One", "Two"], variables: { zero: 0 } });
    const machine = load(bytes, { hotAfterJumps, natives: { One: () => 1, Two: () => 2 } });
    const table = bytes.readInt32LE(HeaderAt.Natives) - bytes.readInt32LE(HeaderAt.Data);
    for (const [from, result] of [
      [table, 1],
      [table + 8, 2],
      [machine.findVariable("zero"), 1],
    ]) {
      assert.is.not(run(machine, "Copy", from, table) === 0, from < 0);
      assert.is(run(machine, "Test"), result);
    }
  });

  test(`no opcode reaches the memory on either side of the script's block (${tier})`, () => {
    const ways = {
      Read: "lref.s.pri 12",
      Write: "sref.s.pri 12",
      Step: "load.s.pri 12; inc.i",
      Indirect: "load.s.pri 12; load.i",
      Copy: "load.s.alt 12; zero.pri; movs 4",
      Frame: "load.s.pri 12; sctrl 5; load.s.pri 0; halt 0",
      Push: "load.s.pri 12; add.c 4; sctrl 4; push.c 1; halt 0",
      Pop: "load.s.pri 12; sctrl 4; pop.pri; halt 0",
      Native: "load.s.pri 12; sctrl 4; sysreq.c Idle; halt 0",
      Operand: "load.s.pri 12; stor.pri operand+4-DATA; operand: stor.pri 0",
    };
    const bytes = assemble({ publics: ways, variables: { x: 0 } });
    const machine = load(bytes, { hotAfterJumps, natives: { Idle: () => 0 } });
    const [below, above] = [-bytes.readInt32LE(HeaderAt.Data), machine.memory.bytes.length];
    for (const address of [
      below - 1,
      below - 4,
      above - 3,
      above,
      above - machine.usedBytes,
      2 ** 31 - 1,
      -(2 ** 31),
    ]) {
      for (const name of Object.keys(ways)) assert.is(run(machine, name, address), "error 5", `${name} ${address}`);
    }
    assert.equal([run(machine, "Read", below), run(machine, "Read", above - 4)], [bytes.readInt32LE(0), 0]);
  });
}

test("a function larger than a piece is translated in several", () => {
  const Test = [countTo(arg(0), "inc sum;".repeat(3000)), get("sum")];
  const machine = load(assemble({ publics: { Test } }), { hotAfterJumps: 5 });
  assert.is(run(machine, "Test", 100), 300_000);
  assert.ok(machine.translations.made >= 3);
});

test("more hot functions than there is room for still run", () => {
  const names = Array.from({ length: 1100 }, (_, index) => `F${index}`);
  const publics = {
    ...Object.fromEntries(names.map((name, index) => [name, index])),
    Idle: "const.pri 200000; idle: dec.pri; jnz idle",
  };
  const machine = load(assemble({ publics }), { hotAfterJumps: 0 });
  for (const [index, name] of names.entries()) assert.equal([run(machine, name), run(machine, "Idle")], [index, 0]);
  assert.ok(machine.translations.dropped > 1000);
  assert.is(run(machine, "F3"), 3);
});

test.run();
