// Written by `npm run generate` from the modules' declarations.
/** A colour: `0xRRGGBBAA` as in Pawn, `"#RRGGBB"` or `"#RRGGBBAA"`. */
export type Colour = number | string;

/** `reload`: the player was here when this script was loaded. `restart`: the gamemode has changed. */
export type ConnectReason = "join" | "reload" | "restart";

/** With `reload` and `restart` the player stays, and it is this script or the gamemode that goes. */
export type DisconnectReason = "timeout" | "quit" | "kicked" | "shutdown" | "reload" | "restart";

export interface MoveOptions {
  /** In metres a second. A finite number above 0 of at most 100000. */
  speed: number;
  /** For an object: the rotation to end with, in degrees. */
  rotation?: Vector3;
}

/** How and where a player spawns. */
export interface PlayerClass {
  /** A skin, 0 to 311 but 74. A whole number from 0 to 311. */
  skin: number;
  /** In metres: x and y within ±20,000, z from −1,000 to 200,000. */
  position: Vector3;
  /** In degrees: 0 faces north, 90 west. Default: `0`. */
  angle?: number;
  /** Team mates cannot hurt each other. 255 is no team. A whole number from 0 to 255. Default: `255`. */
  team?: number;
  /** An array of at most 3 items. Default: `[]`. */
  weapons?: readonly ({
    /** What a player can hold. */
    weapon: Weapon;
    /** A whole number from 0 to 2147483647. Default: `1`. */
    ammo?: number;
  })[];
}

/** `none` is before the first spawn; `spawned` lasts until the first sync after one. */
export type PlayerState = "none" | "onFoot" | "driver" | "passenger" | "wasted" | "spawned" | "spectating";

/** A position or offset in metres, a rotation in degrees, or a velocity. */
export interface Vector3 {
  x: number;
  y: number;
  z: number;
}

/** What a player can hold. */
export enum Weapon {
  Fist = 0,
  BrassKnuckles = 1,
  GolfClub = 2,
  Nightstick = 3,
  Knife = 4,
  Bat = 5,
  Shovel = 6,
  PoolCue = 7,
  Katana = 8,
  Chainsaw = 9,
  PurpleDildo = 10,
  Dildo = 11,
  Vibrator = 12,
  SilverVibrator = 13,
  Flowers = 14,
  Cane = 15,
  Grenade = 16,
  TearGas = 17,
  Molotov = 18,
  Colt45 = 22,
  SilencedPistol = 23,
  DesertEagle = 24,
  Shotgun = 25,
  SawnOff = 26,
  CombatShotgun = 27,
  Uzi = 28,
  MP5 = 29,
  AK47 = 30,
  M4 = 31,
  Tec9 = 32,
  Rifle = 33,
  Sniper = 34,
  RocketLauncher = 35,
  HeatSeeker = 36,
  Flamethrower = 37,
  Minigun = 38,
  Satchel = 39,
  Detonator = 40,
  SprayCan = 41,
  FireExtinguisher = 42,
  Camera = 43,
  NightVision = 44,
  ThermalGoggles = 45,
  Parachute = 46,
}

/**
 * Adds a class to class selection, and returns its id. There can be 320. Pawn: `AddPlayerClass`, `AddPlayerClassEx`.
 * @param playerClass How and where a player spawns.
 */
export function addPlayerClass(playerClass: PlayerClass): number;

/** Anything that has a position in the game. */
export class Entity {
  #private;
  protected constructor();
  /** False once it is destroyed or has left. Any other use of it then throws. */
  readonly exists: boolean;
  /** The straight distance to a point or another entity, in metres. Pawn: `GetPlayerDistanceFromPoint`, `GetVehicleDistanceFromPoint`, `IsPlayerInRangeOfPoint`. */
  distanceTo(target: Entity | Vector3): number;
  /** Whether a `moveTo` is under way. Pawn: `IsObjectMoving`, `IsPlayerObjectMoving`. */
  readonly isMoving: boolean;
  /**
   * Moves it in a straight line. Resolves to true on arrival, when `OnEntityMoved` is raised too, and to false if the move is stopped or replaced or the entity goes. Pawn: `MoveObject`, `MovePlayerObject`.
   * @param target In metres: x and y within ±20,000, z from −1,000 to 200,000.
   */
  moveTo(target: Vector3, options: MoveOptions): Promise<boolean>;
  /** Where it is, in metres. Pawn: `GetPlayerPos`, `GetVehiclePos`, `GetObjectPos`, `GetPlayerObjectPos`, `GetActorPos`. */
  readonly position: Vector3;
  /** Ends a `moveTo` where it has got to. Pawn: `StopObject`, `StopPlayerObject`. */
  stop(): void;
}

