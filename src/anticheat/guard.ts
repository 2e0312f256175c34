import type { CheatAction, Evidence, ModuleContext, PlayerData, Players, Vehicles } from "../module-api/index.ts";
import { type PacketType, SetInterior, SetPosition, SetVehiclePosition, type Vector3 } from "../protocol/index.ts";
import type { Check } from "./checks.ts";
import { type BuiltInChecks, CHECKING } from "./checks-module.ts";
import { FIRST } from "./record/grants.ts";
import { rearm } from "./record/rearm.ts";
import { NEVER, type PlayerRecord } from "./record/record.ts";
import { isUnderTheMap } from "./record/rolling.ts";
import { INTERIOR_HEIGHT } from "./record/stock.ts";

type GuardContext = ModuleContext<
  { readonly checks: Readonly<Partial<Record<Check, CheatAction>>>; readonly maxPingMs: number },
  { readonly players: Players; readonly vehicles: Vehicles; readonly checks: BuiltInChecks }
>;

const CORRECTION_GAP_MS = 1000;
/** A player whose packets are dropped for this long stands frozen for the others, and so is put right after all. */
const LONGEST_DROP_MS = 3000;
/** How long a report waits for the reliable message that would explain it. */
const DOUBT_MS = 5000;
/** On a slow line each resend takes longer, so the wait grows by this many round trips, up to double. */
const DOUBT_ROUND_TRIPS = 20;
const RESPAWN_METRES = 40;
/** A death and a respawn take longer. */
const SHORTEST_DEATH_MS = 2500;
/** How long after the report of another interior a jump is taken to belong to it. */
const INTERIOR_LAG_MS = 20_000;

export const rounded = (value: number): number => Math.round(value * 10) / 10;
export const figuresOf = ({ x, y, z }: Vector3): number[] => [x, y, z].map(rounded);

/** The interior that goes with their last known place. */
function interiorAtTrail({ player, trail, leftInterior: left, orders }: PlayerRecord): number {
  if (left === undefined || orders.activeMs - left.atMs > INTERIOR_LAG_MS) return player.interior;
  return trail.position.z > INTERIOR_HEIGHT === (left.interior !== 0) ? left.interior : player.interior;
}

class Standing {
  readonly drops = new Map<Check, { sinceMs: number; lastMs: number; correctedAtMs: number }>();
  doubtUntilMs = NEVER;
}

/** What the families of checks work with: it turns a suspicion into the action that the settings name. */
export class Guard {
  private readonly standings: PlayerData<Standing>;

  constructor(
    readonly context: GuardContext,
    readonly records: PlayerData<PlayerRecord>,
  ) {
    this.standings = context.playerData(() => new Standing());
  }

  filter<In>(type: PacketType<In, unknown>, admits: (record: PlayerRecord, packet: In) => boolean): void {
    this.context.onIncoming(type, (player, packet) => admits(this.records.of(player), packet), CHECKING);
  }

  /** For a packet that has passed every filter, before the world acts on it. */
  follow<In>(type: PacketType<In, unknown>, note: (record: PlayerRecord, packet: In) => void): void {
    this.context.onAccepted(type, (player, packet) => player.isNpc || note(this.records.of(player), packet), FIRST);
  }

  /** Reports a finding, and returns whether its packet may pass all the same. */
  tolerates({ player }: PlayerRecord, check: Check, evidence: Evidence, putRight?: () => void): boolean {
    const { options, needs, clock } = this.context;
    const action = options.checks[check] ?? needs.checks.defaultOf(check);
    if (action === "off") return true;
    if (!needs.checks.named[check].report(player, evidence, { action }) || action === "log") return !player.leaving;
    if (player.leaving || putRight === undefined) return false;
    const nowMs = clock.now();
    const { drops } = this.standings.of(player);
    const drop = drops.get(check) ?? { sinceMs: nowMs, lastMs: nowMs, correctedAtMs: NEVER };
    drops.set(check, drop);
    if (nowMs - drop.lastMs > LONGEST_DROP_MS) drop.sinceMs = nowMs;
    drop.lastMs = nowMs;
    const isDue = action === "correct" || nowMs - drop.sinceMs >= LONGEST_DROP_MS;
    if (isDue && nowMs - drop.correctedAtMs >= CORRECTION_GAP_MS) {
      drop.correctedAtMs = nowMs;
      putRight();
    }
    return false;
  }

  /** Whether a finding of this check would stop the player's packet. */
  stops({ player }: PlayerRecord, check: Check): boolean {
    const { options, needs } = this.context;
    const action = options.checks[check] ?? needs.checks.defaultOf(check);
    return action !== "off" && action !== "log" && !needs.checks.named[check].isExempt(player);
  }

  /**
   * Whether to drop a sync without a finding, because a lost reliable message could explain it and is being sent again.
   * With `canBegin` false, it only goes on with a wait that has begun.
   */
  waits(record: PlayerRecord, check: Check, canBegin: boolean): boolean {
    if (!this.stops(record, check)) return false;
    const { clock } = this.context;
    const standing = this.standings.of(record.player);
    if (canBegin && clock.now() > standing.doubtUntilMs + DOUBT_MS) {
      const resendsMs = Math.min(DOUBT_ROUND_TRIPS * record.player.connection.pingMs, DOUBT_MS);
      standing.doubtUntilMs = clock.now() + DOUBT_MS + resendsMs;
    }
    return clock.now() < standing.doubtUntilMs;
  }

  /** The explanation has come. */
  endWait({ player }: PlayerRecord): void {
    this.standings.of(player).doubtUntilMs = NEVER;
  }

  /** Whether a sync looks like the first of a new life whose death and spawn have yet to arrive. */
  looksRespawned({ spawnInfos, gapMs, health }: PlayerRecord, sync: { position: Vector3; health: number }): boolean {
    if (sync.health === 0 || (gapMs < SHORTEST_DEATH_MS && health.value > 0)) return false;
    const { x, y } = sync.position;
    return spawnInfos.some(({ info }) => Math.hypot(info.position.x - x, info.position.y - y) <= RESPAWN_METRES);
  }

  /** Sends them to their last known place: with the vehicle that they drive, or else out of any. */
  putBack(record: PlayerRecord, isDriving: boolean): void {
    const { player, trail, vehicle, seat } = record;
    const { position } = trail;
    if (isUnderTheMap(position)) return;
    // The report of another interior may still be on its way, so this goes even if none has come.
    player.send(SetInterior, { interior: interiorAtTrail(record) });
    const rider = this.context.needs.vehicles.riderOf(player);
    // One that they were ordered into may have rolled away in their game alone.
    if (isDriving && rider.vehicle && rider.vehicle !== vehicle)
      player.send(SetVehiclePosition, { vehicle: rider.vehicle.id, position: rider.vehicle.position });
    else if (isDriving && vehicle && seat === 0) player.send(SetVehiclePosition, { vehicle: vehicle.id, position });
    else if (player.isSkydiving) {
      // The game kills a skydiver who is moved with their parachute, and the fall kills one without it.
      rearm(record, () => player.send(SetPosition, { position }));
    } else player.send(SetPosition, { position });
  }
}
