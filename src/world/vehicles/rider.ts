import type { Player } from "../players/player.ts";
import type { Vehicle } from "./vehicle.ts";

const ORDER_KINDS = { removal: 0, position: 1, angle: 2, health: 3, trailer: 4, seat: 5 } as const;

/** What the server can tell a client about a vehicle, and the client reports too. */
export type VehicleOrder = keyof typeof ORDER_KINDS;

/** What a player has to do with vehicles. */
export class Rider {
  vehicle: Vehicle | undefined = undefined;
  seat = 0;
  isDriveBy = false;
  isCuffed = false;
  isInModShop = false;
  /** The trailer in their last driver sync, or 0. */
  namedTrailer = 0;
  surfing: Vehicle | undefined = undefined;
  cameraTarget: Vehicle | undefined = undefined;
  /** Since when, and until when, their game has been claiming a seat that someone else has. */
  intrusion = { sinceMs: 0, lastMs: Number.NEGATIVE_INFINITY };
  /** By vehicle id, not by vehicle: a report on its way cannot know that the id has passed to another. */
  private readonly marks = new Map<number, number>();
  private lastMark = 0;

  constructor(private readonly player: Player) {}

  /** Call after sending the order. Until it has arrived, the client's reports of that value are out of date. */
  noteOrder(id: number, order: VehicleOrder): void {
    this.forgetArrivedOrders();
    this.lastMark = this.player.connection.mark();
    this.marks.set(id * 8 + ORDER_KINDS[order], this.lastMark);
  }

  awaitsOrder(id: number, order: VehicleOrder): boolean {
    this.forgetArrivedOrders();
    const mark = this.marks.size === 0 ? undefined : this.marks.get(id * 8 + ORDER_KINDS[order]);
    return mark !== undefined && !this.player.connection.hasAcknowledged(mark);
  }

  /** Whether they have been given their seat by an order that has yet to arrive. */
  get awaitsSeat(): boolean {
    return this.vehicle !== undefined && this.awaitsOrder(this.vehicle.id, "seat");
  }

  private forgetArrivedOrders(): void {
    if (this.marks.size > 0 && this.player.connection.hasAcknowledged(this.lastMark)) this.marks.clear();
  }
}