/** Someone who is connected. The object never stands for whoever takes their id next. */
export class Player extends Entity {
  #private;
  protected constructor();
  /**
   * The way they face. Pawn: `GetPlayerFacingAngle`.
   * In degrees: 0 faces north, 90 west.
   */
  readonly angle: number;
  /** Sends the player to class selection in place of their next respawn. Pawn: `ForceClassSelection`. */
  forceClassSelection(): void;
  /** 0 to 999. Another player gets it after they leave. */
  readonly id: number;
  /** Their interior. Pawn: `GetPlayerInterior`. */
  readonly interior: number;
  /** Disconnects the player, once what was sent to them so far has arrived. Pawn: `Kick`. */
  kick(): void;
  /**
   * Shows a message in the player's chat. Pawn: `SendClientMessage`.
   * @param text `{RRGGBB}` changes the colour. Long text takes several lines. Text of at most 4096 characters.
   * @param colour A colour: `0xRRGGBBAA` as in Pawn, `"#RRGGBB"` or `"#RRGGBBAA"`. Default: `0xffffffff`.
   */
  message(text: string, colour?: Colour): void;
  /** Their name. Pawn: `GetPlayerName`. */
  readonly name: string;
  /**
   * Turns the player. Pawn: `SetPlayerFacingAngle`.
   * @param angle In degrees: 0 faces north, 90 west.
   */
  setAngle(angle: number): void;
  /**
   * Has the player's game show another interior. Pawn: `SetPlayerInterior`.
   * @param interior 0 is outdoors. A whole number from 0 to 255.
   */
  setInterior(interior: number): void;
  /**
   * Teleports the player, out of any vehicle. `position` has the new value at once. Pawn: `SetPlayerPos`.
   * @param position In metres: x and y within ±20,000, z from −1,000 to 200,000.
   */
  setPosition(position: Vector3): void;
  /**
   * Teleports the player to the ground below a point, if their game has it loaded. Pawn: `SetPlayerPosFindZ`.
   * @param position In metres: x and y within ±20,000, z from −1,000 to 200,000.
   */
  setPositionOnGround(position: Vector3): void;
  /**
   * Sets how and where the player spawns from now on. Pawn: `SetSpawnInfo`.
   * @param playerClass How and where a player spawns.
   */
  setSpawnInfo(playerClass: PlayerClass): void;
  /**
   * Moves the player to another virtual world. Pawn: `SetPlayerVirtualWorld`.
   * @param world Things in different virtual worlds do not see each other. A whole number from -2147483648 to 2147483647.
   */
  setVirtualWorld(world: number): void;
  /** Spawns the player now. Pawn: `SpawnPlayer`. */
  spawn(): void;
  /** What they are doing. Pawn: `GetPlayerState`. */
  readonly state: PlayerState;
  /**
   * Their virtual world. Pawn: `GetPlayerVirtualWorld`.
   * Things in different virtual worlds do not see each other.
   */
  readonly virtualWorld: number;
}

export namespace Player {
  /** Every Player, oldest first, in an array of its own. Pawn: `GetPlayers`. */
  export const all: Player[];
  /**
   * Each Player within `radius` metres, nearest first.
   * @param position A position or offset in metres, a rotation in degrees, or a velocity.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Player[];
}

export namespace server {
  /**
   * Shows a message in everyone's chat. Pawn: `SendClientMessageToAll`.
   * @param text `{RRGGBB}` changes the colour. Long text takes several lines. Text of at most 4096 characters.
   * @param colour A colour: `0xRRGGBBAA` as in Pawn, `"#RRGGBB"` or `"#RRGGBBAA"`. Default: `0xffffffff`.
   */
  export function broadcast(text: string, colour?: Colour): void;
  /** Starts the gamemode afresh, with the clients' own restart and no `persist` state. Pawn: `GameModeExit`. */
  export function restartGamemode(): void;
}

/**
 * What `on` subscribes to: each callback's arguments, and whether a handler's `true` or `false` counts.
 * Add the messages that your scripts `publish` to it, in `declare module "ganton/sdk"`.
 */
