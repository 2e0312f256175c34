// Compares what SDK calls send with what open.mp sent for the same Pawn calls.
import { readFileSync } from "node:fs";
import { assert, test } from "ganton/test";
import { BitReader, BitWriter } from "../../src/protocol/bits.ts";
import { readHeader } from "../../src/protocol/framing.ts";

const vectors = readFileSync(new URL("../fixtures/captures/rpc-vectors.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

export interface VectorTable {
  /** The gamemode. It needs a class. */
  source: string;
  /** By Pawn name, or by the number of one `call`. Each runs in the sandbox with the SDK, the vector's `args`, and the players by id. */
  cases: Record<string, (sdk, args, players) => unknown>;
  /** By Pawn name or call number: the reason why the bytes are not the same. Such a call is made, and must differ. */
  differences?: Record<string, string>;
  /** By Pawn name: byte offsets of floats that open.mp rounds in its own way. */
  roundedFloats?: Record<string, number[]>;
  /** Natives whose first field is an id that Ganton picks in its own way. All the other bytes are compared. */
  ownIds?: { natives: RegExp; sizeBytes: number; reason: string }[];
}

function rpcOf({ bytes, bitLength }) {
  const reader = new BitReader(bytes, 0, bitLength);
  const rpc = readHeader(reader) - 256;
  const bits = reader.remainingBits;
  const body = new BitWriter();
  while (reader.remainingBits > 0) body.bit(reader.bit());
  return { rpc, bits, hex: Buffer.from(body.copy()).toString("hex") };
}

function describe({ rpc, bits, hex }, undefinedBytes = [], floats = []) {
  const body = Buffer.from(hex, "hex");
  for (const [from, to] of undefinedBytes) body.fill(0, from, Math.min(to, body.length));
  for (const at of floats)
    if (at + 4 <= body.length) body.writeFloatLE(Number(body.readFloatLE(at).toFixed(3)) || 0, at);
  return `RPC ${rpc}, ${bits} bits: ${body.toString("hex")}`;
}

/** The 0.3DL lines are only those that differ or are extra. */
function linesOf(call, version) {
  const lines = vectors.filter((line) => line.call === call);
  const own = lines.filter(({ protocol }) => protocol === version);
  return [...lines.filter((line) => line.protocol === "0.3.7" && !own.some(({ rpc }) => rpc === line.rpc)), ...own];
}

/** Makes the table's calls in the recorded order, with players 1 and 2 spawned, and compares what they receive. */
export function compareWithVectors(
  group: string,
  { source, cases, differences = {}, roundedFloats = {}, ownIds = [] }: VectorTable,
) {
  for (const version of ["0.3.7", "0.3DL"]) {
    test(`${group} natives send open.mp's bytes to ${version}`, { source }, async ({ world }) => {
      const players = [];
      for (const name of ["Zero", "One", "Two"]) players.push(await world.join(name, { version }));
      for (const player of players.slice(1)) await player.spawn();
      await world.advance(1000);
      const calls = new Map(
        vectors.filter(({ native, call }) => native in cases || call in cases).map((line) => [line.call, line]),
      );
      assert.equal(
        Object.keys(cases).filter(
          (name) => !vectors.some(({ native, call }) => native === name || String(call) === name),
        ),
        [],
      );
      const faults = [];
      for (const [call, { native, args }] of calls) {
        for (const { client } of players) client.wire.log.length = 0;
        await world.evaluate(cases[call] ?? cases[native], args, players);
        const lines = linesOf(call, version);
        if (lines.some(({ deferred }) => deferred)) await world.advance(1000);
        const idBytes = ownIds.filter(({ natives }) => natives.test(native)).map(({ sizeBytes }) => [0, sizeBytes]);
        const ignoredIn = ({ rpc }) => [...idBytes, ...(lines.find((line) => line.rpc === rpc).undefinedBytes ?? [])];
        const [got, wanted] = [[], []];
        for (const id of [1, 2]) {
          const show = (rpc) => `to ${id} ${describe(rpc, ignoredIn(rpc), roundedFloats[native])}`;
          const sent = players[id].client.wire.log.map(({ payload }) => rpcOf(payload));
          got.push(
            ...sent
              .filter(({ rpc }) => lines.some((line) => line.rpc === rpc))
              .map(show)
              .sort(),
          );
          wanted.push(
            ...lines
              .filter(({ to }) => to === "all" || to.includes(id))
              .map(show)
              .sort(),
          );
        }
        const isSame = got.join() === wanted.join();
        if (isSame === (native in differences || call in differences))
          faults.push(
            `${native} (call ${call})\n  sent: ${got.join("\n        ")}\n  want: ${wanted.join("\n        ")}`,
          );
      }
      assert.is(faults.length, 0, faults.join("\n"));
    });
  }
}
