// Damaged .amx files at length, made from random programs and from any that are named:
// node --import tsx test/bench/pawn-damage.bench.ts [COUNT] [FILE.amx...]
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { assemble } from "../pawn/assembler.ts";
import { damage, tryFile } from "../pawn/machine/damage.ts";
import { programs } from "../pawn/machine/random-programs.ts";

const [count = "100000", ...paths] = process.argv.slice(2);
const originals = [
  ...fc.sample(programs, { seed: 1, numRuns: 8 }).map(assemble),
  ...paths.map((path) => readFileSync(path)),
];
const ends = {};
let longestMs = 0;

for (let seed = 0; seed < Number(count); seed++) {
  const bytes = damage(originals[seed % originals.length], seed);
  // Translating at first sight costs ten times the rest.
  const hotAfterJumps = Math.floor(seed / originals.length) % 10 === 0 ? 0 : undefined;
  const before = process.cpuUsage();
  try {
    for (const end of tryFile(bytes, hotAfterJumps)) ends[end] = (ends[end] ?? 0) + 1;
  } catch (error) {
    throw new Error(`The file of seed ${seed} got through`, { cause: error });
  }
  const { user, system } = process.cpuUsage(before);
  longestMs = Math.max(longestMs, (user + system) / 1000);
  if (seed % 10_000 === 9999)
    console.log(`${seed + 1} files: ${(process.memoryUsage.rss() / 2 ** 20).toFixed(0)} MB resident`);
  // V8 frees the code of dead modules between tasks.
  if (seed % 100 === 0) await new Promise(setImmediate);
}
const { refused, ...entries } = ends;
console.log(`${count} damaged files: ${refused} refused. The entries into the rest:`, entries);
console.log(`The slowest took ${longestMs.toFixed(0)} ms of CPU.`);
