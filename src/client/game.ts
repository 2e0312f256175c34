import { JOIN_REFUSALS, SERIAL_DIVISOR, VERSION_NUMBERS } from "../protocol/constants.ts";
import type { Outgoing, PacketType, Vector3 } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import { AnimationLibraries } from "./animations.ts";
import { SpectatorCamera } from "./camera.ts";
import { Character, type Controls, NO_CONTROLS } from "./character.ts";
import { Combat } from "./combat.ts";
import { distanceBetween } from "./geometry.ts";
import { Life } from "./life.ts";
import { Movement } from "./movement.ts";
import { Reports } from "./reports.ts";
import { Downloads } from "./seen/downloads.ts";
import { Objects, type SeenObject } from "./seen/objects.ts";
import { type KnownPlayer, knownPlayers, type StreamedPlayer, streamedPlayers } from "./seen/players.ts";
import { Prompts } from "./seen/prompts.ts";
import { Scenery } from "./seen/scenery.ts";
import { Screen } from "./seen/screen.ts";
import { type StreamedVehicle, streamedVehicles } from "./seen/vehicles.ts";
import { Wire, type WireOptions } from "./wire.ts";

const VERSION_TEXTS = { "0.3.7": "0.3.7", "0.3DL": "0.3.DL-R1" } as const;
const PICKUP_REACH_METRES = 1.2;
/** The one kind of pickup that is taken from a vehicle. */
const VEHICLE_PICKUP = 14;

/** The same for a name each time, and different between names, as two installations would be. */
function serialOf(name: string): string {
  let hash = 1n;
  for (const character of name) hash = (hash * 1099511628211n + BigInt(character.charCodeAt(0))) % 2n ** 144n;
  return ((hash + 2n ** 144n) * BigInt(SERIAL_DIVISOR)).toString(16).toUpperCase();
}

/** An honest player's game, above the transport: what it shows, and what the player can do in it. */
export class Game {
  readonly wire: Wire;
  /** Everyone else on the server, by id. */
  readonly players: ReadonlyMap<number, KnownPlayer>;
  readonly streamedPlayers: ReadonlyMap<number, StreamedPlayer>;
  readonly vehicles: ReadonlyMap<number, StreamedVehicle>;
  readonly scenery: Scenery;
  readonly screen: Screen;
  readonly prompts: Prompts;
  readonly downloads: Downloads;
  readonly character: Character;
  readonly movement: Movement;
  readonly life: Life;
  readonly reports: Reports;
  readonly combat: Combat;
  /** What the server said on joining. */
  settings: Outgoing<typeof packets.InitGame> | undefined;
  /** Why the server would not have this player. */
  joinRefusal: keyof typeof JOIN_REFUSALS | undefined;
  private readonly camera: SpectatorCamera;
  private readonly movingObjects: Objects;
  private readonly touchedPickups = new WeakSet<object>();

  constructor(name: string, options: WireOptions) {
    const wire = new Wire(options);
    this.wire = wire;
    this.players = knownPlayers(wire);
    const libraries = new AnimationLibraries(wire);
    this.vehicles = streamedVehicles(wire);
    this.streamedPlayers = streamedPlayers(wire, this.vehicles, libraries);
    this.movingObjects = new Objects(wire);
    this.scenery = new Scenery(wire);
    this.prompts = new Prompts(wire);
    this.downloads = new Downloads(wire);
    this.character = new Character(wire, name, libraries);
    this.screen = new Screen(wire, (id) => (id === this.character.id ? this.character : this.players.get(id))?.name);
    this.movement = new Movement(wire, this.character, this.vehicles);
    this.life = new Life(this);
    this.reports = new Reports(wire, this.character, this.movement, this.vehicles);
    this.combat = new Combat(this);
    this.camera = new SpectatorCamera(this);

    const set = wire.setterOf<Game>(this);
    const refusals = Object.keys(JOIN_REFUSALS) as (keyof typeof JOIN_REFUSALS)[];
    set(packets.InitGame, (settings) => ({ settings }));
    set(packets.JoinRefused, ({ reason }) => ({ joinRefusal: refusals.find((key) => JOIN_REFUSALS[key] === reason) }));
  }

  get objects(): ReadonlyMap<number, SeenObject> {
    return this.movingObjects.now();
  }

  /** Whether the player is in the middle of something, or has a change that the next sync will report. */
  get busy(): boolean {
    const { paused, unreported } = this.character;
    if (this.downloads.busy) return !paused;
    return !paused && (this.movement.busy || this.life.waiting || (unreported && this.reports.dueMs < Infinity));
  }

