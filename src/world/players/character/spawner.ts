// A game spawns first and says so afterwards, while orders keep coming. This keeps the server in step with it.
import type { PlayerData } from "../../../core/entities/player-data.ts";
import { Priority } from "../../../core/messaging/subscribers.ts";
import type { ModuleContext } from "../../../core/modules/module.ts";
import { SPAWN_OUTCOMES } from "../../../protocol/constants.ts";
import * as packets from "../../../protocol/index.ts";
import { ORIGIN, quaternionOf } from "../../space/geometry.ts";
import { gameData } from "../members.ts";
import { OnLifeBegun, OnPlayerStateChange, OnSpawnOrdered } from "../messages.ts";
import type { Ordered, Player } from "../player.ts";
import type { Players } from "../players.ts";
import { DEFAULT_CLASS, type PlayerClass, spawnInfoOf } from "./player-class.ts";

const FULL_HEALTH = 100;
/** Time enough for the report of a respawn to be sent again and again. */
const LONGEST_UNDEAD_MS = 4000;

class SpawnState {
  /** What the next spawn uses. Undefined until the client has been given a class. */
  chosen: PlayerClass | undefined = undefined;
  /** What it was when a spawn was last ordered. */
  ordered: PlayerClass = DEFAULT_CLASS;
  /** Its skin or team has changed, perhaps too late for the game's next spawn. */
  hasNewLooks = false;
  /** The game has yet to be sent it: the class is still being offered, or was refused. */
  isUnsent = false;
  classRefused = false;
  maySpawn = false;
  isSelecting = false;
  hasAskedForClass = false;
  /** Since when their game has been reporting a living body that the server has for dead. */
  undeadSinceMs: number | undefined = undefined;
  isSentToSelection = false;
  /** A request for a class does not show whether an order to select one came before it, or is still in force. */
  mayBeSentToSelection = false;
  /** Spectating has ended in that doubt, so the game will either spawn or ask for a class. */
  isSpawnInDoubt = false;
  /** Their last death was reported while a spawn was awaited, and may really have come after it. */
  hasCrossedDeath = false;
}

export class Spawner {
  private readonly states: PlayerData<SpawnState>;

  constructor(
    private readonly context: ModuleContext,
    private readonly players: Players,
  ) {
    this.states = gameData(context, () => new SpawnState());
    context.subscribe(
      OnPlayerStateChange,
      (player, state) => {
        this.states.of(player).undeadSinceMs = undefined;
        if (state === "wasted") this.states.of(player).hasCrossedDeath = player.spawnsOrdered > 0;
        if (state === "wasted" && player.spawnsOrdered === 0) player.recentOrders.clear();
      },
      Priority.High,
    );
    for (const type of [packets.OnFootSync, packets.DriverSync, packets.PassengerSync])
      context.onIncoming<{ health: number }>(
        type,
        (player, { health }) => void (player.state === "wasted" && health > 0 && this.noteUndead(player)),
        Priority.High,
      );
  }

  infoOf(player: Player): PlayerClass | undefined {
    return this.states.of(player).chosen;
  }

  setInfo(player: Player, spec: PlayerClass): void {
    const state = this.states.of(player);
    this.players.setTeam(player, spec.team);
    const hasNewWeapons = JSON.stringify(spec.weapons) !== JSON.stringify(state.chosen?.weapons);
    // Their game may have respawned already, with the old ones.
    if (hasNewWeapons && player.state === "wasted" && player.spawnsOrdered === 0) player.recentOrders.add("weapon");
    state.hasNewLooks ||= spec.skin !== state.chosen?.skin || spec.team !== state.chosen.team;
    Object.assign(state, { chosen: spec, isUnsent: false });
    if (player.spawnsOrdered === 0) player.recentOrders.delete("skin");
    player.send(packets.SetSpawnInfo, spawnInfoOf(spec));
  }

  forceSelection(player: Player): void {
    Object.assign(this.states.of(player), { isSentToSelection: true, mayBeSentToSelection: true });
    player.send(packets.ForceClassSelection, {});
  }

  /** Whether their game can be in class selection. */
  maySelect(player: Player): boolean {
    const { hasCrossedDeath, isSentToSelection } = this.states.of(player);
    return !player.isSpawned || (hasCrossedDeath && isSentToSelection);
  }

