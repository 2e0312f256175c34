import type { LogRecord } from "../../core/log.ts";
import { printable } from "../../core/printable.ts";
import { OnScriptError, type ScriptError } from "../../script/host/messages.ts";
import { type Finding as CheatReport, OnCheatUpheld } from "../../services/findings/public.ts";
import type { Player } from "../../world/players/player.ts";
import { headingOf } from "../../world/space/geometry.ts";
import type { Vehicle } from "../../world/vehicles/vehicle.ts";
import { Feed } from "./feed.ts";
import { Metrics } from "./metrics.ts";
import { PLACE_FIELDS, PLACE_KINDS } from "./page/places.ts";
import { Pulse } from "./pulse.ts";
import type { Fault, Finding, LogLine, PlayerRow, Sample, ScriptCost, Status, Trail } from "./reports.ts";
import type { WatchContext } from "./watched.ts";

const TRAIL_STEP_MS = 500;
const TRAIL_POINTS = 60;
const COSTS_KEPT_MS = 2000;
const LONGEST_TEXT = 2000;

const cut = (text: string): string => printable(text.slice(0, LONGEST_TEXT));
const pointOf = ({ position: { x, y } }: Player): Trail[number] => [Math.round(x), Math.round(y)];
const wordsOf = (figures: number | readonly number[]): string =>
  [figures]
    .flat()
    .map((figure) => Number(figure.toFixed(3)))
    .join(", ");

function placeKindOf({ isNpc, state }: Player): number {
  if (isNpc) return PLACE_KINDS.npc;
  return state === "driver" || state === "passenger" ? PLACE_KINDS.riding : PLACE_KINDS.onFoot;
}

function rowOf(player: Player): PlayerRow {
  const { id, name, ip, isNpc, connection, score, state, health, armour, virtualWorld, interior } = player;
  const rounded = { pingMs: Math.round(connection.pingMs), health: Math.round(health), armour: Math.round(armour) };
  return { id, name, ip, isNpc, score, state, virtualWorld, interior, ...rounded };
}

/** Keeps what the page shows. It only reads the game, on Node's own timers. */
export class Observer {
  readonly metrics: Metrics;
  readonly pulse: Pulse;
  private readonly counter = { sequence: 0 };
  private readonly samples = new Feed<Sample>(300, this.counter);
  private readonly findings = new Feed<Finding>(200, this.counter);
  private readonly faults = new Feed<Fault>(50, this.counter);
  private readonly log = new Feed<LogLine>(300, this.counter);
  private readonly trails = new WeakMap<Player, Trail[number][]>();
  private readonly trailTimer = setInterval(() => this.extendTrails(), TRAIL_STEP_MS);
  private knownCosts = { atMs: Number.NEGATIVE_INFINITY, costs: [] as readonly ScriptCost[] };

  constructor(private readonly context: WatchContext) {
    this.metrics = new Metrics(context.needs, { costs: () => this.costs(), problems: () => this.pulse.problems() });
    const onTick = (elapsedMs: number): void => this.metrics.ticks.observe(elapsedMs / 1000);
    this.pulse = new Pulse(context, onTick, (sample) => this.samples.add(sample));
    context.needs.kernel.log.sinks.add(this.takeLog);
    context.subscribe(OnScriptError, (error) => this.takeError(error));
    context.subscribe(OnCheatUpheld, (player, report) => this.takeFinding(player, report));
  }

  stop(): void {
    clearInterval(this.trailTimer);
    this.pulse.stop();
    this.context.needs.kernel.log.sinks.delete(this.takeLog);
  }

  status(after: number): Status {
    const { kernel, settings, players, vehicles } = this.context.needs;
    const { name, modeName, maxPlayers } = settings;
    const { time } = kernel.options;
    return {
      ...{ startedAtMs: time.epochMs, sequence: this.counter.sequence, name, modeName, maxPlayers },
      ...{ uptimeMs: time.now(), memoryBytes: process.memoryUsage.rss(), problems: this.pulse.problems() },
      vehicleCount: vehicles?.all().length ?? 0,
      players: Array.from(players.all, rowOf),
      scripts: this.costs(),
      ...{ samples: this.samples.after(after), findings: this.findings.after(after) },
      ...{ faults: this.faults.after(after), log: this.log.after(after) },
    };
  }

  places(): Float32Array {
    const players = [...this.context.needs.players.all].filter(({ isSpawned }) => isSpawned);
    const vehicles = this.context.needs.vehicles?.all() ?? [];
    const places = new Float32Array((players.length + vehicles.length) * PLACE_FIELDS.count);
    let at = 0;
    const put = (kind: number, { id, position, rotation, virtualWorld }: Player | Vehicle): void => {
      places[at + PLACE_FIELDS.kind] = kind;
      places[at + PLACE_FIELDS.id] = id;
      places[at + PLACE_FIELDS.x] = position.x;
      places[at + PLACE_FIELDS.y] = position.y;
      places[at + PLACE_FIELDS.heading] = headingOf(rotation);
      places[at + PLACE_FIELDS.virtualWorld] = virtualWorld;
      at += PLACE_FIELDS.count;
    };
    for (const vehicle of vehicles) put(PLACE_KINDS.vehicle, vehicle);
    for (const player of players) put(placeKindOf(player), player);
    return places;
  }

  trailOf(player: Player): Trail {
    return [...(this.trails.get(player) ?? []), pointOf(player)];
  }

  /** Kept for a while, because counting a script's memory walks its heap. */
  private costs(): readonly ScriptCost[] {
    const atMs = performance.now();
    if (atMs - this.knownCosts.atMs > COSTS_KEPT_MS)
      this.knownCosts = { atMs, costs: this.context.needs.scripts.report() };
    return this.knownCosts.costs;
  }

  private extendTrails(): void {
    for (const player of this.context.needs.players.all) {
      if (!player.isSpawned) continue;
      const trail = this.trails.get(player) ?? [];
      if (trail.push(pointOf(player)) > TRAIL_POINTS) trail.shift();
      this.trails.set(player, trail);
    }
  }

  private readonly takeLog = ({ level, source, message, fields }: LogRecord): void => {
    if (level !== "debug" && !fields?.webConsole) this.log.add({ level, source, message: cut(message) });
  };

  private takeError({ script, callback, message, frames }: ScriptError): void {
    this.metrics.scriptErrors.inc({ script });
    const place = frames.length > 0 ? `${frames[0].file}:${frames[0].line}` : cut(message);
    this.faults.add({ script, callback, message: cut(message), frames }, `${script} ${callback} ${place}`);
  }

  private takeFinding(player: Player, { check, action, evidence }: CheatReport): void {
    this.metrics.findings.inc({ check, action });
    const finding: Finding = {
      ...{ playerId: player.id, playerName: player.name, check, action, trail: this.trailOf(player) },
      evidence: Object.entries(evidence).map(([name, value]) => [name, wordsOf(value)]),
    };
    this.findings.add(finding, `${player.name} ${check} ${action}`);
  }
}