  /** Runs `handler` for each packet of a type, after the game has acted on it. Returns a function that ends that. */
  on<Out>(type: PacketType<unknown, Out>, handler: (packet: Out) => void): () => void {
    return this.wire.on(type, handler);
  }

  /** Sends any packet, honest or not. The game's own state stays as it is. */
  send<In>(type: PacketType<In, unknown>, value: NoInfer<In>): void {
    this.wire.send(type, value);
  }

  /** Asks to join, with the token of the handshake. */
  join(token: number): void {
    const { name } = this.character;
    const version = VERSION_NUMBERS[this.wire.dialect.version];
    const response = (token ^ version) >>> 0;
    const versionText = VERSION_TEXTS[this.wire.dialect.version];
    this.send(packets.Join, { version, mod: 1, name, response, serial: serialOf(name), versionText, extra: response });
  }

  chat(text: string): void {
    this.send(packets.Chat, { text });
  }

  /** Types a command, with or without its slash. */
  command(text: string): void {
    const typed = text.startsWith("/") ? text : `/${text}`;
    if (/^\/rcon /i.test(typed)) this.send(packets.RconCommand, { command: typed.slice("/rcon ".length) });
    else this.send(packets.Command, { text: typed });
  }

  /** Holds these keys and sticks, and lets go of the others. */
  hold(controls: Partial<Controls>): void {
    this.character.controls = { ...NO_CONTROLS, ...controls };
    this.character.changed();
  }

  arm(weapon: number): void {
    const { character } = this;
    character.assertInControl(`take out weapon ${weapon}`);
    if (!character.inventory.arm(weapon)) throw character.cannot(`take out weapon ${weapon}`, "the player lacks it");
    character.changed();
  }

  /** Goes to a pickup. Like any that the player touches, it is then reported. */
  pickUp(id: number): void {
    const pickup = this.scenery.pickups.get(id);
    if (!pickup) throw this.character.cannot(`take pickup ${id}`, "it is not streamed in");
    if (pickup.kind === VEHICLE_PICKUP) this.movement.driveTo(pickup.position);
    else this.movement.walkTo(pickup.position);
    this.touchedPickups.delete(pickup);
  }

  /** Goes through one of the game's own doors, which asks nothing of the server. */
  useDoor(position: Vector3, interior: number): void {
    const { character } = this;
    character.assertInControl("use a door");
    if (character.vehicle) throw character.cannot("use a door", "the player is in a vehicle");
    if (this.settings?.noEnterExits) throw character.cannot("use a door", "the server has switched the doors off");
    this.movement.stop();
    Object.assign(character, { position, interior });
  }

  /** Opens the game's menu. The connection stays up, but no syncs are sent. */
  pause(): void {
    this.movement.stop();
    this.character.paused = true;
  }

  resume(): void {
    this.character.paused = false;
    this.character.changed();
  }

  /** Takes one game message from the server. Call `update` afterwards. */
  receiveMessage(bytes: Uint8Array, offset: number, bitLength: number, nowMs: number): void {
    this.wire.nowMs = nowMs;
    this.wire.receive(bytes, offset, bitLength);
  }

  /** Does what is due. Returns when it next needs calling, which is `Infinity` if only the server can change that. */
  update(nowMs: number): number {
    this.wire.nowMs = nowMs;
    if (this.character.paused || this.character.phase === "dropped") return Infinity;
    this.downloads.update();
    this.character.reportInterior();
    this.camera.update();
    const stepEndMs = this.movement.update(nowMs);
    const isDying = this.character.phase === "playing" && this.character.health <= 0;
    if (isDying || nowMs >= this.reports.dueMs) {
      this.reports.send(nowMs);
      this.touchPickups();
    }
    const respawnMs = this.life.update(nowMs);
    return Math.max(nowMs, Math.min(stepEndMs, respawnMs, this.reports.dueMs));
  }

  /** Runs after a sync, so that the server knows the player to be there. */
  private touchPickups(): void {
    const { phase, position, vehicle, driving } = this.character;
    if (phase !== "playing") return;
    for (const pickup of this.scenery.pickups.values()) {
      const canTake = pickup.kind === VEHICLE_PICKUP ? driving : !vehicle;
      if (!canTake || distanceBetween(position, pickup.position) > PICKUP_REACH_METRES)
        this.touchedPickups.delete(pickup);
      else if (!this.touchedPickups.has(pickup)) {
        this.touchedPickups.add(pickup);
        this.send(packets.PickedUp, { pickup: pickup.pickup });
      }
    }
  }
}
