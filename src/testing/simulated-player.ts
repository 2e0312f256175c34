import type { DialogAnswer } from "../client/seen/prompts.ts";
import type { Conditions } from "../net/ports/memory-network.ts";
import type { PacketType } from "../protocol/packet-type.ts";
import type { Vector3 } from "../world/values.ts";
import type { Line } from "./line.ts";
import { PlayerView } from "./player-view.ts";

/** A vehicle out of `player.vehicles`, or its id. */
export type VehicleChoice = { readonly vehicle: number } | number;

/** An NPC out of `player.players`. */
export type NpcChoice = { readonly player: number };

export type HarmByNpc = Omit<Harm, "by"> & { readonly by: NpcChoice };

const idOf = (who: SimulatedPlayer | NpcChoice | undefined): number | undefined =>
  who && ("player" in who ? who.player : who.id);

export interface Harm {
  /** By default nobody. */
  readonly by?: SimulatedPlayer;
  /** A weapon, or another cause such as 54, a fall. */
  readonly weapon?: number;
}

/** @internal */
export interface Stage {
  /** Lets time pass until `isDone`, and then until all that followed from it has arrived. */
  play(doing: string, isDone: () => boolean): Promise<void>;
}

/**
 * A player whose game is simulated. Each action goes through the real codecs and filters, and resolves when it is done
 * and the server's answer has arrived. One that an honest game would not allow throws; `send` is the way to cheat.
 */
export class SimulatedPlayer extends PlayerView {
  /** @internal */
  constructor(
    line: Line,
    private readonly stage: Stage,
  ) {
    super(line);
  }

  /** Steps to a class in class selection. */
  selectClass(classId: number): Promise<void> {
    return this.act("select a class", () => this.client.life.selectClass(classId));
  }

  /** Presses "spawn", after stepping to `classId` if given. For a dead player it waits for the respawn. */
  async spawn(classId?: number): Promise<void> {
    if (this.phase === "dead") await this.stage.play(`${this.name} to respawn`, () => this.phase !== "dead");
    if (classId !== undefined) await this.selectClass(classId);
    await this.act("spawn", () => this.client.life.spawn());
  }

  chat(text: string): Promise<void> {
    return this.act("chat", () => this.client.chat(text));
  }

  /** Types a command, such as `"/car infernus"`. */
  command(text: string): Promise<void> {
    return this.act("type a command", () => this.client.command(text));
  }

  /** Answers the open dialog: by default with the left button and the first row. */
  answerDialog(answer?: DialogAnswer): Promise<void> {
    return this.act("answer the dialog", () => this.client.prompts.answerDialog(answer));
  }

  /** Chooses a row of the open menu, or with undefined closes it. */
  answerMenu(row: number | undefined): Promise<void> {
    const { prompts } = this.client;
    return this.act("answer the menu", () => (row === undefined ? prompts.exitMenu() : prompts.chooseMenuRow(row)));
  }

  /** Clicks one of `textDraws`, or with undefined presses Escape. */
  clickTextDraw(textDraw: { readonly textDraw: number } | undefined): Promise<void> {
    const { screen } = this.client;
    return this.act("click", () => (textDraw ? screen.clickTextDraw(textDraw.textDraw) : screen.cancelSelection()));
  }

  /** Runs there in a straight line. `speed` is in metres a second, by default 5. */
  walkTo(position: Vector3, { speed }: { speed?: number } = {}): Promise<void> {
    return this.act("walk", () => this.client.movement.walkTo(position, speed));
  }

  /** Drives there in a straight line. `speed` is in metres a second, by default 20. The engine must run. */
  driveTo(position: Vector3, { speed }: { speed?: number } = {}): Promise<void> {
    return this.act("drive", () => this.client.movement.driveTo(position, speed));
  }

  /** Walks to a vehicle and gets in. Seat 0 is the driver's. */
  enterVehicle(vehicle: VehicleChoice, seat = 0): Promise<void> {
    const id = typeof vehicle === "number" ? vehicle : vehicle?.vehicle;
    return this.act("enter the vehicle", () => this.client.movement.enterVehicle(id, seat));
  }

