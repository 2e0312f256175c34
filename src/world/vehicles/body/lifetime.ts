// When a vehicle dies, and when it respawns.
import type { ModuleContext } from "../../../core/modules/module.ts";
import type { Player } from "../../players/player.ts";
import type { Players } from "../../players/players.ts";
import { distance } from "../../space/geometry.ts";
import { OnVehicleDeath } from "../messages.ts";
import { runsOnRails } from "../models/model.ts";
import type { Vehicle } from "../vehicle.ts";

type Context = ModuleContext<{ readonly wreckRespawnMs: number }, { readonly players: Players }>;

export class Lifetime {
  constructor(
    private readonly context: Context,
    private readonly respawn: (vehicle: Vehicle) => void,
  ) {}

  /** With no `reporter`, the nearest player is named. */
  wreck(vehicle: Vehicle, reporter?: Player): void {
    const { condition, head } = vehicle;
    if (condition.isWrecked) return;
    const waitsForDriver = this.context.needs.players.conventions.wrecksWaitForDriver;
    condition.isWrecked = true;
    condition.untoldDeath = { reporter };
    condition.respawnsAtOnce = waitsForDriver && condition.usedAtMs === undefined;
    if (waitsForDriver && head.isInUse) return;
    this.noteUse(head);
    this.tellDeath(vehicle);
  }

  /** Starts the wait for its respawn afresh. */
  noteUse(vehicle: Vehicle): void {
    vehicle.condition.usedAtMs = this.context.clock.now();
    this.plan(vehicle);
  }

  /** Call when anything has changed that its death or respawn depends on. No handler runs meanwhile. */
  plan(vehicle: Vehicle): void {
    vehicle.respawnTimer?.cancel();
    vehicle.respawnTimer = undefined;
    if (!vehicle.exists) return;
    const { clock } = this.context;
    const { health, isWrecked, untoldDeath } = vehicle.condition;
    const respawnAtMs = this.respawnTimeOf(vehicle);
    // Games report the end only of what they drive.
    if (health <= 0 && !isWrecked && !vehicle.driver) vehicle.respawnTimer = clock.after(0, () => this.wreck(vehicle));
    else if (isWrecked && untoldDeath && !vehicle.isInUse)
      vehicle.respawnTimer = clock.after(0, () => this.tellDeath(vehicle));
    else if (respawnAtMs !== undefined)
      vehicle.respawnTimer = clock.after(respawnAtMs - clock.now(), () => this.respawn(vehicle));
  }

  private respawnTimeOf(vehicle: Vehicle): number | undefined {
    const { usedAtMs, isWrecked, respawnsAtOnce } = vehicle.condition;
    if (usedAtMs === undefined || vehicle.isInUse) return undefined;
    if (isWrecked) return usedAtMs + (respawnsAtOnce ? 0 : this.context.options.wreckRespawnMs);
    if (vehicle.respawnDelayMs === undefined || runsOnRails(vehicle.model) || vehicle.cab?.driver) return undefined;
    return usedAtMs + vehicle.respawnDelayMs;
  }

  private tellDeath(vehicle: Vehicle): void {
    const named = vehicle.condition.untoldDeath?.reporter;
    const reporter = named && !named.leaving ? named : this.nearestTo(vehicle);
    vehicle.condition.untoldDeath = undefined;
    this.plan(vehicle);
    if (reporter) this.context.publish(OnVehicleDeath, vehicle, reporter);
  }

  private nearestTo({ position, virtualWorld }: Vehicle): Player | undefined {
    const isElsewhere = (player: Player): number => Number(player.virtualWorld !== virtualWorld);
    return [...this.context.needs.players.all]
      .filter(({ leaving }) => !leaving)
      .sort(
        (a, b) => isElsewhere(a) - isElsewhere(b) || distance(a.position, position) - distance(b.position, position),
      )[0];
  }
}
