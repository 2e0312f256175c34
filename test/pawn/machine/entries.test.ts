import { suite } from "uvu";
import * as assert from "uvu/assert";
import { floatOfCell } from "../../../src/script/pawn/machine/memory.ts";
import {
  arg,
  assemble,
  at,
  call,
  compute,
  float,
  get,
  loopWhile,
  native,
  onLine,
  out,
  packed,
  ref,
  returns,
  set,
  when,
} from "../assembler.ts";
import { load, run, TIERS } from "./load.ts";

const test = suite("entries");
const inBothTiers = (name, body) => {
  for (const [tier, hotAfterJumps] of Object.entries(TIERS)) {
    test(`${name} (${tier})`, () =>
      body((source, options = {}) => load(assemble(source), { hotAfterJumps, ...options })));
  }
};
const callPublic = (machine, name, ...args) => machine.call(machine.findPublic(machine.memory.string(name)), args);
const places = (frames) => frames.map(({ name, file, line }) => `${name} ${file}:${line}`);

inBothTiers("a native gets every kind of argument, and writes to references", (make) => {
  let seen;
  const Take = ({ memory }, id, fraction, whole, text, tight, list, extra, result) => {
    seen = [
      id,
      floatOfCell(fraction),
      floatOfCell(whole),
      memory.string(text),
      memory.string(tight),
      [...memory.array(list, 2)],
      memory.read(extra),
    ];
    memory.write(result + 4, 77);
    return 5;
  };
  const Test = [
    set("r", native("Take", arg(0), 1.5, float(2), "héllo", packed("abcde"), [1, -2], ref(arg(1)), out("o", 2))),
    returns(compute("add", get("r"), at(out("o"), 1))),
  ];
  for (const compact of [true, false]) {
    const machine = make({ publics: { Test }, compact }, { natives: { Take } });
    assert.is(run(machine, "Test", 9, 8), 82);
    assert.equal(seen, [9, 1.5, 2, "héllo", "abcde", [1, -2], 8]);
    assert.is(machine.memory.read(machine.findVariable("r")), 5);
    assert.equal([machine.findVariable("s"), machine.findPublic("test"), machine.main], [-1, -1, -1]);
  }
});

inBothTiers("an error ends its entry alone, and leaves what it wrote", (make) => {
  const publics = {
    Inner: [set("x", 4), "heap 400; push.c 1", compute("sdiv", 1, 0)],
    Outer: ["push.c 30; heap 8", native("Call", "Inner"), "load.s.alt -4; add; load.alt x; add; heap -8; stack 4"],
  };
  const machine = make({ publics }, { natives: { Call: callPublic } });
  const before = [machine.heap, machine.stack];
  assert.is(run(machine, "Inner"), "error 11");
  assert.is(run(machine, "Outer"), 34);
  assert.equal([machine.heap, machine.stack], before);
});

inBothTiers("a backtrace has functions, files and lines", (make) => {
  const functions = { Pick: [onLine(20), "const.pri 7; bounds 4"], Report: [onLine(30), native("Where")] };
  const publics = { Bad: [onLine(3), call("Pick"), 1], Ask: [onLine(9), call("Report"), 1], Outer: call("Bad") };
  const frames = [];
  const machine = make(
    { publics, functions, debug: "mode.pwn" },
    { natives: { Where: (m) => frames.push(...m.backtrace()) } },
  );
  run(machine, "Bad");
  assert.is(machine.fault.error.message, "the index 7 is outside an array of size 5");
  assert.equal(places(machine.fault.frames), ["Pick mode.pwn:20", "Bad mode.pwn:3"]);
  run(machine, "Ask");
  assert.equal(places(frames), ["Report mode.pwn:30", "Ask mode.pwn:9"]);

  const bare = make({ publics, functions });
  run(bare, "Outer");
  assert.equal(
    bare.fault.frames.map(({ name }) => name),
    [undefined, "Bad", "Outer"],
  );
});

inBothTiers("what a native throws is a fault with its cause", (make) => {
  const cause = new TypeError("broken");
  const Break = () => {
    throw cause;
  };
  const machine = make(
    { publics: { Test: native("Break"), Missing: native("Nothing"), Fine: 1 } },
    { natives: { Break } },
  );
  assert.is(run(machine, "Test"), "error 10");
  assert.is(machine.fault.error.cause, cause);
  assert.equal([run(machine, "Missing"), run(machine, "Fine")], ["error 19", 1]);
});

inBothTiers("a script recurses as deep as its own stack allows", (make) => {
  const Sum = [when(arg(0), returns(compute("add", arg(0), call("Sum", compute("sub", arg(0), 1))))), 0];
  const machine = make({ publics: { Sum }, stackBytes: 1 << 20 });
  assert.is(run(machine, "Sum", 50_000), 1_250_025_000);
  assert.is(run(machine, "Sum", 100_000), "error 3");
  assert.is(machine.fault.frames.length, 32);
});

inBothTiers("publics that call each other without end meet a limit", (make) => {
  const Dive = [when(arg(0), returns(call("Dive", compute("sub", arg(0), 1)))), native("Call", "Again")];
  const machine = make(
    { publics: { Again: compute("add", 1, call("Dive", 300)) }, functions: { Dive }, stackBytes: 1 << 20 },
    { natives: { Call: callPublic } },
  );
  assert.is(run(machine, "Again"), 64);
});

inBothTiers("every way of running for ever is stopped, with the entries around it", (make) => {
  const publics = {
    Loop: loopWhile(1),
    Natives: loopWhile(1, native("Idle")),
    Switch: "again: switch table; table: casetbl 0 again",
    Forged: "forged: push.c forged; push.c 0; ret",
    Control: "const.pri control; control: sctrl 6",
    Rewrites: "rewrite: inc spare-DATA; jump rewrite; spare: nop",
    Fills: loopWhile(1, out("block", 5000), "move.alt; fill 20000"),
    Tree: call("Branch", 60),
    Outer: [native("Twice", "Loop"), set("wentOn", 1)],
    Fine: get("wentOn"),
  };
  const Branch = when(arg(0), call("Branch", compute("sub", arg(0), 1)), call("Branch", compute("sub", arg(0), 1)));
  let questions = 0;
  const natives = { Idle: () => 0, Twice: (m, name) => callPublic(m, name) + callPublic(m, name) };
  const machine = make({ publics, functions: { Branch } }, { natives, mustStop: () => ++questions === 3 });
  for (const name of Object.keys(publics).slice(0, -1)) {
    questions = 0;
    assert.equal([run(machine, name), questions], ["error 100", 3], name);
  }
  assert.is(run(machine, "Fine"), 0);
});

inBothTiers("the heap is lent to the host, and kept by a sleep", (make) => {
  const machine = make({ publics: { Take: "heap 1000; const.pri 6; halt 12", First: at(arg(0)) } });
  const start = machine.heap;
  machine.memory.write(machine.allot(1), 42);
  assert.is(run(machine, "First", start), 42);
  assert.is(run(machine, "Take"), 6);
  machine.heap = start;
  assert.is(machine.heap, start + 1004);
  for (const cells of [4096, -1, 2 ** 30, NaN])
    assert.throws(
      () => machine.allot(cells),
      (error) => error.code === 3,
    );
  assert.is(machine.call(machine.findPublic("First"), new Int32Array(5000)), 0);
  assert.is(machine.fault.error.code, 3);
});

test.run();
