// The whole-server fuzz at length, with the heap after each tenth:
// node --import tsx test/bench/fuzz.bench.ts [DATAGRAMS] [SEED]
import { fileURLToPath } from "node:url";
import { runInWorld } from "../../src/testing/test.ts";
import { networkModule } from "../../src/world/gateway/module.ts";
import { FUZZED_WORLD, fuzz } from "../net/fuzzer.ts";
import { heldMb } from "./held-memory.ts";

const [count = "10000000", seed = "1"] = process.argv.slice(2);

await runInWorld(FUZZED_WORLD, fileURLToPath(import.meta.url), async ({ world }) => {
  let tenths = 0;
  const seen = await fuzz(world, Number(count), seed, (sent) => {
    if (sent < (tenths * Number(count)) / 10) return;
    tenths++;
    console.log(`${sent} datagrams: ${heldMb()} MB held`);
  });
  console.log("The server counted", { ...world.kernel.get(networkModule).listener.counters });
  console.log("The honest player got", seen);
});
