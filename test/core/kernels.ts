import { defineEntityType } from "../../src/core/entity.ts";
import { Kernel } from "../../src/core/kernel.ts";
import { defineModule } from "../../src/core/module.ts";
import { Peer } from "../../src/core/player-data.ts";
import { virtualTime } from "../../src/core/time-source.ts";
import { Timeline } from "../../src/core/timeline.ts";

/** A started kernel on virtual time, with the context of one module to play with. */
export async function startKernel(modules = [], options = {}) {
  const timeline = new Timeline(1_000_000);
  const logs = [];
  const probe = defineModule({ name: "probe", setup: (context) => context });
  const kernel = new Kernel({
    modules: [...modules, probe],
    time: virtualTime(timeline),
    seed: "seed",
    log: (record) => logs.push(`${record.level} ${record.source}: ${record.message}`),
    ...options,
  });
  await kernel.start();
  return { kernel, timeline, logs, context: kernel.get(probe) };
}

export const GuestType = defineEntityType({ name: "Guest", description: "" });

export class Guest extends Peer {
  constructor(kernel) {
    super(kernel.entities, GuestType);
  }
  onDestroyed() {}
}
