import Type, { type Static } from "typebox";
import {
  type CheatAction,
  defineModule,
  distance,
  type ModuleContext,
  type ModuleDefinition,
  OnPlayerStateChange,
  OnPlayerTeleported,
  OnVehicleDisplaced,
  type Player,
  type PlayerData,
  Priority,
  type Vehicles,
  vehiclesModule,
} from "../module-api/index.ts";
import type { Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import { actionSetting, type BuiltInChecks, CHECKING, checksModule, UNOCCUPIED_VEHICLES } from "./checks-module.ts";
import { FormerPlaces, Lag } from "./former-places.ts";
import { canHaveResurfaced, canHaveRolled } from "./record/rolling.ts";

const NAME = "unoccupiedVehicles";

const Options = Type.Object({
  limit: Type.Integer({
    default: 5,
    minimum: 1,
    maximum: 2000,
    description: "At this many different vehicles in the window, it acts.",
  }),
  windowMs: Type.Integer({ default: 1000, minimum: 1, description: "How long an update is remembered." }),
  action: actionSetting({ ...UNOCCUPIED_VEHICLES, description: "What happens at the limit." }, NAME, [
    "ban",
    "kick",
    "drop",
    "log",
  ]),
  nearbyRadius: Type.Number({
    default: 120,
    minimum: 0,
    description:
      "A vehicle that is this near the sender, in metres, both before and after an update is not counted. Any other " +
      "update is dropped, and counted unless the vehicle can have rolled or fallen to the sender. With 0, every " +
      "vehicle counts, and those under the limit pass.",
  }),
});

type Context = ModuleContext<Static<typeof Options>, { readonly vehicles: Vehicles; readonly checks: BuiltInChecks }>;
type Update = packets.Incoming<typeof packets.UnoccupiedSync>;

class Sender {
  /** When each counted vehicle was last updated, oldest first. */
  readonly counted = new Map<number, number>();
  readonly formerPlaces = new FormerPlaces();
  readonly lag: Lag;
  /** Where their own game last said they were. After a teleport, `player.position` is ahead of it. */
  reported: Vector3 | undefined = undefined;

  constructor(player: Player) {
    this.lag = new Lag(player.connection);
  }
}

class UnoccupiedCheck {
  private readonly senders: PlayerData<Sender>;
  /** By id, because a destroyed vehicle has former places too. */
  private readonly vehiclePlaces = new Map<number, FormerPlaces>();

  constructor(private readonly context: Context) {
    this.senders = context.playerData((player) => new Sender(player));
    if (context.options.nearbyRadius > 0) this.followMoves();
  }

  private get action(): CheatAction {
    return this.context.options.action ?? this.context.needs.checks.defaultOf(NAME);
  }

  admits(player: Player, update: Update): boolean {
    return this.isInnocent(player, update) || this.action === "log";
  }

  private isInnocent(player: Player, update: Update): boolean {
    const { options, needs } = this.context;
    if (options.nearbyRadius === 0) return this.count(player, update.vehicle);
    const vehicle = needs.vehicles.get(update.vehicle);
    const stored = vehicle?.position;
    const endsNear = this.isNear(player.position, update.position);
    if (stored && endsNear && (this.isNear(player.position, stored) || canHaveResurfaced(stored, update.position)))
      return true;
    if (needs.checks.named[NAME].isExempt(player)) return true;
    if (this.wasNearLately(player, update, stored)) return false;
    if (vehicle && endsNear && needs.vehicles.sees(player, vehicle) && canHaveRolled(vehicle, update.position)) {
      this.putRight(player, update.vehicle);
      return false;
    }
    const isFirst = !this.isCounted(player, update.vehicle);
    if (this.count(player, update.vehicle) && isFirst) this.putRight(player, update.vehicle);
    return false;
  }

  private isNear(a: Vector3, b: Vector3): boolean {
    return distance(a, b) <= this.context.options.nearbyRadius;
  }

  /** Whether the update was honest when it was sent, before the server moved the player or the vehicle. */
  private wasNearLately(player: Player, update: Update, stored: Vector3 | undefined): boolean {
    const { formerPlaces, lag, reported } = this.senders.of(player);
    const sinceMs = lag.horizonMs(this.context.clock.now());
    const vehicleWas = [stored, ...(this.vehiclePlaces.get(update.vehicle)?.leftSince(sinceMs) ?? [])];
    return [player.position, reported, ...formerPlaces.leftSince(sinceMs)].some(
      (from) =>
        from && this.isNear(from, update.position) && vehicleWas.some((place) => place && this.isNear(from, place)),
    );
  }

  private isCounted(player: Player, vehicle: number): boolean {
    const { clock, options } = this.context;
    return clock.now() - (this.senders.of(player).counted.get(vehicle) ?? Number.NEGATIVE_INFINITY) <= options.windowMs;
  }

  /** Returns whether the player is still under the limit, or pardoned. */
  private count(player: Player, vehicle: number): boolean {
    const { limit, windowMs } = this.context.options;
    const { counted } = this.senders.of(player);
    const nowMs = this.context.clock.now();
    counted.delete(vehicle);
    counted.set(vehicle, nowMs);
    for (const [id, atMs] of counted) {
      if (nowMs - atMs <= windowMs && counted.size <= limit) break;
      counted.delete(id);
    }
    if (counted.size < limit) return true;
    const evidence = { vehicles: [...counted.keys()], windowMs };
    const reason = `moved ${counted.size} unoccupied vehicles within ${windowMs} ms`;
    return !this.context.needs.checks.named[NAME].report(player, evidence, { action: this.action, reason });
  }

  /** Otherwise a car that has honestly rolled away in the sender's game would be reported, and counted, for ever. */
  private putRight(player: Player, id: number): void {
    if (this.action === "log") return;
    const { vehicles } = this.context.needs;
    const vehicle = vehicles.meantBy(player, id);
    if (vehicle && !vehicle.driver) vehicles.resendPosition(player, vehicle);
  }

  private followMoves(): void {
    const { subscribe, onAccepted, clock } = this.context;
    const noteReport = (player: Player, { position }: { position: Vector3 }): void => {
      this.senders.of(player).reported = position;
    };
    const noteJump = (player: Player): void => {
      const { formerPlaces, reported, lag } = this.senders.of(player);
      if (reported) formerPlaces.add(reported, clock.now());
      lag.noteOrder(clock.now());
    };
    onAccepted(packets.OnFootSync, noteReport, Priority.High);
    onAccepted(packets.DriverSync, noteReport, Priority.High);
    onAccepted(packets.PassengerSync, noteReport, Priority.High);
    subscribe(OnPlayerTeleported, noteJump);
    subscribe(
      OnPlayerStateChange,
      (player, state) => void ((state === "spawned" || state === "spectating") && noteJump(player)),
    );
    subscribe(OnVehicleDisplaced, (id, from, viewers) => {
      const places = this.vehiclePlaces.get(id) ?? new FormerPlaces();
      this.vehiclePlaces.set(id, places);
      places.add(from, clock.now());
      for (const viewer of viewers) this.senders.of(viewer).lag.noteOrder(clock.now());
    });
  }
}

export const unoccupiedVehiclesModule: ModuleDefinition = defineModule({
  name: NAME,
  description: "Catches players who move many driverless vehicles that are not near them.",
  options: Options,
  needs: { vehicles: vehiclesModule, checks: checksModule },
  setup(context): void {
    const check = new UnoccupiedCheck(context);
    context.onIncoming(packets.UnoccupiedSync, (player, update) => check.admits(player, update), CHECKING);
  },
});
