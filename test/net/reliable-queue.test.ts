import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { ReliableQueue } from "../../src/net/reliable-queue.ts";
import { Header } from "../../src/net/wire.ts";
import { BitWriter } from "../../src/protocol/bits.ts";

const test = suite("reliable queue");
const u16 = fc.nat(65_535);
const split = fc.record({ splitId: u16, part: u16, partCount: fc.integer({ min: 1, max: 70_000 }) });
const message = fc.record({
  kind: fc.integer({ min: 8, max: 10 }),
  channel: fc.nat(31),
  index: u16,
  bitLength: fc.integer({ min: 1, max: 538 * 8 }),
  split: fc.option(split),
});

test("through growing, moving up and trimming, it gives back what a plain list would", () => {
  const step = fc.record({ message, pushes: fc.nat(150), shifts: fc.nat(200), trims: fc.nat(2) });
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    const [queue, list] = [new ReliableQueue(), []];
    let serial = 65_000;
    for (const { message, pushes, shifts, trims } of steps) {
      const { split, ...fields } = message;
      for (let count = 0; count < pushes; count++) {
        serial += 1 + (count % 3);
        const header = Object.assign(new Header(), fields, split, { number: serial & 0xffff });
        const bytes = Buffer.alloc(header.byteCount, String(serial));
        queue.push(header, bytes);
        queue.noteFirstSent(queue.end - 1, serial, 0);
        list.push({ header, bytes, serial });
      }
      for (const { bytes } of list.splice(0, shifts)) assert.is(queue.shift(), bytes.length);
      for (let count = 0; count < trims; count++) queue.trim();
      assert.is(queue.end - queue.first, list.length);
      for (const [at, { header, bytes, serial }] of list.entries()) {
        const [place, read, writer] = [queue.first + at, new Header(), new BitWriter()];
        queue.readHeader(place, read);
        queue.writeBytes(place, writer);
        assert.equal(read, header);
        assert.ok(bytes.equals(writer.view()));
        assert.equal([queue.find(serial, queue.end), queue.find(serial + 1, queue.end)], [place, place + 1]);
      }
    }
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test.run();
