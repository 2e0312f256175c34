import type { Owner } from "../../core/entities/owner.ts";
import type { PlayerData } from "../../core/entities/player-data.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { LIMITS } from "../../protocol/constants.ts";
import * as packets from "../../protocol/index.ts";
import { Player } from "../players/player.ts";
import type { Players } from "../players/players.ts";
import { ORIGIN, quaternionOf } from "../space/geometry.ts";
import type { Motion } from "../space/motion.ts";
import { Sight } from "../space/sight.ts";
import type { Vector3 } from "../values.ts";
import { Lifetime } from "./body/lifetime.ts";
import * as messages from "./messages.ts";
import { CARRIAGE_MODEL_BY_ENGINE, CARRIAGES_PER_TRAIN, isCarriageModel, isSeatShared } from "./models/model.ts";
import { Rider, type VehicleOrder } from "./rider.ts";
import { sendVehicle } from "./sync/stream-in.ts";
import { Condition, type Spawn, Vehicle, type VehicleServices } from "./vehicle.ts";
import { VehicleIds } from "./vehicle-ids.ts";

export type VehiclesContext = ModuleContext<
  { readonly wreckRespawnMs: number },
  { readonly players: Players; readonly motion: Motion }
>;

/** A priority for what must stay readable in the callbacks of scripts. */
export const AFTER_SCRIPTS: number = -Number.MAX_VALUE;

const TIME_TO_FOLLOW_MS = 500;

function isVisible(viewer: Player, { exists, isLive, virtualWorld, model }: Vehicle): boolean {
  return exists && isLive && !viewer.leaving && virtualWorld === viewer.virtualWorld && !isCarriageModel(model);
}

/** The server's vehicles: their lives, who sees them, who sits in them and what they tow. */
export class Vehicles implements VehicleServices {
  readonly sight: Sight<Player, Vehicle>;
  readonly riders: PlayerData<Rider>;
  readonly lifetime: Lifetime;
  private readonly ids = new VehicleIds();
  private readonly players: Players;
  /** The script for which each vehicle that is not live yet was numbered. */
  private readonly drafters = new WeakMap<Vehicle, Owner>();

  constructor(private readonly context: VehiclesContext) {
    this.players = context.needs.players;
    this.lifetime = new Lifetime(context, (vehicle) => this.respawn(vehicle));
    this.riders = context.playerData((player) => new Rider(player));
    this.sight = new Sight<Player, Vehicle>({
      radius: this.players.streamRadius,
      capacity: LIMITS.streamedVehicles,
      isVisible: (viewer, vehicle) => isVisible(viewer, vehicle) || this.isAboutToFollow(viewer, vehicle),
      pinned: (viewer) => {
        const { vehicle } = this.riders.of(viewer);
        const { watched } = viewer;
        // A game loses track of one whom it watches if it lacks their vehicle.
        const inView = watched instanceof Player && watched.exists ? this.riders.of(watched).vehicle : watched;
        return [vehicle, vehicle?.trailer, inView].flatMap((each) => (each instanceof Vehicle ? each.head : []));
      },
      show: (viewer, vehicle) => {
        sendVehicle(viewer, vehicle, (other) => this.sight.sees(viewer, other));
        for (const cab of [vehicle.cab, vehicle]) if (cab?.trailer) this.riders.of(viewer).noteOrder(cab.id, "trailer");
        context.publish(messages.OnVehicleStreamIn, vehicle, viewer);
      },
      hide: (viewer, vehicle) => {
        this.streamOut(viewer, vehicle);
        context.publish(messages.OnVehicleStreamOut, vehicle, viewer);
      },
    });
  }

  /** Carriages apart. A `script` that is starting sees its own, and none that will go with its old instance. */
  all(script?: Owner): Vehicle[] {
    return [...this.ids.poolFor(script).values()].filter((vehicle) => vehicle.exists && vehicle.head === vehicle);
  }

