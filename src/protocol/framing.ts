// What surrounds the fields of a game message: its id, the header of an RPC, and a timestamp.
import { type BitReader, BitWriter, MalformedError } from "./bits.ts";

/** A whole transport message, id byte included. The unused bits of its last byte are zero. */
export interface Payload {
  bytes: Uint8Array;
  bitLength: number;
}

export type PacketKind = "rpc" | "packet";

const RPC_MESSAGE_ID = 20;
const TIMESTAMP_MESSAGE_ID = 40;

/** One number for a kind and an id, below 512. */
export function wireKey(kind: PacketKind, id: number): number {
  return kind === "rpc" ? 256 + id : id;
}

/** Reads up to the first field, ends the reader at the last, and returns the `wireKey` of the message. */
export function readHeader(reader: BitReader): number {
  let id = reader.u8();
  if (id === TIMESTAMP_MESSAGE_ID) {
    reader.skip(32);
    id = reader.u8();
  }
  if (id !== RPC_MESSAGE_ID) return wireKey("packet", id);
  const rpcId = reader.u8();
  const bitCount = reader.c32();
  if (bitCount > reader.remainingBits) {
    throw new MalformedError(`RPC ${rpcId} claims ${bitCount} bits, has ${reader.remainingBits}`);
  }
  reader.endBit = reader.position + bitCount;
  return wireKey("rpc", rpcId);
}

const framed = new BitWriter();

/** The message that carries `fields` as an RPC. It is valid until the next call. */
export function frameRpc(id: number, fields: BitWriter): BitWriter {
  const { bitLength } = fields;
  framed.reset();
  framed.u8(RPC_MESSAGE_ID);
  framed.u8(id);
  framed.c32(bitLength);
  // The game follows an empty RPC with a second zero length.
  if (bitLength === 0) framed.c32(0);
  else framed.append(fields);
  return framed;
}
