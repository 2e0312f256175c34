// Reads the recorded traffic and vectors under test/fixtures/captures.
import { readdirSync, readFileSync } from "node:fs";
import { BitWriter } from "../../src/protocol/bits.ts";
import { frameRpc } from "../../src/protocol/framing.ts";

const folder = new URL("../fixtures/captures/", import.meta.url);

export function linesOf(path) {
  const text = readFileSync(new URL(path, folder), "utf8");
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export const scenarios = readdirSync(new URL("messages/", folder)).map((file) => file.replace(".jsonl", ""));

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");

/** The whole message of a recorded line, which holds an RPC without its header. */
export function payloadOf({ rpc, hex, bits }) {
  const bytes = Buffer.from(hex, "hex");
  if (rpc === undefined) return { bytes, bitLength: bits };
  const fields = new BitWriter();
  fields.put(bytes);
  fields.bitLength = bits;
  const framed = frameRpc(rpc, fields);
  return { bytes: framed.copy(), bitLength: framed.bitLength };
}
