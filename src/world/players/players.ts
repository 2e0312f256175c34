import type { Kernel } from "../../core/modules/kernel.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { codePageOf } from "../../formats/text/code-page.ts";
import type { Connection } from "../../net/connection.ts";
import { ID_RANGES, LEAVE_REASONS, LIMITS } from "../../protocol/constants.ts";
import type { ClientVersion, Dialect } from "../../protocol/dialect.ts";
import * as packets from "../../protocol/index.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import type { Conventions } from "../conventions.ts";
import type { GeneralSettings } from "../settings.ts";
import { headingOf } from "../space/geometry.ts";
import { IdPool } from "../space/id-pool.ts";
import type { Placed } from "../space/placed.ts";
import { Sight } from "../space/sight.ts";
import { Turns } from "../space/turns.ts";
import type { Vector3 } from "../values.ts";
import { defaultColourOf } from "./colours.ts";
import * as messages from "./messages.ts";
import { type Identity, Player, type PlayerServices, type PlayerState } from "./player.ts";
import { EarlyOrders } from "./sending/early-orders.ts";
import { Sender } from "./sending/sender.ts";
import { type GameRules, gameRulesFrom, type RuleOptions } from "./view/game-rules.ts";

export type LeaveReason = "timeout" | "quit" | "kicked" | "shutdown";

export interface PlayersOptions extends RuleOptions {
  readonly streamRadius: number;
  readonly streamIntervalMs: number;
}

const WIRE_REASONS = { ...LEAVE_REASONS, kicked: LEAVE_REASONS.kick, shutdown: LEAVE_REASONS.quit } as const;

const USUAL_NAME_CHARACTERS = `ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789${LIMITS.nameSymbols}`;

/** The connected players: who they are, and who sees whom. */
export class Players extends Sender implements PlayerServices {
  /** What a joining player's game is set up with. */
  readonly rules: GameRules;
  /** What a name may be made of. Scripts change it. */
  readonly naming = { characters: USUAL_NAME_CHARACTERS };
  /** The games that may join. */
  readonly versions = new Set<ClientVersion>(["0.3.7", "0.3DL"]);
  /** What is taken from a game that waits for `resumeGame`. */
  readonly heardInRestart = new Set<PacketType>();
  readonly sight: Sight<Player, Player>;
  private readonly pool = new IdPool<Player>(ID_RANGES.players);
  private readonly people = new Set<Player>();
  private readonly viewsDue = new Turns<Player>();

  constructor(
    private readonly context: ModuleContext<PlayersOptions>,
    kernel: Kernel,
    private readonly settings: GeneralSettings,
    readonly conventions: Conventions,
  ) {
    super(kernel);
    this.rules = gameRulesFrom(context.options);
    this.sight = new Sight<Player, Player>({
      radius: context.options.streamRadius,
      capacity: LIMITS.streamedPlayers,
      isVisible: (viewer, player) =>
        player !== viewer &&
        !player.leaving &&
        !viewer.leaving &&
        !player.spectating &&
        player.state !== "none" &&
        player.state !== "spectating",
      pinned: ({ watched }) => (watched instanceof Player ? [watched] : []),
      show: (viewer, player) => this.streamIn(viewer, player),
      hide: (viewer, player) => {
        viewer.send(packets.PlayerStreamOut, { player: player.id });
        context.publish(messages.OnPlayerStreamOut, player, viewer);
      },
    });
  }

  /** In order of joining, with the NPCs. */
  get all(): Iterable<Player> {
    return this.pool.values();
  }

  /** All but the NPCs. */
  get humans(): ReadonlySet<Player> {
    return this.people;
  }

  /** In metres, for vehicles too. */
  get streamRadius(): number {
    return this.context.options.streamRadius;
  }

  get count(): number {
    return this.pool.size;
  }

  get nextId(): number | undefined {
    return this.count < this.settings.maxPlayers ? this.pool.nextId : undefined;
  }

  isValidName(name: string): boolean {
    const { length } = codePageOf(this.settings.encoding).encode(name);
    const isAllowed = (character: string): boolean => this.naming.characters.includes(character);
    return length >= LIMITS.nameMin && length <= LIMITS.nameMax && [...name].every(isAllowed);
  }

  byId(id: number): Player | undefined {
    return this.pool.get(id);
  }

  /** The player that an id from `viewer`'s game can mean: one whom they have streamed in. */
  seenById(viewer: Player, id: number): Player | undefined {
    const player = this.pool.get(id);
    return player && (this.sight.sees(viewer, player) || !viewer.isViewer) ? player : undefined;
  }

  /** In any letter case. */
  byName(name: string): Player | undefined {
    const wanted = name.toLowerCase();
    return [...this.all].find((player) => player.name.toLowerCase() === wanted);
  }

  sendToAll<Out>(type: PacketType<unknown, Out>, packet: NoInfer<Out>): void {
    this.sendToEach(this.all, type, packet);
  }

  sendToSelfAndViewers<Out>(player: Player, type: PacketType<unknown, Out>, packet: NoInfer<Out>): void {
    this.sendToEach([player, ...this.sight.viewersOf(player)], type, packet);
  }

  kick(player: Player): void {
    if (player.leaving) return;
    this.releaseEarlyOrders(player);
    player.leaving = true;
    player.connection.close();
    this.context.defer(() => this.remove(player, "kicked"));
  }

  setState(player: Player, state: PlayerState): void {
    const old = player.state;
    if (state === old) return;
    player.state = state;
    if (state !== "onFoot") player.lastOnFoot = undefined;
    if (state === "none" || state === "spectating") this.sight.hideFromAll(player);
    this.context.publish(messages.OnPlayerStateChange, player, state, old);
  }