  byId(id: number, script?: Owner): Vehicle | undefined {
    const vehicle = this.ids.poolFor(script).get(id);
    return vehicle?.exists ? vehicle : undefined;
  }

  sees(player: Player, vehicle: Vehicle): boolean {
    return this.sight.sees(player, vehicle.head) || !player.isViewer;
  }

  viewersOf(vehicle: Vehicle): readonly Player[] {
    return this.sight.viewersOf(vehicle.head);
  }

  /** Streams a vehicle in ahead of the next pass, if the player may see it at all. Handlers run. */
  showAtOnce(player: Player, { head }: Vehicle): void {
    if (player.isViewer && isVisible(player, head)) this.sight.show(player, head);
  }

  /** Whether a rider or their vehicle has only just changed world, so that the other may still be sent after. */
  private isAboutToFollow(viewer: Player, vehicle: Vehicle): boolean {
    if (!this.players.conventions.ridersMayFollow || viewer.leaving || !vehicle.exists) return false;
    const sinceMs = this.context.clock.now() - Math.max(viewer.relocatedAtMs, vehicle.changedWorldAtMs);
    return this.riders.of(viewer).vehicle?.head === vehicle && sinceMs < TIME_TO_FOLLOW_MS;
  }

  /** The vehicle that a client means by an id, if it has that one streamed in and is not speaking of an earlier one. */
  meantBy(player: Player, id: number): Vehicle | undefined {
    const vehicle = this.byId(id);
    if (vehicle === undefined || !this.sees(player, vehicle)) return undefined;
    return this.riders.of(player).awaitsOrder(vehicle.head.id, "removal") ? undefined : vehicle;
  }

  /** Sends to all who have the vehicle. With `order`, their reports of that value do not count until it has arrived. */
  tell<Out>(
    vehicle: Vehicle,
    type: packets.PacketType<unknown, Out>,
    packet: NoInfer<Out>,
    order?: VehicleOrder,
  ): void {
    const viewers = this.viewersOf(vehicle);
    this.players.sendToEach(viewers, type, packet);
    if (order) for (const viewer of viewers) this.riders.of(viewer).noteOrder(vehicle.id, order);
  }

  create(spawn: Spawn, virtualWorld: number, script?: Owner): Vehicle {
    const adopted = this.ids.takeAdoptable(spawn, script);
    if (adopted && script) return this.adopt(adopted, spawn, script);
    const { entities, clock } = this.context;
    const vehicle = new Vehicle(entities, this, spawn, clock.now());
    const model = CARRIAGE_MODEL_BY_ENGINE[spawn.model];
    const carriage = (): Vehicle => new Vehicle(entities, this, { ...spawn, model: model as number }, clock.now());
    if (model !== undefined) vehicle.carriages = Array.from({ length: CARRIAGES_PER_TRAIN }, carriage);
    for (const part of vehicle.parts) Object.assign(part, { head: vehicle, virtualWorld });
    try {
      this.ids.assign(vehicle, script);
      this.sight.grid.update(vehicle);
      if (script?.state === "starting") this.draft(vehicle, script);
      else this.goLive(vehicle);
      return script?.own(vehicle) ?? vehicle;
    } catch (error) {
      vehicle.destroy();
      throw error;
    }
  }

  takeLeave({ head }: Vehicle): void {
    if (this.players.conventions.destroyStreamsOut) this.sight.hideFromAll(head);
  }

  remove(vehicle: Vehicle): void {
    const viewers = this.sight.viewersOf(vehicle);
    this.ids.release(vehicle, this.drafters.get(vehicle.head));
    this.withdraw(vehicle);
    this.sight.grid.remove(vehicle);
    for (const part of vehicle.head.parts) part.destroy();
    if (vehicle.isLive) this.context.publish(messages.OnVehicleDisplaced, vehicle.id, vehicle.position, viewers);
  }

