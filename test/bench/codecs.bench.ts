// What it costs to decode a sync and encode its relay, beside JSON doing the same for the same value.
import { decodeIncoming } from "../../src/protocol/decode.ts";
import { dialectOf } from "../../src/protocol/dialect.ts";
import { linesOf, payloadOf } from "../protocol/recordings.ts";

const ROUNDS = 7;
const CALLS = 20_000;
const dialect = dialectOf("0.3.7");
const vectors = linesOf("sync-vectors.jsonl");

function bestNs(work) {
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const startMs = performance.now();
    for (let i = 0; i < CALLS; i++) work();
    best = Math.min(best, ((performance.now() - startMs) * 1e6) / CALLS);
  }
  return best;
}

for (const kind of ["onfoot", "driver", "aim", "unoccupied"]) {
  const { bytes, bitLength } = payloadOf(vectors.findLast((vector) => vector.kind === kind && vector.out).in);
  const { type, packet } = decodeIncoming(bytes, 0, bitLength, dialect);
  const relayed = { ...packet, player: 1 };
  const decodeNs = bestNs(() => decodeIncoming(bytes, 0, bitLength, dialect));
  const encodeNs = bestNs(() => type.outgoing.encode(relayed, dialect));
  const jsonNs = bestNs(() => JSON.parse(JSON.stringify(relayed)));
  const ratio = (jsonNs / (decodeNs + encodeNs)).toFixed(1);
  console.log(
    `${type.name}: decode ${decodeNs.toFixed(0)} ns, encode ${encodeNs.toFixed(0)} ns, ${ratio}x as fast as JSON`,
  );
}