  /** Answers a request for a class. The game applies the answer's skin and team, so they are what `ask` left them. */
  offer(player: Player, offered: PlayerClass, ask: () => boolean): void {
    const state = this.states.of(player);
    if (player.isSpawned) {
      this.players.sight.hideFromAll(player);
      this.players.setState(player, "wasted");
    }
    const shownSkin = player.skin;
    // A game that was spawned past a dialog makes up for its first request at its first death.
    const isBelated = player.state !== "none" && !state.hasAskedForClass && !state.isSentToSelection;
    Object.assign(state, { isSelecting: true, hasAskedForClass: true, isSentToSelection: false });
    if (state.isSpawnInDoubt) player.spawnsOrdered = Math.max(player.spawnsOrdered - 1, 0);
    state.isSpawnInDoubt = false;
    if (player.spawnsOrdered === 0) {
      state.chosen = (isBelated && state.chosen) || offered;
      state.isUnsent = true;
      player.skin = state.chosen.skin;
      this.players.setTeam(player, state.chosen.team);
      player.recentOrders.clear();
    }
    const allowed = ask();
    state.classRefused = !allowed;
    state.isUnsent &&= !allowed;
    const { skin, team } = this.adoptLooks(player, state);
    player.send(packets.ClassReply, { allowed, ...spawnInfoOf(state.chosen as PlayerClass) });
    if (allowed) {
      Object.assign(player, { skin, team });
      // The answer reaches the game after a spawn that is on its way.
      if (player.spawnsOrdered > 0) for (const value of ["skin", "team"] as const) player.noteOrder(value);
    } else if (!player.recentOrders.has("skin")) player.skin = shownSkin;
    if (allowed && player.dialect.version === "0.3DL")
      player.send(packets.SetSkin, { player: player.id, skin, customSkin: 0 });
  }

  /** Answers a press of "spawn". */
  answer(player: Player, ask: () => boolean): void {
    const state = this.states.of(player);
    const allowed = !state.classRefused && ask();
    const send = (): void =>
      player.send(packets.SpawnReply, { outcome: allowed ? SPAWN_OUTCOMES.allowed : SPAWN_OUTCOMES.refused });
    // A game spawns at a yes as it does at an order, unless it has left class selection by then.
    if (allowed && player.spawnsOrdered === 0 && !player.spectating) this.expectSpawn(player, send);
    else send();
  }

  order(player: Player): void {
    if (player.spectating) {
      const spawns = !this.states.of(player).isSentToSelection;
      this.endSpectating(player);
      if (spawns) return;
    }
    this.orderBy(player, () => player.send(packets.SpawnReply, { outcome: SPAWN_OUTCOMES.forced }));
  }

  endSpectating(player: Player): void {
    const send = (): void => player.send(packets.SetSpectating, { on: false });
    Object.assign(player, { spectating: false, watched: undefined });
    const state = this.states.of(player);
    if (state.isSentToSelection) {
      // The report of a spawn from before they spectated may still come.
      Object.assign(state, { maySpawn: false, isSentToSelection: false, hasAskedForClass: true });
      player.spawnsOrdered = 0;
      // The game may have used up the first such order unseen, and would then spawn.
      player.send(packets.ForceClassSelection, {});
      send();
    } else {
      this.orderBy(player, send);
      state.isSpawnInDoubt = state.mayBeSentToSelection;
    }
    state.mayBeSentToSelection = false;
    // Their game has left its body even if it has had no time to say so.
    if (player.isSpawned) this.players.setState(player, "spectating");
  }

  /** Whether to take a game's word that it has spawned. */
  admits(player: Player): boolean {
    if (player.spectating) player.spawnsOrdered = Math.max(player.spawnsOrdered - 1, 0);
    return this.states.of(player).maySpawn && !player.spectating;
  }

