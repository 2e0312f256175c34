import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { ScriptCost } from "./reports.ts";
import type { Watched } from "./watched.ts";

type Reading = readonly [labels: Readonly<Record<string, string>>, value: number];

interface Sources {
  costs(): readonly ScriptCost[];
  problems(): readonly string[];
}

const TICK_BUCKETS_SECONDS = [0.0001, 0.0005, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.5, 2];
const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** One server's Prometheus metrics. No label holds anything that a player chose. */
export class Metrics {
  readonly registry = new Registry();
  readonly ticks = new Histogram({
    ...this.named("ganton_tick_seconds", "Time for one datagram, result of I/O or batch of timers."),
    buckets: TICK_BUCKETS_SECONDS,
  });
  readonly findings = new Counter(
    this.named("ganton_cheat_findings_total", "Anti-cheat findings.", ["check", "action"]),
  );
  readonly scriptErrors = new Counter(this.named("ganton_script_errors_total", "Failed callbacks.", ["script"]));

  constructor({ players, vehicles, settings, network }: Watched, { costs, problems }: Sources) {
    this.single("ganton_healthy", "1 while /health passes.", () => Number(problems().length === 0));
    this.single("ganton_players", "Connected players.", () => players.humans.size);
    this.single("ganton_max_players", "The most players at once.", () => settings.maxPlayers);
    this.single("ganton_vehicles", "Vehicles.", () => vehicles?.all().length ?? 0);
    this.single("process_resident_memory_bytes", "Resident memory.", () => process.memoryUsage.rss());
    this.single("process_start_time_seconds", "Since 1970.", () => Math.round(performance.timeOrigin / 1000));
    this.single("process_cpu_seconds_total", "User and system time.", () => {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    });
    const { counters } = network.listener;
    for (const key of Object.keys(counters) as (keyof typeof counters)[]) {
      this.single(`ganton_network_${snakeCase(key)}_total`, `The transport's ${key} count.`, () => counters[key]);
    }
    this.addScripts(costs);
  }

  private addScripts(costs: Sources["costs"]): void {
    const perScript = (name: string, help: string, read: (cost: ScriptCost) => number): void =>
      this.add(`ganton_script_${name}`, help, ["script"], () =>
        costs().map((cost) => [{ script: cost.name }, read(cost)]),
      );
    const perCallback = (name: string, help: string, read: (cost: ScriptCost["callbacks"][number]) => number): void =>
      this.add(`ganton_callback_${name}`, help, ["script", "callback"], () =>
        costs().flatMap(({ name: script, callbacks }) =>
          callbacks.map((cost): Reading => [{ script, callback: cost.callback }, read(cost)]),
        ),
      );
    perScript("running", "1 while the script runs.", ({ state }) => Number(state === "running"));
    perScript("memory_bytes", "Memory in use in its sandbox.", ({ memoryBytes }) => memoryBytes);
    perScript("entities", "Entities that it holds.", ({ entities }) => entities);
    perCallback("calls_total", "Calls.", ({ calls }) => calls);
    perCallback("seconds_total", "Time in all calls.", ({ totalMs }) => totalMs / 1000);
    perCallback("worst_seconds", "Time in the longest call.", ({ worstMs }) => worstMs / 1000);
  }

  private named(
    name: string,
    help: string,
    labelNames: string[] = [],
  ): ConstructorParameters<typeof Histogram>[0] & { collect?: undefined } {
    return { name, help, labelNames, registers: [this.registry] };
  }

  private single(name: string, help: string, read: () => number): void {
    this.add(name, help, [], () => [[{}, read()]]);
  }

  /** A metric that is read when it is scraped. */
  private add(name: string, help: string, labelNames: string[], read: () => readonly Reading[]): void {
    const collect = (): void => {
      metric.reset();
      for (const [labels, value] of read()) metric.inc(labels, value);
    };
    const options = { ...this.named(name, help, labelNames), collect };
    const metric = name.endsWith("_total") ? new Counter(options) : new Gauge(options);
  }
}
