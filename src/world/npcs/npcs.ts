import type { Timer } from "../../core/door/timeline.ts";
import type { Owner } from "../../core/entities/owner.ts";
import { Priority } from "../../core/messaging/subscribers.ts";
import type { Kernel } from "../../core/modules/kernel.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { Connection } from "../../net/connection.ts";
import { NO_ID } from "../../protocol/constants.ts";
import { dialectOf } from "../../protocol/dialect.ts";
import * as packets from "../../protocol/index.ts";
import type { Gateway } from "../gateway/gateway.ts";
import type { Classes } from "../players/character/classes.ts";
import { OnPlayerDeath } from "../players/character/combat.ts";
import { defaultColourOf } from "../players/colours.ts";
import { OnGamesRestarting, OnPlayerDisconnect } from "../players/messages.ts";
import type { Player } from "../players/player.ts";
import type { Sync } from "../players/sync.ts";
import { Hazard } from "../players/values.ts";
import type { GeneralSettings } from "../settings.ts";
import type { Motion } from "../space/motion.ts";
import { OnVehicleDeath } from "../vehicles/messages.ts";
import { Fighting, type FightingNeeds } from "./fighting/fighting.ts";
import * as messages from "./messages.ts";
import { Npc, NpcType, type Task } from "./npc.ts";
import { Reports } from "./reports.ts";
import { Seating } from "./seating.ts";

export type NpcsContext = ModuleContext<
  { readonly maxNpcs: number; readonly stepMs: number },
  FightingNeeds & {
    readonly kernel: Kernel;
    readonly settings: GeneralSettings;
    readonly network: Gateway;
    readonly sync: Sync;
    readonly motion: Motion;
    readonly classes: Classes;
  }
>;

/** The server's NPCs: their coming and going, their lives, and the beat at which they act. */
export class Npcs {
  readonly reports: Reports;
  readonly seating: Seating;
  readonly fighting: Fighting;
  /** Each with the function that takes it off its script's list. */
  private readonly npcs = new Map<Npc, () => void>();
  private beat: Timer | undefined;

  constructor(readonly context: NpcsContext) {
    const { subscribe, publish, needs } = context;
    this.reports = new Reports(needs.kernel, needs.sync, needs.vehicles);
    this.seating = new Seating(needs.players, needs.vehicles);
    this.fighting = new Fighting(context, this.reports);
    subscribe(OnPlayerDisconnect, (player) => void (player instanceof Npc && this.forget(player)), 2 * Priority.High);
    subscribe(
      OnPlayerDeath,
      (player, killer, cause) => void (player instanceof Npc && publish(messages.OnNpcDeath, player, killer, cause)),
      2 * Priority.Low,
    );
    subscribe(OnVehicleDeath, (vehicle) => {
      for (const occupant of vehicle.occupants.keys())
        if (occupant instanceof Npc && !occupant.invulnerable) occupant.health = 0;
    });
    subscribe(OnGamesRestarting, () => {
      for (const npc of this.all) {
        if (npc.followsOpenMp) needs.players.remove(npc, "quit");
        else if (this.seating.vehicleOf(npc)?.isAbandoned) this.seating.unseat(npc);
      }
    });
  }

  /** Oldest first. */
  get all(): Npc[] {
    return [...this.npcs.keys()].filter(({ leaving }) => !leaving);
  }

  /** Makes one that goes with `script`, and has yet to spawn. `prepare` runs before any script hears of it. */
  create(name: string, script: Owner, prepare?: (npc: Npc) => void, id = this.lastFreeId()): Npc {
    const { entities, clock, needs, options, publish } = this.context;
    const { players, network, settings } = needs;
    this.checkName(name, script);
    if (this.npcs.size >= options.maxNpcs)
      throw new Error(`there are ${options.maxNpcs} NPCs already (modules.npcs.maxNpcs, or maxnpc)`);
    if (id < 0) throw new Error(`all ${settings.maxPlayers} player slots are taken (maxPlayers)`);
    // One that has ended takes nothing, and has nothing to acknowledge or to time out.
    const connection = new Connection(network.listener, { ip: "127.0.0.1", port: 0 }, clock.now(), 0);
    connection.stage = "ended";
    const identity = { id, name, versionText: "npc", serial: "", extra: undefined };
    const dialect = dialectOf("0.3.7", settings.encoding);
    const npc = new Npc(entities, players, connection, identity, dialect, defaultColourOf(id), NpcType);
    // Ahead of the script's vehicles, which would stay for its sake.
    this.npcs.set(
      npc,
      script.onEnd(() => players.remove(npc, "quit")),
    );
    npc.maker = script;
    players.enrol(npc);
    prepare?.(npc);
    this.beat ??= clock.every(options.stepMs, () => this.stepAll());
    publish(messages.OnNpcCreate, npc);
    players.welcome(npc);
    return npc;
  }