  /** Gives the player what their game has after a spawn: their class, under the orders that followed an ordered one. */
  beginLife(player: Player): void {
    const { players } = this;
    const state = this.states.of(player);
    const isOrdered = player.spawnsOrdered > 0;
    const spec = isOrdered ? state.ordered : (state.chosen ?? DEFAULT_CLASS);
    const keeps = (value: Ordered): boolean => isOrdered && player.recentOrders.has(value);
    // A respawn and an order have crossed, so the orders since the first report may be of either life.
    if (!isOrdered && player.isSpawned) player.recentOrders.add("weapon");
    const before = { skin: player.skin, team: player.team, frozen: player.frozen };
    if (!keeps("skin")) player.skin = spec.skin;
    if (!keeps("team") && !players.conventions.teamOutlastsSpawn) player.team = spec.team;
    if (!keeps("frozen")) player.frozen = false;
    if (!keeps("rotation")) player.rotation = quaternionOf(spec.angle);
    if (!keeps("health") || player.health === 0) player.health = FULL_HEALTH;
    if (!keeps("armour")) player.armour = 0;
    Object.assign(player, { velocity: ORIGIN, spawnWeapons: spec.weapons });
    if (!keeps("position")) player.leaveFor(spec.position);
    players.relocate(player, player.position, player.virtualWorld);
    this.context.publish(OnLifeBegun, player, isOrdered);
    if (!keeps("weapon")) {
      player.weapon = 0;
      player.send(packets.SetArmedWeapon, { weapon: 0 });
    }
    // An order may have reached a game on either side of a spawn of its own, so what is in doubt is said again.
    const { id, skin, team } = player;
    const isInDoubt = state.hasNewLooks && !state.isSelecting && !isOrdered;
    if (isInDoubt || team !== before.team || team !== spec.team) player.send(packets.SetTeam, { player: id, team });
    if (isInDoubt || (!isOrdered && skin !== before.skin))
      player.send(packets.SetSkin, { player: id, skin, customSkin: 0 });
    if (!isOrdered && before.frozen) player.send(packets.SetControllable, { on: true });
    player.spawnsOrdered = Math.max(player.spawnsOrdered - 1, 0);
    if (player.spawnsOrdered === 0) player.recentOrders.clear();
    if (!isOrdered) state.hasNewLooks = false;
    state.isSelecting = state.isSpawnInDoubt = false;
    players.sight.hideFromAll(player);
  }

  /** An ordered spawn was reported before the death that preceded it. Their game would never report another. */
  private noteUndead(player: Player): void {
    const state = this.states.of(player);
    const nowMs = this.context.clock.now();
    state.undeadSinceMs ??= nowMs;
    if (nowMs - state.undeadSinceMs < LONGEST_UNDEAD_MS || player.spawnsOrdered > 0 || player.spectating) return;
    state.undeadSinceMs = undefined;
    this.order(player);
  }

  private orderBy(player: Player, send: () => void): void {
    this.expectSpawn(player, () => {
      // A living body keeps both through a spawn. They go first, in case it has just been set to 0.
      player.send(packets.SetHealth, { health: FULL_HEALTH });
      player.send(packets.SetArmour, { armour: 0 });
      send();
    });
  }

  private expectSpawn(player: Player, send: () => void): void {
    const state = this.states.of(player);
    this.keepChosenLooks(player, state);
    // One who has spectated since joining has had no class.
    if (state.chosen === undefined) player.send(packets.SetSpawnInfo, spawnInfoOf(DEFAULT_CLASS));
    send();
    Object.assign(state, { maySpawn: true, hasNewLooks: false, ordered: state.chosen ?? DEFAULT_CLASS });
    player.spawnWeapons = state.ordered.weapons;
    player.spawnsOrdered++;
    player.recentOrders.clear();
    this.context.publish(OnSpawnOrdered, player);
  }

  /** A skin or a team that was set in class selection is part of the choice. */
  private adoptLooks(player: Player, state: SpawnState): PlayerClass {
    const chosen = state.chosen ?? DEFAULT_CLASS;
    const { recentOrders } = player;
    const skin = recentOrders.has("skin") ? player.skin : chosen.skin;
    const team = recentOrders.has("team") ? player.team : chosen.team;
    state.chosen = skin === chosen.skin && team === chosen.team ? chosen : { ...chosen, skin, team };
    return state.chosen;
  }

  private keepChosenLooks(player: Player, state: SpawnState): void {
    const { chosen, isSelecting } = state;
    if (!isSelecting) return;
    const adopted = this.adoptLooks(player, state);
    if (adopted !== chosen || state.isUnsent) player.send(packets.SetSpawnInfo, spawnInfoOf(adopted));
    state.isUnsent = false;
  }
}