  /** Takes note of where a vehicle is, without telling anyone. */
  track(vehicle: Vehicle, position: Vector3): void {
    vehicle.position = position;
    for (const carriage of vehicle.carriages) this.track(carriage, position);
    // A passenger who has paused reports nothing, and goes along all the same.
    if (vehicle.occupants.size > (vehicle.driver ? 1 : 0))
      for (const [player, seat] of vehicle.occupants) if (seat > 0) this.players.track(player, position);
    if (vehicle.head === vehicle) this.sight.grid.update(vehicle);
  }

  /** Orders a vehicle elsewhere, with all who are in it. */
  place(vehicle: Vehicle, position: Vector3): void {
    const from = vehicle.position;
    this.track(vehicle, position);
    vehicle.condition.isOnTrack = false;
    this.tell(vehicle, packets.SetVehiclePosition, { vehicle: vehicle.id, position }, "position");
    this.context.publish(messages.OnVehicleRelocated, vehicle, true);
    if (!vehicle.isLive) return;
    this.context.publish(messages.OnVehicleDisplaced, vehicle.id, from, this.viewersOf(vehicle));
    for (const occupant of vehicle.parts.flatMap(({ occupants }) => [...occupants.keys()]))
      this.players.noteTeleport(occupant, position);
    // The steps of a move are left to the regular passes.
    if (vehicle.move === undefined) this.review(vehicle);
  }

  setVirtualWorld({ head }: Vehicle, virtualWorld: number): void {
    for (const part of head.parts) part.virtualWorld = virtualWorld;
    head.changedWorldAtMs = this.context.clock.now();
    this.sight.grid.update(head);
    this.review(head);
    this.context.publish(messages.OnVehicleRelocated, head, false);
  }

  setInterior(vehicle: Vehicle, interior: number): void {
    for (const part of vehicle.parts) part.interior = interior;
    this.tell(vehicle, packets.SetVehicleInterior, { vehicle: vehicle.id, interior });
    this.context.publish(messages.OnVehicleRelocated, vehicle, false);
  }

  setAngle(vehicle: Vehicle, angle: number): void {
    vehicle.rotation = quaternionOf(angle);
    this.tell(vehicle, packets.SetVehicleAngle, { vehicle: vehicle.id, angle: angle % 360 }, "angle");
    this.context.publish(messages.OnVehicleRelocated, vehicle, true);
  }

  respawn({ head: vehicle }: Vehicle): void {
    const { publish, clock, needs } = this.context;
    const from = vehicle.position;
    const viewers = this.viewersOf(vehicle);
    for (const part of vehicle.parts) {
      const { position, angle, interior } = part.spawn;
      needs.motion.cancel(part);
      this.withdraw(part);
      Object.assign(part, { position, interior, rotation: quaternionOf(angle), velocity: ORIGIN });
      part.condition = new Condition(part.spawn, clock.now());
    }
    this.track(vehicle, vehicle.position);
    this.review(vehicle);
    if (vehicle.isLive) publish(messages.OnVehicleDisplaced, vehicle.id, from, viewers);
    for (const viewer of viewers) if (vehicle.exists) publish(messages.OnVehicleStreamOut, vehicle, viewer);
    if (vehicle.exists) publish(messages.OnVehicleSpawn, vehicle);
  }

  /** Takes note of a player's seat, which whoever had it loses, without telling anyone. */
  seat(player: Player, vehicle: Vehicle, seat: number): void {
    const rider = this.riders.of(player);
    if (rider.vehicle === vehicle && rider.seat === seat) return;
    const former = isSeatShared(vehicle.model, seat) ? undefined : vehicle.occupantOf(seat);
    for (const each of [player, former]) if (each) this.unseat(each);
    rider.end("entry");
    rider.vehicle = vehicle;
    rider.seat = seat;
    rider.surfing = undefined;
    vehicle.occupants.set(player, seat);
    if (seat === 0) vehicle.driver = vehicle.lastDriver = player;
    this.noteSeatChange(vehicle);
  }