  /** It goes when the present input has been dealt with. */
  destroy(npc: Npc): void {
    if (npc.leaving) return;
    npc.leaving = true;
    this.context.defer(() => this.context.needs.players.remove(npc, "quit"));
  }

  /** Takes it through class selection, whatever the answers. */
  chooseClass(npc: Npc): void {
    this.reports.send(npc, packets.RequestClass, { classId: 0 });
    this.reports.send(npc, packets.RequestSpawn, {});
  }

  /** Spawns it as its spawn info says. */
  spawn(npc: Npc): void {
    if (npc.leaving) return;
    if (npc.spawnsOrdered === 0) this.seating.unseat(npc);
    Object.assign(npc, { spectating: false, lastHurt: undefined, spawnsOrdered: Math.min(npc.spawnsOrdered, 1) });
    if (npc.spawnsOrdered === 0) npc.recentOrders.clear();
    this.reports.send(npc, packets.Spawn, {});
    if (!npc.leaving) this.context.publish(messages.OnNpcSpawn, npc);
  }

  kill(npc: Npc, killer: Player | undefined, cause: number): void {
    if (npc.leaving || !npc.isSpawned) return;
    this.seating.unseat(npc);
    npc.health = 0;
    this.calm(npc);
    this.reports.sendSync(npc);
    if (npc.isSpawned)
      this.reports.send(npc, packets.Death, { killer: killer?.exists ? killer.id : NO_ID, reason: cause });
  }

  begin<T extends Task>(npc: Npc, task: T): T {
    npc.begin(task, this.context.clock.now());
    return task;
  }

  private lastFreeId(): number {
    const { players, settings } = this.context.needs;
    let id = settings.maxPlayers - 1;
    while (players.byId(id)) id--;
    return id;
  }

  private checkName(name: string, script: Owner): void {
    const { players } = this.context.needs;
    if (!players.isValidName(name)) throw new Error(`"${name}" is no name for a player`);
    const wanted = name.toLowerCase();
    for (const { name: taken, isNpc, leaving, maker } of players.all) {
      // In a reload the new script starts while the old one's NPCs are still there.
      const isGoing = isNpc && (leaving || script.replaces(maker));
      if (!isGoing && taken.toLowerCase() === wanted) throw new Error(`the name ${name} is taken`);
    }
  }

  /** Ends all that it is doing. */
  calm(npc: Npc): void {
    npc.arms.lower();
    npc.hold({ keys: 0, upDown: 0, leftRight: 0 });
    npc.end();
  }

  private forget(npc: Npc): void {
    this.context.publish(messages.OnNpcDestroy, npc);
    this.calm(npc);
    this.npcs.get(npc)?.();
    this.npcs.delete(npc);
    if (this.npcs.size > 0) return;
    this.beat?.cancel();
    this.beat = undefined;
  }

  private stepAll(): void {
    const nowMs = this.context.clock.now();
    for (const npc of [...this.npcs.keys()]) if (!npc.leaving) this.step(npc, nowMs);
  }

  private step(npc: Npc, nowMs: number): void {
    if (npc.spawnsOrdered > 0) this.spawn(npc);
    npc.spectating = false;
    if (npc.state === "spectating") this.spawn(npc);
    if (npc.health <= 0 && !npc.mind)
      this.kill(npc, npc.lastHurt?.issuer, npc.lastHurt?.cause ?? Hazard.members.Unknown);
    if (!npc.leaving) npc.mind?.step();
    if (npc.leaving) return;
    if (!npc.isSpawned) {
      npc.arms.lower();
      npc.end();
      return;
    }
    this.seating.ride(npc);
    const { task } = npc;
    const elapsedMs = nowMs - npc.steppedAtMs;
    npc.steppedAtMs = nowMs;
    if (npc.isPaused || (npc.frozen && !npc.followsOpenMp)) npc.halt();
    else if (task) {
      const outcome = task.step(elapsedMs);
      if (outcome !== undefined && npc.task === task) npc.end(outcome);
    }
    if (!npc.leaving && nowMs >= npc.armsDueMs) this.fighting.step(npc, nowMs);
    this.reports.sendSync(npc);
  }
}
