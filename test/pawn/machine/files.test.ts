import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { HeaderAt, readAmx } from "../../../src/formats/amx/amx-file.ts";
import { countCells, expandCells } from "../../../src/formats/amx/compact.ts";
import { checkMemory } from "../../../src/script/pawn/machine/machine.ts";
import { assemble, compactBytes, native } from "../assembler.ts";
import { damage, tryFile } from "./damage.ts";
import { programs } from "./random-programs.ts";

const test = suite("compiled files");
const source = { publics: { B: native("print", "hi"), A: 1 }, main: native("min", 1, 2), variables: { v: 3 } };
const changed = (change, bytes = assemble(source)) => {
  change(bytes);
  return bytes;
};

function expanded(bytes) {
  const cells = new Int32Array(countCells(bytes));
  expandCells(bytes, cells);
  return [...cells];
}

test("compact cells expand", () => {
  assert.equal(expanded(Buffer.from("007f80408100", "hex")), [0, -1, 64, 128]);
  assert.is(countCells(Buffer.from("0080", "hex")), -1);
  const roundTrip = fc.property(fc.array(fc.integer()), (cells) =>
    assert.equal(expanded(compactBytes(cells)), [...cells]),
  );
  fc.assert(roundTrip, { seed: 1 });
});

test("a file gives its names, also as the open.mp compiler's -O2 marks it", () => {
  for (const bytes of [assemble(source), changed((file) => file.set([9, 10], HeaderAt.FileVersion))]) {
    const { natives, publics, variables, debug } = readAmx(bytes, "mode.amx");
    assert.equal([natives, publics, variables, debug], [["print", "min"], ["A", "B"], ["v"], undefined]);
  }
});

test("a refusal says what is wrong and what to do", () => {
  const setting = (at, value) => changed((bytes) => bytes.writeInt32LE(value, at));
  const cases = [
    [Buffer.alloc(0), /is empty, .* failed compilation .* Compile it again/],
    [Buffer.from("#include <a_samp>\nmain() {}"), /not a compiled Pawn script. Compile the .pwn file/],
    [Buffer.from("version https://git-lfs.github.com/spec/v1\n"), /Git LFS pointer .* Run git lfs pull/],
    [changed((bytes) => bytes[HeaderAt.Magic]++), /cells of 64 bits.* Compile it again/],
    [changed((bytes) => bytes.set([9, 9], HeaderAt.FileVersion)), /another version of Pawn .*9\/9/],
    [assemble(source).subarray(0, 30), /damaged: it ends within its header. Copy it again/],
    [assemble(source).subarray(0, 100), /damaged: it has 100 of its \d+ bytes. Copy it again/],
    [setting(HeaderAt.Top, 8), /misplaces the code, the data or the stack/],
    [setting(HeaderAt.Natives, 1 << 20), /misplaces a table/],
    [setting(HeaderAt.Main, 1 << 20), /main function is outside its code/],
    [setting(HeaderAt.End + 4, -1), /a name is outside its header/],
    [changed((bytes) => bytes.fill(0x80, bytes.length - 4, bytes.length - 1)), /not as long as its header says/],
    [
      setting(HeaderAt.Top, 200 << 20),
      /needs 201 MB of memory, and a script may have 128. Raise modules.scripts.memoryMb/,
    ],
  ];
  for (const [bytes, message] of cases) assert.throws(() => checkMemory(readAmx(bytes, "mode.amx"), 128), message);
});

test("debug info with more lines than its header can count is read whole", () => {
  const bytes = assemble({ publics: { Long: Array(70_000).fill("nop"), Last: "nop" }, debug: "big.pwn" });
  const { debug } = readAmx(bytes, "mode.amx");
  assert.equal(debug.placeOf(12 + 4 * 69_000), { name: "Long", file: "big.pwn", line: 69_001 });
  assert.equal(debug.placeOf(20 + 4 * 70_000), { name: "Last", file: "big.pwn", line: 70_001 });
});

test("a function is named rightly beside one with states, and a public that was only declared", () => {
  const bytes = assemble({ functions: { Declared: 1, Plain: 2, Stated: 3 }, debug: true });
  const symbolOf = (name) => bytes.lastIndexOf(name) - 18;
  bytes.writeInt32LE(1 << 20, symbolOf("Declared") + 10);
  bytes.writeInt32LE(0, symbolOf("Stated"));
  const { debug } = readAmx(bytes, "mode.amx");
  assert.equal(
    [24, 36, 40, 52].map((address) => debug.placeOf(address).name),
    ["Plain", "Plain", "Stated", "Stated"],
  );
});

test("a file whose debug info is cut short still runs", () => {
  const bytes = assemble({ ...source, debug: true });
  for (let length = bytes.readInt32LE(HeaderAt.Size); length < bytes.length; length++) {
    const place = readAmx(bytes.subarray(0, length), "mode.amx").debug?.placeOf(12);
    assert.ok([undefined, 1].includes(place?.line) && [undefined, "B"].includes(place?.name));
  }
  assert.equal(tryFile(bytes.subarray(0, -30), 0), ["returned", "returned", "returned"]);
});

test("a damaged file is refused in one line, or runs and ends", () => {
  const originals = fc.sample(programs, { seed: 2, numRuns: 6 }).map(assemble);
  const ends = new Set();
  for (let seed = 0; seed < 200; seed++) {
    for (const end of tryFile(damage(originals[seed % originals.length], seed), seed % 5 ? 1000 : 0)) ends.add(end);
  }
  assert.equal([...ends].sort(), ["failed", "refused", "returned", "stopped"]);
});

test.run();
