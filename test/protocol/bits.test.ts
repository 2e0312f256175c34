import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BitReader, BitWriter, MalformedError } from "../../src/protocol/bits.ts";

const test = suite("bit streams");

function binaryOf(write) {
  const writer = new BitWriter();
  write(writer);
  return [...writer.view()]
    .map((byte) => byte.toString(2).padStart(8, "0"))
    .join("")
    .slice(0, writer.bitLength);
}

test("wide values go low byte first, across byte boundaries", () => {
  const binary = binaryOf((writer) => {
    writer.bit(true);
    writer.u16(0x0180);
  });
  assert.is(binary, "11000000000000001");
});

test("compressed integers have the sizes that the game expects", () => {
  assert.is(
    binaryOf((writer) => writer.c16(552)),
    "00010100000000010",
  );
  const sizes = (method, values) => values.map((value) => binaryOf((writer) => writer[method](value)).length);
  assert.equal(sizes("c16", [0, 15, 16, 255, 256, 65535]), [6, 6, 10, 10, 17, 17]);
  assert.equal(sizes("c32", [15, 16, 256, 65535, 65536, 2 ** 24 - 1, 2 ** 24]), [8, 12, 19, 19, 26, 26, 33]);
});

test("any run of fields reads back, from a writer that is reused and grows", () => {
  const step = (write, read, value) => fc.record({ write: fc.constant(write), read: fc.constant(read), value });
  const steps = fc.oneof(
    step("bit", "bit", fc.boolean()),
    step("u8", "u8", fc.nat(255)),
    step("u8", "i8", fc.integer({ min: -128, max: 127 })),
    step("u16", "u16", fc.nat(65535)),
    step("u16", "i16", fc.integer({ min: -32768, max: 32767 })),
    step("u32", "i32", fc.integer()),
    step("f32", "f32", fc.float({ noNaN: true })),
    step("c16", "c16", fc.nat(65535)),
    step("c32", "c32", fc.integer({ min: 0, max: 2 ** 32 - 1 })),
    step("put", "take", fc.uint8Array({ maxLength: 100, size: "max" })),
    step("align", "align", fc.constant(undefined)),
  );
  const writer = new BitWriter(0);
  const property = fc.property(fc.array(steps, { maxLength: 30 }), (run) => {
    writer.bytes.fill(255);
    writer.reset();
    for (const { write, value } of run) writer[write](value);
    const reader = new BitReader(writer.copy());
    for (const { read, value } of run) assert.equal(reader[read](value?.length), value);
    assert.is(reader.position, writer.bitLength);
    while (reader.remainingBits > 0) assert.is(reader.bit(), false);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a stream appended at any bit is its bits, whatever the buffer held", () => {
  const bits = fc.array(fc.boolean(), { maxLength: 200, size: "max" });
  const writerOf = (values) => {
    const writer = new BitWriter(16);
    writer.bytes.fill(255);
    for (const value of values) writer.bit(value);
    return writer;
  };
  const property = fc.property(bits, bits, (first, second) => {
    const writer = writerOf(first);
    writer.append(writerOf(second));
    assert.equal(
      [writer.bitLength, writer.copy()],
      [first.length + second.length, writerOf([...first, ...second]).copy()],
    );
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("reading stops at the end bit, and at the end of the bytes", () => {
  const isMalformed = (error) => error instanceof MalformedError;
  assert.throws(() => new BitReader(new Uint8Array(4), 1, 16).u16(), isMalformed);
  assert.throws(() => new BitReader(new Uint8Array(1), 0, 999).u16(), isMalformed);
  assert.throws(() => new BitReader(new Uint8Array(4)).take(2 ** 32 - 1), isMalformed);
});

test.run();
