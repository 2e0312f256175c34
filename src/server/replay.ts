import { type Difference, JournalPlayback } from "../admin/journal/playback.ts";
import { JournalReader } from "../admin/journal/reader.ts";
import { virtualTime } from "../core/door/time-source.ts";
import { Timeline } from "../core/door/timeline.ts";
import { UserError } from "../core/errors.ts";
import type { LogSink } from "../core/log.ts";
import type { Kernel } from "../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { surfaceOf } from "../script/host/api-surface.ts";
import { OnScriptError } from "../script/host/messages.ts";
import type { Program } from "../script/host/runtime.ts";
import { bundleScript } from "../script/javascript/bundler.ts";
import { pawnRuntimeModule } from "../script/pawn/module.ts";
import { readProgram } from "../script/pawn/program.ts";
import { isPawn } from "../script/project.ts";
import { type Finding, OnCheatUpheld } from "../services/findings/public.ts";
import { networkModule } from "../world/gateway/module.ts";
import { settingsModule } from "../world/settings.ts";
import { assemble, builtInModules, type Settings } from "./assemble.ts";

export interface ReplayOptions {
  /** Outside modules. Those that did not run then are left out. */
  readonly modules?: readonly ModuleDefinition[];
  /** The names of those that may do their outside work. */
  readonly live?: readonly string[];
  /** Given the recorded settings, returns others to try. */
  readonly changeSettings?: (recorded: Settings) => Settings;
  /** A mended gamemode to try. */
  readonly gamemode?: string;
  readonly log?: LogSink;
}

/** Something that came about, with when it first did and how often. */
export interface Tally {
  readonly what: string;
  readonly firstMs: number;
  count: number;
}

export interface ReplayReport {
  readonly release: string;
  readonly epochMs: number;
  readonly durationMs: number;
  readonly datagramsIn: number;
  readonly datagramsOut: number;
  readonly difference: Difference | undefined;
  /** Why the journal stops short, if it does. */
  readonly cut: string | undefined;
  readonly flagged: readonly Tally[];
  readonly scriptErrors: readonly Tally[];
}

const MOST_TALLIES = 1000;
const ASSUME_DELIVERY_EVERY_MS = 20;
/** What a server is handed rather than made of. Journals of the first release list these among its modules. */
const PROVIDED = ["kernel", "settings", "port", "memoryDatabase", "httpTransport", "clusterBroker"];

function tally(tallies: Map<string, Tally>, key: string, what: string, nowMs: number): void {
  const entry = tallies.get(key) ?? { what, firstMs: nowMs, count: 0 };
  entry.count++;
  if (tallies.size < MOST_TALLIES) tallies.set(key, entry);
}

const describeFinding = ({ check, action, evidence }: Finding): string =>
  `${check} (${action}) ${JSON.stringify(evidence)}`;

function outsideModules(recorded: readonly string[], given: readonly ModuleDefinition[]): ModuleDefinition[] {
  const known = [...PROVIDED, ...[...builtInModules, ...given].map(({ name }) => name)];
  const missing = recorded.filter((name) => !known.includes(name));
  if (missing.length > 0)
    throw new UserError(`The recorded server ran the module "${missing.join('", "')}": load it with --module`);
  return given.filter(({ name }) => recorded.includes(name));
}

async function bundleFor(kernel: Kernel, path: string): Promise<Program> {
  const { encoding } = kernel.get(settingsModule);
  const result = await (isPawn(path)
    ? readProgram(path, kernel.get(pawnRuntimeModule).folder)
    : bundleScript({ path, encoding, apiNames: surfaceOf(kernel.api).exportedNames, hiddenPaths: [] }));
  if ("error" in result) throw new UserError(result.error);
  return result.bundle;
}

/** Puts `mended` in place of each build of the gamemode. Scripts start in order, with the gamemode last. */
function gamemodeSwapper(
  sideScripts: number,
  mended: () => Program | undefined,
): (name: string, value: unknown) => unknown {
  let builds = 0;
  let gamemodeName: string | undefined;
  const swap = (result: { bundle?: Program } | undefined): unknown => {
    const bundle = mended();
    if (builds++ === sideScripts) gamemodeName = result?.bundle?.name ?? bundle?.name;
    const isGamemode =
      builds === sideScripts + 1 || (gamemodeName !== undefined && result?.bundle?.name === gamemodeName);
    return bundle && isGamemode ? { files: [], bundle: { ...bundle, name: gamemodeName } } : result;
  };
  return (name, value) => {
    if (name === "scripts") return swap(value as never);
    return name.startsWith("scripts#") && "value" in (value as object)
      ? { value: swap((value as { value: never }).value) }
      : value;
  };
}

/** Runs a journal through a server that touches nothing outside. */
export async function replay(path: string, options: ReplayOptions = {}): Promise<ReplayReport> {
  const reader = new JournalReader(path);
  const { seed, epochMs, release, timeZone, settings: recorded } = reader.header;
  const [flagged, scriptErrors] = [new Map<string, Tally>(), new Map<string, Tally>()];
  const witness = defineModule({
    name: "replayWitness",
    setup({ subscribe, clock }): void {
      subscribe(OnCheatUpheld, ({ name, ip }, finding) =>
        tally(flagged, `${name} ${finding.check}`, `${name} at ${ip}: ${describeFinding(finding)}`, clock.now()),
      );
      subscribe(OnScriptError, ({ text }) => tally(scriptErrors, text, text, clock.now()));
    },
  });
  try {
    let mended: Program | undefined;
    const playback = new JournalPlayback(reader, {
      isExperiment: options.gamemode !== undefined || options.changeSettings !== undefined,
      substitute: gamemodeSwapper((recorded as Settings).scripts?.length ?? 0, () => mended),
    });
    // Scripts see local time as the recorded server had it.
    if (timeZone !== Intl.DateTimeFormat().resolvedOptions().timeZone) process.env.TZ = timeZone;
    const kernel = assemble({
      ...{ seed, playback, log: options.log, time: virtualTime(new Timeline(epochMs)) },
      live: options.live ?? [],
      settings: options.changeSettings?.(recorded) ?? recorded,
      modules: [...outsideModules(reader.header.modules, options.modules ?? []), witness],
    });
    if (options.gamemode !== undefined) mended = await bundleFor(kernel, options.gamemode);
    await kernel.start();
    const { connections } = kernel.get(networkModule).listener;
    let assumedMs = 0;
    const end = playback.play(kernel.door, () => {
      if (playback.difference === undefined || playback.nowMs - assumedMs < ASSUME_DELIVERY_EVERY_MS) return;
      assumedMs = playback.nowMs;
      for (const connection of connections) connection.assumeDelivered(assumedMs);
    });
    const { nowMs: durationMs, datagramsIn, datagramsOut, difference } = playback;
    const tallies = { flagged: [...flagged.values()], scriptErrors: [...scriptErrors.values()] };
    kernel.log.sinks.clear();
    await kernel.stop();
    return {
      release,
      epochMs,
      durationMs,
      datagramsIn,
      datagramsOut,
      difference,
      cut: end.isCut ? end.why : undefined,
      ...tallies,
    };
  } finally {
    reader.close();
  }
}
