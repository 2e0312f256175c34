import { BitReader } from "./bits.ts";
import type { Dialect } from "./dialect.ts";
import { readHeader, wireKey } from "./framing.ts";
import type { PacketType } from "./packet-type.ts";
import * as declared from "./packets/index.ts";

/** Every packet type, in order of `index`. */
export const PACKET_TYPES: readonly PacketType[] = Object.values<PacketType>(declared).sort(
  (a, b) => a.index - b.index,
);

export interface Decoded {
  type: PacketType;
  packet: unknown;
}

/** `offset` is in bytes. Gives `undefined` for an unknown id; throws `MalformedError` for a bad message. */
export type Decoder = (bytes: Uint8Array, offset: number, bitLength: number, dialect: Dialect) => Decoded | undefined;

function decoderOf(direction: "incoming" | "outgoing"): Decoder {
  const reader = new BitReader();
  const types = new Array<PacketType | undefined>(512).fill(undefined);
  for (const type of PACKET_TYPES) {
    if (type[direction]) types[wireKey(type.kind, type.id)] = type;
  }
  return (bytes, offset, bitLength, dialect) => {
    const type = types[readHeader(reader.reset(bytes, offset * 8, offset * 8 + bitLength))];
    return type && { type, packet: type[direction]?.read(reader, dialect) };
  };
}

/** Decodes a message from a client. The value shares nothing with `bytes`, and its numbers are finite. */
export const decodeIncoming: Decoder = decoderOf("incoming");

/** Decodes a message from a server. */
export const decodeOutgoing: Decoder = decoderOf("outgoing");