export interface Callbacks {
  /** An entity has arrived at the end of a `moveTo`. A move that is stopped or replaced does not arrive. Pawn: `OnObjectMoved`, `OnPlayerObjectMoved`. */
  OnEntityMoved: { args: [entity: Entity]; verdict: false };
  /** This side script is about to end or be reloaded. It has seen every player disconnect by now. Pawn: `OnFilterScriptExit`. */
  OnFilterScriptExit: { args: []; verdict: false };
  /** This side script has started, or has been reloaded. Its top-level code has run by now. Pawn: `OnFilterScriptInit`. */
  OnFilterScriptInit: { args: []; verdict: false };
  /** The gamemode is about to end or be reloaded. It has seen every player disconnect by now. Pawn: `OnGameModeExit`. */
  OnGameModeExit: { args: []; verdict: false };
  /** The gamemode has started, or has been reloaded. Its top-level code has run by now. Pawn: `OnGameModeInit`. */
  OnGameModeInit: { args: []; verdict: false };
  /**
   * A client has finished the handshake and asks to join. `false` turns it away. Pawn: `OnIncomingConnection`.
   * The first handler that returns `false` stops it.
   */
  OnIncomingConnection: { args: [ip: string, port: number, name: string]; verdict: true };
  /**
   * A player has typed a line that begins with a slash. `true` says that it is dealt with. `command` is easier. Pawn: `OnPlayerCommandText`.
   * The first handler that returns `true` stops it.
   */
  OnPlayerCommandText: { args: [player: Player, text: string]; verdict: true };
  /**
   * A player has joined, or was here already when the script started. Pawn: `OnPlayerConnect`, `OnScriptLoadPlayer`.
   * @param reason `reload`: the player was here when this script was loaded. `restart`: the gamemode has changed.
   */
  OnPlayerConnect: { args: [player: Player, reason: ConnectReason]; verdict: false };
  /**
   * A player is leaving. It comes once for each `OnPlayerConnect`, and the player can still be read in it. Pawn: `OnPlayerDisconnect`, `OnScriptUnloadPlayer`.
   * @param reason With `reload` and `restart` the player stays, and it is this script or the gamemode that goes.
   */
  OnPlayerDisconnect: { args: [player: Player, reason: DisconnectReason]; verdict: false };
  /**
   * A player's game has entered another interior. Pawn: `OnPlayerInteriorChange`.
   * @param newInterior 0 is outdoors.
   * @param oldInterior 0 is outdoors.
   */
  OnPlayerInteriorChange: { args: [player: Player, newInterior: number, oldInterior: number]; verdict: false };
  /**
   * A player has pressed or let go of a key, other than those for direction. Pawn: `OnPlayerKeyStateChange`.
   * @param newKeys Bits of `Key`.
   * @param oldKeys Bits of `Key`.
   */
  OnPlayerKeyStateChange: { args: [player: Player, newKeys: number, oldKeys: number]; verdict: false };
  /**
   * A player looks at a class in class selection. `false` keeps them from spawning as it. Pawn: `OnPlayerRequestClass`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerRequestClass: { args: [player: Player, classId: number]; verdict: true };
  /**
   * A player has pressed "spawn" in class selection. `false` refuses. Pawn: `OnPlayerRequestSpawn`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerRequestSpawn: { args: [player: Player]; verdict: true };
  /** A player has spawned. Pawn: `OnPlayerSpawn`. */
  OnPlayerSpawn: { args: [player: Player]; verdict: false };
  /**
   * A player has spawned, died, got into or out of a vehicle, or begun to spectate. Pawn: `OnPlayerStateChange`.
   * @param newState `none` is before the first spawn; `spawned` lasts until the first sync after one.
   * @param oldState `none` is before the first spawn; `spawned` lasts until the first sync after one.
   */
  OnPlayerStateChange: { args: [player: Player, newState: PlayerState, oldState: PlayerState]; verdict: false };
  /** `viewer`'s game has been given a body for `player`. Pawn: `OnPlayerStreamIn`. */
  OnPlayerStreamIn: { args: [player: Player, viewer: Player]; verdict: false };
  /** `viewer`'s game no longer has a body for `player`. Pawn: `OnPlayerStreamOut`. */
  OnPlayerStreamOut: { args: [player: Player, viewer: Player]; verdict: false };
  /**
   * A player has said something. `false` keeps it out of the chat. Pawn: `OnPlayerText`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerText: { args: [player: Player, text: string]; verdict: true };
  /**
   * A player's game has reported, about 30 times a second. `false` keeps this update from the others. Pawn: `OnPlayerUpdate`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerUpdate: { args: [player: Player]; verdict: true };
}