  unseat(player: Player): void {
    const rider = this.riders.of(player);
    const { vehicle } = rider;
    if (vehicle === undefined) return;
    Object.assign(rider, { vehicle: undefined, isDriveBy: false, namedTrailer: 0 });
    rider.end("exit");
    vehicle.occupants.delete(player);
    if (vehicle.driver === player) {
      vehicle.driver = undefined;
      for (const each of [vehicle, vehicle.trailer]) if (each) each.condition.rolledAtMs = this.context.clock.now();
    }
    this.noteSeatChange(vehicle);
    const { head } = vehicle;
    // Later, because the player may only be changing seats.
    if (head.isAbandoned) this.context.defer(() => head.isAbandoned && head.abandon());
  }

  /** Takes note of what a vehicle tows, without telling anyone. */
  link(cab: Vehicle, trailer: Vehicle | undefined): void {
    const old = cab.trailer;
    if (old === trailer) return;
    if (trailer?.cab) trailer.cab.trailer = undefined;
    cab.trailer = trailer;
    if (old) old.cab = undefined;
    if (trailer) trailer.cab = cab;
    for (const each of [old, trailer]) if (each && cab.driver) this.lifetime.noteUse(each);
  }

  /** Orders a vehicle to let go of its trailer. */
  unhitch(cab: Vehicle | undefined): void {
    if (cab?.trailer === undefined) return;
    this.link(cab, undefined);
    cab.condition.isUnhitching = true;
    this.tell(cab, packets.DetachTrailer, { vehicle: cab.id }, "trailer");
  }

  private noteSeatChange(vehicle: Vehicle): void {
    for (const each of new Set([vehicle, vehicle.head, vehicle.trailer])) if (each) this.lifetime.noteUse(each);
  }

  private draft(vehicle: Vehicle, script: Owner): void {
    this.drafters.set(vehicle, script);
    script.whenRunning(() => {
      this.drafters.delete(vehicle);
      if (!vehicle.exists) return;
      if (this.ids.confirm(vehicle)) return this.goLive(vehicle);
      vehicle.destroy();
      throw new RangeError("A vehicle was destroyed, because the last ids were taken while its script was starting");
    });
  }

  private adopt(vehicle: Vehicle, spawn: Spawn, script: Owner): Vehicle {
    script.whenRunning(() => {
      if (vehicle.exists) Object.assign(script.own(vehicle), { spawn, isAbandoned: false });
    });
    return vehicle;
  }

  private goLive(vehicle: Vehicle): void {
    for (const part of vehicle.parts) part.isLive = true;
    this.review(vehicle);
  }

  /** Has those who see a vehicle, and those near it, choose anew what they see. */
  private review(vehicle: Vehicle): void {
    for (const viewer of this.viewersOf(vehicle)) this.players.requestView(viewer);
    if (vehicle.isLive) this.players.requestViewsNear(vehicle);
  }

  /** Takes a vehicle from every game, and everyone and everything off it. No handler runs meanwhile. */
  private withdraw(vehicle: Vehicle): void {
    this.unhitch(vehicle.cab);
    this.unhitch(vehicle);
    for (const viewer of this.sight.viewersOf(vehicle)) this.streamOut(viewer, vehicle);
    for (const occupant of [...vehicle.occupants.keys()]) this.unseat(occupant);
    this.sight.forgetItem(vehicle);
    vehicle.respawnTimer?.cancel();
  }

  private streamOut(viewer: Player, vehicle: Vehicle): void {
    const rider = this.riders.of(viewer);
    viewer.send(packets.VehicleStreamOut, { vehicle: vehicle.id });
    rider.noteOrder(vehicle.id, "removal");
    if (rider.vehicle?.head !== vehicle) return;
    this.unseat(viewer);
    rider.begin("seat");
  }
}
