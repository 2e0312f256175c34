import type { Vector3 } from "../protocol/index.ts";
import type { GameClient } from "./client.ts";
import { distanceBetween } from "./geometry.ts";

export interface BotHabits {
  readonly drives: boolean;
  /** Typed once, after the first spawn, if the bot drives. */
  readonly command?: string;
  readonly random: () => number;
  /** The vehicles that bots of one herd have picked, so that no two go for the same. */
  readonly claims: Set<number>;
}

const WALK_RADIUS_METRES = 30;
const DRIVE_RADIUS_METRES = 120;
const FURTHEST_VEHICLE_METRES = 60;
const SPAWN_RETRY_MS = 2000;
/** A vehicle that the command made needs a moment to stream in. */
const COMMAND_WAIT_MS = 1500;

/** Plays a client like an aimless but honest player, around where it spawned. */
export class Bot {
  private home: Vector3 | undefined;
  private hasTyped = false;
  private restsUntilMs = 0;

  constructor(
    readonly client: GameClient,
    private readonly habits: BotHabits,
  ) {}

  /** Begins the next thing, if the last is done. Call it a few times a second. */
  think(nowMs: number): void {
    const { client, habits } = this;
    const { character, movement } = client;
    if (character.phase !== "playing") this.home = undefined;
    if (client.busy || nowMs < this.restsUntilMs) return;
    client.wire.nowMs = nowMs;
    if (character.phase === "selecting") {
      this.restsUntilMs = nowMs + SPAWN_RETRY_MS;
      client.life.spawn();
    } else if (character.phase !== "playing" || character.frozen) return;
    else if (habits.drives && habits.command && !this.hasTyped) {
      this.hasTyped = true;
      this.restsUntilMs = nowMs + COMMAND_WAIT_MS;
      client.command(habits.command);
    } else if (movement.canDrive) movement.driveTo(this.placeWithin(DRIVE_RADIUS_METRES));
    else if (character.vehicle) movement.exitVehicle();
    else if (!habits.drives || !this.takeVehicle()) movement.walkTo(this.placeWithin(WALK_RADIUS_METRES));
    client.wire.wake();
  }

  private placeWithin(radius: number): Vector3 {
    this.home ??= this.client.character.position;
    const { x, y, z } = this.home;
    const [turn, distance] = [this.habits.random() * 2 * Math.PI, Math.sqrt(this.habits.random()) * radius];
    return { x: x + Math.cos(turn) * distance, y: y + Math.sin(turn) * distance, z };
  }

  private takeVehicle(): boolean {
    const { character, vehicles, movement } = this.client;
    const { claims } = this.habits;
    // One that it claimed before and is not in has refused it, and stays claimed.
    const [nearest] = [...vehicles.values()]
      .filter(({ vehicle, params }) => !claims.has(vehicle) && params?.locked !== 1)
      .map(({ vehicle, position }) => ({ vehicle, distance: distanceBetween(position, character.position) }))
      .sort((one, other) => one.distance - other.distance);
    if (!nearest || nearest.distance > FURTHEST_VEHICLE_METRES) return false;
    claims.add(nearest.vehicle);
    movement.enterVehicle(nearest.vehicle, 0);
    return true;
  }
}
