// What a live server needs, so that its players come through a pause at a breakpoint.
import { realTime, type TimeSource } from "../../core/door/time-source.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import { provide } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { OnCheatDetected } from "../../services/findings/public.ts";
import { portModule } from "../../world/gateway/module.ts";
import { openPatientPort } from "./patient-port.ts";

const HEARTBEAT_MS = 100;
const SHORTEST_PAUSE_MS = 400;
/** After a pause, all that the players did during it comes at once. */
const CATCHING_UP_MS = 2000;

/** No limit may drop what has been acknowledged in the server's place. */
export const PAUSABLE_NETWORK = { messagesPerSecond: 1_000_000 } as const;

/** Real time that stands still while the process does, so that nothing times out and no timers pile up. The date goes on. */
class PausableTime implements TimeSource {
  readonly virtual = false;
  resumedMs = Number.NEGATIVE_INFINITY;
  private readonly real = realTime();
  readonly after = this.real.after;
  private lastRealMs = 0;
  private pausedMs = 0;

  constructor() {
    setInterval(() => this.now(), HEARTBEAT_MS).unref();
  }

  get epochMs(): number {
    return this.real.epochMs + this.pausedMs;
  }

  now(): number {
    const realMs = this.real.now();
    if (realMs - this.lastRealMs >= SHORTEST_PAUSE_MS) {
      this.pausedMs += realMs - this.lastRealMs - HEARTBEAT_MS;
      this.resumedMs = realMs - this.pausedMs;
    }
    this.lastRealMs = realMs;
    return realMs - this.pausedMs;
  }
}

export function pausableServer(): { readonly time: TimeSource; readonly modules: readonly ModuleDefinition[] } {
  const time = new PausableTime();
  const pardons = defineModule({
    name: "pausePardons",
    description: "Pardons what looks like cheating after a pause.",
    setup({ subscribe }): void {
      subscribe(OnCheatDetected, () => time.now() - time.resumedMs > CATCHING_UP_MS, Priority.First);
    },
  });
  return { time, modules: [pardons, provide(portModule.name, openPatientPort)] };
}
