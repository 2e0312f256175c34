// Runs the seeded simulation: `--seeds N` of them from `--from S`, or with `--trace S` one, printing all that happens.
import { parseArgs } from "node:util";
import { simulate } from "../simulation/simulation.ts";
import { Trace } from "../simulation/trace.ts";

const { values } = parseArgs({
  options: {
    seeds: { type: "string", default: "2000" },
    from: { type: "string", default: "1" },
    trace: { type: "string" },
  },
});
const [first, count] = values.trace ? [Number(values.trace), 1] : [Number(values.from), Number(values.seeds)];
const seedsByKind = new Map();
let failed = 0;

for (let seed = first; seed < first + count; seed++) {
  const faults = await simulate(seed, { trace: values.trace && new Trace() });
  for (const { kind, text } of faults) console.log(`seed ${seed}: ${kind}: ${text.split("\n")[0]}`);
  for (const kind of new Set(faults.map((fault) => fault.kind)))
    seedsByKind.set(kind, [...(seedsByKind.get(kind) ?? []), seed]);
  if (faults.length > 0) failed++;
  if (seed % 100 === 0) console.log(`up to seed ${seed}: ${failed} with faults`);
}
for (const [kind, seeds] of seedsByKind)
  console.log(`${kind.padEnd(28)}${String(seeds.length).padStart(5)}  ${seeds.slice(0, 8).join(" ")}`);
const { user, system } = process.cpuUsage();
console.log(`${count - failed} of ${count} seeds clean, ${((user + system) / 1000 / count).toFixed(0)} ms of CPU each`);
process.exitCode = failed > 0 ? 1 : 0;
