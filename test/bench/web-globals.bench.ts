// What the web's globals cost a script that uses none of them, in CPU time and memory, and what a few calls cost.
import { randomStream } from "../../src/core/door/random.ts";
import { scriptsModule } from "../../src/script/module.ts";
import { runInWorld } from "../../src/testing/test.ts";

const INSTALLER = /\/\/ ganton-sdk:web\/install\.ts\n[\s\S]*?(?=\/\/ ganton-sdk:)/;
const random = randomStream("bench", "sides");
const cpuMs = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

const settings = { modules: { scripts: { budgetMs: 60_000 } } };
await runInWorld({ source: "", settings }, new URL(import.meta.url).pathname, async ({ world }) => {
  const scripts = world.kernel.get(scriptsModule);
  const slot = scripts.gamemode;
  const { replace } = slot;
  const [without, withThem] = [0, 1].map(() => ({ startsMs: [], bytes: 0 }));
  for (let round = 0; round < 300; round++) {
    const side = random() < 0.5 ? without : withThem;
    slot.replace = (bundle, handover) => {
      const code = side === without ? bundle.code.replace(INSTALLER, "") : bundle.code;
      const startMs = cpuMs();
      const replaced = replace.call(slot, { ...bundle, code }, handover);
      side.startsMs.push(cpuMs() - startMs);
      return replaced;
    };
    await world.reload();
    side.bytes = scripts.report()[0].memoryBytes;
  }
  slot.replace = replace;
  await world.reload();
  // The lower quartile leaves out the starts during which the collector or the compiler ran.
  const [before, after] = [without, withThem].map(
    ({ startsMs }) => startsMs.sort((a, b) => a - b)[startsMs.length >> 2],
  );
  console.log(
    `An empty script starts in ${after.toFixed(1)} ms, ${(after / before).toFixed(2)} times as long (goal 1.1)`,
  );
  console.log(
    `It holds ${withThem.bytes} bytes, ${(withThem.bytes / without.bytes).toFixed(2)} times as many (goal 1.1)`,
  );
  for (const call of [
    "performance.now()",
    '"ёж".localeCompare("еда")',
    "(1e6).toLocaleString()",
    'new URL("https://a/b")',
    "crypto.randomUUID()",
  ]) {
    const startMs = cpuMs();
    await world.evaluate(`() => { for (let n = 0; n < 10_000; n++) ${call}; }`);
    console.log(`${call}: ${((cpuMs() - startMs) / 10).toFixed(0)} µs`);
  }
});
