import { NO_ID, NO_TEAM, SPAWN_OUTCOMES } from "../protocol/constants.ts";
import type { SpawnInfo } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import { type Character, NO_CONTROLS, type Phase } from "./character.ts";
import { ZERO } from "./geometry.ts";
import type { Movement } from "./movement.ts";
import type { Downloads } from "./seen/downloads.ts";
import type { Prompts } from "./seen/prompts.ts";
import type { Scenery } from "./seen/scenery.ts";
import type { Wire } from "./wire.ts";

/** How long the player lies dead before the game respawns them. */
export const RESPAWN_DELAY_MS = 3000;
/** The reason that the game gives for a death with no cause of its own. */
const UNKNOWN_CAUSE = 255;
const HOSPITAL_FEE = 100;

const NO_CLASS: SpawnInfo = { team: NO_TEAM, skin: 0, customSkin: 0, position: ZERO, angle: 0, weapons: [], ammo: [] };

/** What life needs of the rest of the game. */
export interface Surroundings {
  readonly wire: Wire;
  readonly character: Character;
  readonly movement: Movement;
  readonly prompts: Prompts;
  readonly downloads: Downloads;
  readonly scenery: Scenery;
}

/** Class selection, spawning, dying and spectating: all that changes the character's `phase`. */
export class Life {
  classId = 0;
  /** Whether the server refused the latest class or request to spawn. */
  refused = false;
  /** What the next spawn uses. */
  spawnInfo: SpawnInfo = NO_CLASS;
  private classRepliesDue = 0;
  private classAllowed = false;
  private spawnWish: "none" | "afterClass" | "requested" = "none";
  private selectsAtNextSpawn = false;
  private phaseAfterJoining: "selecting" | "playing" | "spectating" = "selecting";
  /** The game asks for a class at its next frame that has no dialog. */
  private wantsClass = false;
  /** From a death until the game has put the body back together. */
  private isCorpse = false;
  /** One who dies in an animation lies there until it is cleared. */
  private isStuck = false;
  private respawnAtMs = Infinity;
  private readonly wire: Wire;
  private readonly character: Character;
  private readonly movement: Movement;

  constructor(private readonly game: Surroundings) {
    const { wire, character, movement } = game;
    this.wire = wire;
    this.character = character;
    this.movement = movement;
    wire.on(packets.InitGame, () => this.begin());
    wire.on(packets.GameModeRestart, () => this.restart());
    wire.on(packets.ClassReply, ({ allowed, ...spawnInfo }) => this.takeClassReply(allowed, spawnInfo));
    wire.on(packets.SpawnReply, ({ outcome }) => this.takeSpawnReply(outcome));
    wire.on(packets.SetSpectating, ({ on }) => this.setSpectating(on));
    wire.setterOf<Life>(this)(packets.SetSpawnInfo, (spawnInfo) => ({ spawnInfo }));
    wire.on(packets.ClearAnimations, ({ player }) => {
      if (player === character.id) this.isStuck = false;
    });
    wire.on(packets.ForceClassSelection, () => {
      this.selectsAtNextSpawn = true;
    });
  }

  /** Whether the server has yet to answer about a class or a spawn. */
  get waiting(): boolean {
    if (this.character.phase !== "selecting") return false;
    return this.asksForClass || this.classRepliesDue > 0 || this.spawnWish !== "none";
  }

  selectClass(classId: number): void {
    if (this.character.phase !== "selecting")
      throw this.character.cannot("select a class", "the player is not in class selection");
    this.classId = classId;
    this.wantsClass = false;
    this.classRepliesDue++;
    this.wire.send(packets.RequestClass, { classId });
  }

  /** Presses "spawn" once the server has answered about the class. A player who is playing stays as they are. */
  spawn(): void {
    const { phase } = this.character;
    if (phase === "playing" || this.spawnWish === "requested") return;
    if (phase === "spectating" || phase === "dropped") this.character.assertInControl("spawn");
    this.spawnWish = "afterClass";
    if (phase !== "selecting") return;
    if (this.wantsClass) this.selectClass(this.classId);
    else if (this.classRepliesDue === 0) this.requestSpawn();
  }

  die(killer: number = NO_ID, reason: number = UNKNOWN_CAUSE): void {
    if (this.character.phase !== "playing") this.character.assertInControl("die");
    this.character.health = 0;
    this.isCorpse = true;
    this.isStuck = this.character.animation !== undefined && this.character.vehicle === undefined;
    this.enter("dead");
    this.wire.send(packets.Death, { reason, killer });
  }

  /** Returns when it next has something to do. */
  update(nowMs: number): number {
    // Checked here rather than on the order, so that health set to 0 and straight back does not kill.
    if (this.character.phase === "playing" && this.character.health <= 0) this.die();
    if (this.character.phase === "dead" && !this.isStuck) {
      this.respawnAtMs = Math.min(this.respawnAtMs, nowMs + RESPAWN_DELAY_MS);
      if (nowMs >= this.respawnAtMs) this.respawn();
    }
    if (this.asksForClass) this.selectClass(this.classId);
    return this.respawnAtMs;
  }

