import { writeSync } from "node:fs";
import Type from "typebox";
import { defineModule } from "../../../src/core/modules/module.ts";
import { Bans } from "../../../src/services/bans/bans.ts";
import { startKernel } from "../../core/kernels.ts";

/** The ban list and its file, with no network behind them. */
export async function startBans(dataFolder, { connected = [], maxBans = 200_000, ...options } = {}) {
  const module = defineModule({
    name: "bans",
    options: Type.Object({ maxBans: Type.Integer({ default: maxBans }) }),
    setup: (context) => new Bans(context, () => connected),
  });
  const started = await startKernel([module], { dataFolder, ...options });
  const runUntil = (nowMs) => {
    started.timeline.runUntil(nowMs);
    // An idle server's clock moves only when something comes in.
    started.kernel.door.visit(() => {});
  };
  return { ...started, runUntil, bans: started.kernel.get(module) };
}

// As a program, it bans one address after another, and prints each, until it is killed.
if (process.argv[2] === "--ban-until-killed") {
  const { bans, runUntil } = await startBans(process.argv[3]);
  for (let count = 0; count < 60_000; count++) {
    runUntil(count + 1);
    writeSync(1, `${bans.add({ address: `10.0.${count >> 8}.${count & 255}`, reason: "Читер" }).address}\n`);
  }
}
