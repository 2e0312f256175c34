// Takes datagrams apart and puts them together, for tests that need to say exactly what is on the wire.
import { decipher } from "../../src/net/cipher.ts";
import { Header, readAcks, writeAcks } from "../../src/net/wire.ts";
import { BitReader, BitWriter } from "../../src/protocol/bits.ts";

export function plainOf(datagram, serverPort) {
  const plain = new Uint8Array(1500);
  return plain.subarray(0, decipher(datagram, serverPort, plain));
}

export function parse(plain) {
  const reader = new BitReader(plain);
  const acks = readAcks(reader) ?? [];
  const messages = [];
  while (reader.remainingBits >= 16) {
    const header = new Header();
    header.read(reader);
    messages.push({ ...header, bytes: Uint8Array.from(reader.take((header.bitLength + 7) >> 3)) });
  }
  return { acks, messages };
}

export function compose({ acks = [], messages = [] }) {
  const writer = new BitWriter();
  writeAcks(writer, acks);
  for (const { bytes, ...fields } of messages) {
    Object.assign(new Header(), { bitLength: bytes.length * 8 }, fields).write(writer);
    writer.put(Uint8Array.from(bytes));
  }
  return writer.copy();
}

export const queryOf = (opcode, ...body) =>
  Buffer.from([...Buffer.from(`SAMP\x7f\0\0\x01\x61\x1e${opcode}`, "latin1"), ...body]);

/** A copy with a few bits flipped, bytes set to extremes, or its end cut off or added to. */
export function mutate(original, random) {
  const below = (count) => Math.floor(random() * count);
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0 && bytes.length > 0; edits--) {
    const at = below(bytes.length);
    const choice = below(10);
    if (choice < 4) bytes[at] ^= 1 << below(8);
    else if (choice < 6) bytes[at] = below(256);
    else if (choice < 8) bytes.fill([0, 0xff, 0x7f][below(3)], at, Math.min(bytes.length, at + 1 + below(4)));
    else if (choice < 9) bytes = bytes.subarray(0, at + 1);
    else bytes = Buffer.concat([bytes, noise(below(32), random)]);
  }
  return bytes;
}

export function noise(length, random) {
  const bytes = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; at++) bytes[at] = random() * 256;
  return bytes;
}
