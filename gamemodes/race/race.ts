import { type Player, server, sleep, Vehicle, VehicleModel } from "ganton/sdk";
import { CHECKPOINTS, GRID, GRID_ANGLE, PADDOCK } from "./track.ts";

const ENTRY_MS = 10_000;
const TIME_LIMIT_MS = 120_000;

interface Racer {
  readonly car: Vehicle;
  readonly gridSlot: number;
  passed: number;
}

/** One race, from its first entry until its last racer is out. */
export class Race {
  phase: "open" | "countdown" | "running" | "over" = "open";
  private readonly racers = new Map<Player, Racer>();
  private startedAtMs = 0;
  private finishers = 0;

  /** Puts the player on the grid, or says why not. */
  enter(player: Player): void {
    const taken = [...this.racers.values()].map(({ gridSlot }) => gridSlot);
    const gridSlot = GRID.findIndex((_position, slot) => !taken.includes(slot));
    if (this.racers.has(player)) player.message("You are in the race already.");
    else if (this.phase !== "open" || gridSlot < 0) player.message("Wait for the next race.");
    else {
      const car = Vehicle.create({ model: VehicleModel.Banshee, position: GRID[gridSlot], angle: GRID_ANGLE });
      this.racers.set(player, { car, gridSlot, passed: 0 });
      player.putInVehicle(car);
      player.setControllable(false);
    }
  }

  async run(): Promise<void> {
    await sleep(ENTRY_MS);
    if (this.racers.size === 0) return;
    this.phase = "countdown";
    for (const count of ["3", "2", "1"]) {
      for (const player of this.racers.keys()) player.showGameText(count, 1000);
      await sleep(1000);
    }
    if (this.racers.size === 0) return;
    this.start();
    await sleep(TIME_LIMIT_MS);
    for (const player of this.racers.keys()) {
      player.message("Time is up.");
      this.remove(player);
    }
  }

  reachCheckpoint(player: Player): void {
    const racer = this.racers.get(player);
    if (!racer || player.vehicle !== racer.car) return;
    racer.passed++;
    if (racer.passed < CHECKPOINTS.length) showCheckpoint(player, racer.passed);
    else this.finish(player);
  }

  /** Undoes all that the race did to the player. */
  remove(player: Player): void {
    const racer = this.racers.get(player);
    if (!racer) return;
    this.racers.delete(player);
    if (this.racers.size === 0) this.phase = "over";
    racer.car.destroy();
    player.disableRaceCheckpoint();
    player.setControllable(true);
    if (player.isSpawned) player.setPosition(PADDOCK);
  }

  private start(): void {
    this.phase = "running";
    this.startedAtMs = Date.now();
    for (const player of this.racers.keys()) {
      player.showGameText("~g~Go!", 1000);
      player.setControllable(true);
      showCheckpoint(player, 0);
    }
  }

  private finish(player: Player): void {
    const place = ++this.finishers;
    const seconds = (Date.now() - this.startedAtMs) / 1000;
    server.broadcast(`${place}. ${player.name}, ${seconds.toFixed(1)} s`);
    if (place === 1) player.setScore(player.score + 1);
    this.remove(player);
  }
}

function showCheckpoint(player: Player, index: number): void {
  const next = CHECKPOINTS.at(index + 1);
  player.setRaceCheckpoint({ position: CHECKPOINTS[index], next, kind: next ? "normal" : "finish", radius: 10 });
}