  setTeam(player: Player, team: number): void {
    player.team = team;
    this.sendToSelfAndViewers(player, packets.SetTeam, { player: player.id, team });
    player.noteOrder("team");
  }

  teleport(player: Player, position: Vector3): void {
    this.context.publish(messages.OnTeleportDue, player);
    player.send(packets.SetPosition, { position });
    this.noteTeleport(player, position);
  }

  /** Call after sending any order that takes the player elsewhere. */
  noteTeleport(player: Player, position: Vector3): void {
    player.noteOrder("position");
    player.leaveFor(position);
    this.relocate(player, position, player.virtualWorld);
    this.context.publish(messages.OnPlayerTeleported, player);
  }

  /** A jump, after which the player and those around both places see the change at once. */
  relocate(player: Player, position: Vector3, virtualWorld: number): void {
    if (!player.exists) return;
    player.position = position;
    player.virtualWorld = virtualWorld;
    player.relocatedAtMs = this.context.clock.now();
    this.sight.grid.update(player);
    for (const viewer of this.sight.viewersOf(player)) this.requestView(viewer);
    this.requestViewsNear(player);
  }

  /** A step that the client has reported. */
  track(player: Player, position: Vector3): void {
    player.takePosition(position, this.context.clock.now());
    this.sight.grid.update(player);
    if (this.context.clock.now() - player.lastViewMs >= this.context.options.streamIntervalMs) this.requestView(player);
  }

  /** Has what a player sees chosen anew, once the present input has been dealt with. */
  requestView(player: Player): void {
    if (!player.isViewer) return;
    if (this.viewsDue.size === 0) this.context.defer(() => this.runViews());
    this.viewsDue.add(player);
  }

  /** For something that has appeared or jumped. */
  requestViewsNear({ virtualWorld, position }: Placed, radius: number = this.context.options.streamRadius): void {
    this.sight.grid.visit(virtualWorld, position, radius, (player) => this.requestView(player));
  }

  admit(connection: Connection, identity: Identity, dialect: Dialect): Player {
    const player = new Player(this.context.entities, this, connection, identity, dialect, defaultColourOf(identity.id));
    this.people.add(player);
    this.enrol(player);
    return player;
  }

  /** Gives a player their slot, and introduces them. */
  enrol(player: Player): void {
    const introduce = ({ id, colour, isNpc, name }: Player): packets.Outgoing<typeof packets.PlayerJoined> => ({
      player: id,
      colour,
      isNpc,
      name,
    });
    const others = [...(player.isNpc ? this.people : this.all)];
    this.pool.put(player.id, player);
    this.kernel.roster.admit(player);
    this.sendToEach(others, packets.PlayerJoined, introduce(player));
    for (const other of others) player.send(packets.PlayerJoined, introduce(other));
  }

  /** The rest of the join, once the connection knows its player. */
  welcome(player: Player): void {
    player.send(packets.ServerClock, { ms: this.context.clock.now() | 0 });
    player.earlyOrders = new EarlyOrders(player.id);
    this.context.publish(messages.OnPlayerConnect, player, "join");
    this.resumeGame(player);
  }

  remove(player: Player, reason: LeaveReason): void {
    if (this.pool.get(player.id) !== player) return;
    player.leaving = true;
    player.connection.close();
    this.context.publish(messages.OnPlayerDisconnect, player, reason);
    this.pool.remove(player.id);
    this.people.delete(player);
    for (const other of this.all) other.markerColours.delete(player);
    this.sight.forgetItem(player);
    this.sight.forgetViewer(player);
    if (reason !== "shutdown") this.sendToAll(packets.PlayerLeft, { player: player.id, reason: WIRE_REASONS[reason] });
    player.destroy();
    this.kernel.roster.release(player);
  }

  /** Has every client restart its game. Each then waits for `resumeGame`. */
  restartGame(): void {
    this.context.publish(messages.OnGamesRestarting);
    this.sendToAll(packets.GameModeRestart, {});
    for (const player of [...this.people]) {
      player.inGame = false;
      this.context.publish(messages.OnGameRestart, player);
      player.resetForRestart();
      this.sight.forgetItem(player);
      this.sight.forgetViewer(player);
    }
  }

  resumeGame(player: Player): void {
    const vehicleModels = new Array<number>(ID_RANGES.vehicleModels.last - ID_RANGES.vehicleModels.first + 1).fill(0);
    const packet = { ...this.rules, player: player.id, hostname: this.settings.name, classCount: 0, vehicleModels };
    this.context.publish(messages.OnGameSetUp, player, packet);
    this.releaseEarlyOrders(player, () => player.send(packets.InitGame, packet));
    player.send(packets.SetColour, { player: player.id, colour: player.colour });
    player.inGame = true;
    this.context.publish(messages.OnGameReady, player);
  }

  private runViews(): void {
    for (const player of this.viewsDue.takeAll()) {
      if (player.leaving || player.state === "none") continue;
      player.lastViewMs = this.context.clock.now();
      this.sight.pass(player);
      this.context.publish(messages.OnViewDue, player);
    }
  }

  private streamIn(viewer: Player, player: Player): void {
    const { id, team, skin, position, fightStyle, skills } = player;
    const colour = viewer.colourOf(player);
    const angle = headingOf(player.rotation);
    viewer.send(packets.PlayerStreamIn, {
      player: id,
      team,
      skin,
      customSkin: 0,
      position,
      angle,
      colour,
      fightStyle,
      skills,
    });
    this.context.publish(messages.OnPlayerStreamIn, player, viewer);
  }
}