  exitVehicle(): Promise<void> {
    return this.act("leave the vehicle", () => this.client.movement.exitVehicle());
  }

  /** Goes through one of the game's own doors, such as a shop's, and comes out at `position` in `interior`. */
  useDoor(position: Vector3, interior: number): Promise<void> {
    return this.act("use a door", () => this.client.useDoor(position, interior));
  }

  /** Goes to one of `pickups` and takes it. */
  pickUp({ pickup }: { readonly pickup: number }): Promise<void> {
    return this.act("take the pickup", () => this.client.pickUp(pickup));
  }

  /** Presses keys, given as bits of the SDK's `Key`, and lets go of them. */
  async press(keys: number): Promise<void> {
    const extraKey = [65536, 131072, 262144].findIndex((bit) => keys & bit) + 1;
    await this.act("press a key", () => this.client.hold({ keys: keys & 0xffff, extraKey }));
    await this.act("let go of a key", () => this.client.hold({}));
  }

  /** Fires once at a player, a vehicle or a point. By default it uses the gun in hand, or the first that they have. */
  shoot(
    target: SimulatedPlayer | Exclude<VehicleChoice, number> | Vector3,
    options?: { weapon?: number; bodyPart?: number },
  ): Promise<void>;
  /** Fires once at an NPC. */
  shoot(target: NpcChoice, options?: { weapon?: number; bodyPart?: number }): Promise<void>;
  shoot(
    target: SimulatedPlayer | NpcChoice | Exclude<VehicleChoice, number> | Vector3,
    options: { weapon?: number; bodyPart?: number } = {},
  ): Promise<void> {
    const named = target instanceof SimulatedPlayer ? { player: target.id } : target;
    // An NPC in a seat also names its vehicle.
    const aim = "player" in named ? { player: named.player } : named;
    return this.act("shoot", () => this.client.combat.shoot(aim, options));
  }

  /** Loses armour, then health, and dies if none is left. */
  takeDamage(amount: number, { by, weapon }?: Harm): Promise<void>;
  takeDamage(amount: number, harm: HarmByNpc): Promise<void>;
  takeDamage(amount: number, { by, weapon }: Harm | HarmByNpc = {}): Promise<void> {
    return this.act("take damage", () => this.client.combat.takeDamage(amount, { issuer: idOf(by), weapon }));
  }

  /** Dies. The game respawns them three seconds later. */
  die({ by, weapon }?: Harm): Promise<void>;
  die(harm: HarmByNpc): Promise<void>;
  die({ by, weapon }: Harm | HarmByNpc = {}): Promise<void> {
    return this.act("die", () => this.client.life.die(idOf(by), weapon));
  }

  /** Opens the game's menu: they stay connected, but report nothing. */
  pause(): Promise<void> {
    return this.act("pause", () => this.client.pause());
  }

  resume(): Promise<void> {
    return this.act("resume", () => this.client.resume());
  }

  quit(): Promise<void> {
    return this.act("quit", () => this.client.quit());
  }

  /** Vanishes without a goodbye. The server notices after its time-out. */
  crash(): void {
    this.line.cut();
  }

  /** Sends any packet from `ganton/protocol`, as a cheat would. What their game shows stays as it is. */
  send<In>(type: PacketType<In, unknown>, packet: NoInfer<In>): Promise<void> {
    return this.act("send a packet", () => this.client.send(type, packet));
  }

  /** Sends any bytes as one message, of which the first is its id. */
  sendRaw(bytes: Uint8Array): Promise<void> {
    return this.act("send bytes", () => this.client.wire.sendRaw(bytes));
  }

  /** Makes their line worse, or better. */
  setNetwork(conditions: Partial<Conditions>): void {
    Object.assign(this.line.port.conditions, conditions);
  }

  /** Holds up all their traffic for a while, and then lets it through at once. */
  lag(durationMs: number): void {
    this.line.port.stall(durationMs);
  }

  private async act(doing: string, begin: () => void): Promise<void> {
    this.line.catchUp();
    begin();
    await this.stage.play(`${this.name} to ${doing}`, () => !this.client.busy || this.phase === "dropped");
  }
}