  private get asksForClass(): boolean {
    if (this.character.phase !== "selecting" || !this.wantsClass || this.game.downloads.busy) return false;
    return this.game.prompts.dialog === undefined || this.spawnWish !== "none";
  }

  private enter(phase: Phase): void {
    this.movement.stop();
    this.character.leaveVehicle();
    Object.assign(this.character, { phase, controls: NO_CONTROLS, watching: undefined, isSkydiving: false });
    this.respawnAtMs = Infinity;
    this.classRepliesDue = 0;
    if (phase !== "selecting") this.spawnWish = "none";
  }

  private begin(): void {
    if (this.phaseAfterJoining === "playing") this.appear();
    else if (this.phaseAfterJoining === "selecting") this.startSelection();
    else this.character.phase = "spectating";
  }

  private restart(): void {
    this.enter("joining");
    this.character.inventory.clear();
    this.character.attachedObjects.clear();
    this.isCorpse = this.selectsAtNextSpawn = false;
    Object.assign(this.character, {
      health: 100,
      armour: 0,
      money: 0,
      wantedLevel: 0,
      drunkLevel: 0,
      frozen: false,
      team: NO_TEAM,
    });
    this.spawnInfo = NO_CLASS;
    this.classId = 0;
    this.phaseAfterJoining = "selecting";
  }

  private startSelection(): void {
    this.selectsAtNextSpawn = false;
    this.enter("selecting");
    this.heal();
    this.wantsClass = true;
  }

  private heal(): void {
    const { character } = this;
    Object.assign(character, { health: 100, armour: 0 });
    if (!this.isCorpse) return;
    this.isCorpse = false;
    character.money -= Math.max(0, Math.min(character.money, HOSPITAL_FEE));
    character.attachedObjects.clear();
  }

  private takeClassReply(allowed: boolean, spawnInfo: SpawnInfo): void {
    const { skin, customSkin, team } = spawnInfo;
    if (allowed) {
      this.spawnInfo = spawnInfo;
      Object.assign(this.character, { skin, customSkin, team });
    }
    if (this.character.phase !== "selecting") return;
    this.classRepliesDue = Math.max(0, this.classRepliesDue - 1);
    this.classAllowed = allowed;
    this.refused = !allowed;
    if (this.spawnWish === "afterClass" && this.classRepliesDue === 0) this.requestSpawn();
  }

  private requestSpawn(): void {
    this.refused = !this.classAllowed;
    this.spawnWish = this.classAllowed ? "requested" : "none";
    if (this.classAllowed) this.wire.send(packets.RequestSpawn, {});
  }

  private takeSpawnReply(outcome: number): void {
    const wasRequested = this.spawnWish === "requested";
    if (outcome === SPAWN_OUTCOMES.forced && this.character.phase === "joining") this.phaseAfterJoining = "playing";
    else if (outcome === SPAWN_OUTCOMES.forced && this.character.vehicle) this.spawnSeated();
    else if (outcome === SPAWN_OUTCOMES.forced || (outcome === SPAWN_OUTCOMES.allowed && wasRequested)) this.appear();
    else if (wasRequested) {
      this.spawnWish = "none";
      this.refused = true;
    }
  }

  /** The game does not survive a spawn in a seat. */
  private spawnSeated(): void {
    this.appear();
    this.character.health = 0;
  }

  private setSpectating(on: boolean): void {
    const { phase } = this.character;
    if (phase === "joining") {
      if (on) this.phaseAfterJoining = "spectating";
      else if (this.phaseAfterJoining === "spectating") this.phaseAfterJoining = "playing";
    } else if (on && phase !== "spectating") this.enter("spectating");
    else if (!on && phase === "spectating") this.respawn();
  }

  private respawn(): void {
    if (this.selectsAtNextSpawn) this.startSelection();
    else this.appear();
  }

  private appear(): void {
    const { character } = this;
    const { weapons, ammo, ...looksAndPlace } = this.spawnInfo;
    // Whoever is spawned past a dialog has yet to be asked for a class.
    this.selectsAtNextSpawn ||= this.wantsClass && this.game.prompts.dialog !== undefined;
    if (this.isCorpse || character.phase === "selecting") this.heal();
    this.enter("playing");
    this.refused = this.wantsClass = false;
    this.game.scenery.camera = {};
    Object.assign(character, looksAndPlace, {
      specialAction: 0,
      frozen: false,
      animation: undefined,
    });
    character.inventory.clear();
    for (const [i, weapon] of weapons.entries()) character.inventory.give(weapon, ammo[i]);
    this.wire.send(packets.Spawn, {});
  }
}
