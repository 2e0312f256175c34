import { virtualTime } from "../../src/core/door/time-source.ts";
import { Timeline } from "../../src/core/door/timeline.ts";
import { defineEntityType } from "../../src/core/entities/entity.ts";
import { Peer } from "../../src/core/entities/player-data.ts";
import { Kernel } from "../../src/core/modules/kernel.ts";
import { defineModule } from "../../src/core/modules/module.ts";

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
