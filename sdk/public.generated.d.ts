// Written by `npm run generate` from the modules' declarations.
export interface ActorOptions {
  /** A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. A whole number. */
  skin: number;
  /** In degrees: 0 faces north, 90 west. Default: `0`. */
  angle?: number;
  /** Default: `100`. */
  health?: number;
  /** Default: `true`. */
  invulnerable?: boolean;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `200`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
}

export interface Animation {
  /** Such as "PED", in any letter case. Text of at most 32 characters. */
  library: string;
  /** Text of at most 32 characters. */
  name: string;
  /** How quickly it blends in. A finite number from 0 to 10000. Default: `4.1`. */
  delta?: number;
  /** Whether it repeats. Default: `false`. */
  loop?: boolean;
  /** Whether they stay where it takes them, sideways. Default: `false`. */
  lockX?: boolean;
  /** Whether they stay where it takes them, forwards. Default: `false`. */
  lockY?: boolean;
  /** Whether its last pose is held. Default: `false`. */
  freeze?: boolean;
  /** 0 for as long as it takes. A whole number from 0 to 2147483647. Default: `0`. */
  durationMs?: number;
}

export interface AnimationName {
  library: string;
  name: string;
}

export interface AreaAttachOptions {
  /** Default: `{"x":0,"y":0,"z":0}`. */
  offset?: Vector3;
  /** Whether a box or polygon turns with its carrier. Default: `true`. */
  syncRotation?: boolean;
}

export interface AttachOptions {
  /** Default: `{"x":0,"y":0,"z":0}`. */
  offset?: Vector3;
  /** Default: `{"x":0,"y":0,"z":0}`. */
  rotation?: Vector3;
  /** Whether it turns with an object that carries it. Default: `true`. */
  syncRotation?: boolean;
}

/** Something that a player wears or holds. */
export interface AttachedObject {
  /** An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. A whole number. */
  model: number;
  bone: Bone;
  /** Default: `{"x":0,"y":0,"z":0}`. */
  offset?: Vector3;
  /** Default: `{"x":0,"y":0,"z":0}`. */
  rotation?: Vector3;
  /** Default: `{"x":1,"y":1,"z":1}`. */
  scale?: Vector3;
  /** Default: `0x00000000`. */
  colour1?: Colour;
  /** Default: `0x00000000`. */
  colour2?: Colour;
}

export interface AudioSource {
  position: Vector3;
  /** In metres. A finite number from 0 to 100000. Default: `50`. */
  distance?: number;
}

export interface Axes {
  right: Vector3;
  forward: Vector3;
  up: Vector3;
}

export interface Ban {
  /** `1.2.3.4`, or a range: `1.2.*.*`, `1.2.0.0/20`. */
  address: string;
  reason: string;
  /** The player who was banned, if it was one. */
  name?: string;
  /** In milliseconds since 1970, as is `expiresAtMs`. */
  bannedAtMs: number;
  expiresAtMs?: number;
}

export interface BanOptions {
  /** Kept with the ban, up to 500 characters. Default: `""`. */
  reason?: string;
  /** With none, it is for good. A finite number above 0. */
  durationMs?: number;
}

export type Bone = "spine" | "head" | "leftUpperArm" | "rightUpperArm" | "leftHand" | "rightHand" | "leftThigh" | "rightThigh" | "leftFoot" | "rightFoot" | "rightCalf" | "leftCalf" | "leftForearm" | "rightForearm" | "leftShoulder" | "rightShoulder" | "neck" | "jaw";

export interface BuildingRemoval {
  /** The model, or −1 for all. A whole number from -1 to 19999. */
  model: number;
  position: Vector3;
  /** In metres. A finite number of at least 0. Default: `0.25`. */
  radius?: number;
}

export interface CameraGlide {
  from: Vector3;
  to: Vector3;
  /** A whole number from 0 to 2147483647. */
  durationMs: number;
  /** Default: `"cut"`. */
  transition?: CameraTransition;
}

/** Whether the camera jumps or glides. */
export type CameraTransition = "cut" | "move";

export interface CarriedWeapon {
  /** What a player can hold. */
  weapon: Weapon;
  ammo: number;
}

export interface ChatBubbleOptions {
  /** Default: `0xffffffff`. */
  colour?: Colour;
  /** In metres. A finite number from 0 to 100000. Default: `30`. */
  distance?: number;
  /** A whole number from 0 to 2147483647. Default: `5000`. */
  durationMs?: number;
}

/** `log` lets the packet through, `drop` stops it, and `correct` also puts the player's game right. */
export type CheatAction = "off" | "log" | "drop" | "correct" | "kick" | "ban";

/** What the anti-cheat looks for. */
export type CheatCheck = "teleport" | "vehicleTeleport" | "firstJump" | "interior" | "speed" | "vehicleSpeed" | "airbreak" | "vehicleAirbreak" | "fly" | "vehicleFly" | "quickTurn" | "vehicleWarp" | "seatChange" | "lockedVehicle" | "remoteEntry" | "trailerPull" | "carShot" | "vehicleRepair" | "tuning" | "health" | "armour" | "money" | "weapon" | "ammo" | "endlessAmmo" | "jetpack" | "godMode" | "vehicleGodMode" | "rapidFire" | "shotOrigin" | "shotRange" | "silentAim" | "fullAim" | "cjRun" | "parkour" | "fakeSpawn" | "fakeKill" | "remotePickup" | "crasher" | "flood" | "highPing" | "ignoredTeleport" | "ignoredEjection" | "unoccupiedVehicles"
  | keyof ModuleChecks;

/** What the anti-cheat has found, and what it is about to do. */
export interface CheatReport {
  check: CheatCheck;
  /** The figures that set the check off. */
  evidence: Record<string, number | number[]>;
  action: CheatAction;
}

export interface CheckpointOptions {
  /** In metres. A finite number above 0 of at most 10000. Default: `3`. */
  radius?: number;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `200`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
  /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
  leaveOnDestroy?: boolean;
}

/** `kind` 5 sums `count` bytes of the game's memory. */
export interface ClientCheck {
  /** A whole number from 0 to 255. */
  kind: number;
  /** A whole number from 0 to 4294967295. Default: `0`. */
  address?: number;
  /** A whole number from 0 to 255. Default: `0`. */
  offset?: number;
  /** A whole number from 2 to 256. Default: `2`. */
  count?: number;
}

export type ClientProtocol = "0.3.7" | "0.3DL";

/** A colour: `0xRRGGBBAA` as in Pawn, `"#RRGGBB"` or `"#RRGGBBAA"`. */
export type Colour = number | string;

/** A vehicle has one part in each. */
export type ComponentSlot = "spoiler" | "bonnet" | "roof" | "sideSkirt" | "lamps" | "nitro" | "exhaust" | "wheels" | "stereo" | "hydraulics" | "frontBumper" | "rearBumper" | "ventRight" | "ventLeft" | "frontBullbar" | "rearBullbar";

/** `reload`: the player was here when this script was loaded. `restart`: the gamemode has changed. */
export type ConnectReason = "join" | "reload" | "restart";

export interface ConventionChanges {
  /** A team from `setTeam` lasts through spawns. Off: until the next one. */
  teamOutlastsSpawn?: boolean;
  /** A spawn empties the slots of attached objects. Off: they are put back on. */
  spawnRemovesAttachedObjects?: boolean;
  /** Watching a player or vehicle sets the state `spectating` at once. Off: at the next sync. */
  spectateAtOnce?: boolean;
  /** A death names the killer and cause as reported, even the victim or an unknown cause. */
  rawDeathReports?: boolean;
  /** Key and siren callbacks come before the `OnPlayerStateChange` of the same sync. Off: after it. */
  keysBeforeState?: boolean;
  /** An empty chat line raises `OnPlayerText`. Off: it is dropped. */
  raiseEmptyChat?: boolean;
  /** The weather and the hour outlast a change of gamemode. Off: they go back to the settings. */
  restartKeepsWeather?: boolean;
  /** Showing a text draw that is shown already sends it again. */
  resendTextDraws?: boolean;
  /** Cancelling a text draw selection raises its callback even if none was under way. */
  cancelAlwaysClicks?: boolean;
  /** Destroying a vehicle raises `OnVehicleStreamOut` for those who have it. */
  destroyStreamsOut?: boolean;
  /** `vehicle.setParams` ends what `setParamsFor` has set. Off: a player's own values stay on top. */
  paramsReplaceOwn?: boolean;
  /** A carjacker is the driver from their first report. Off: once the victim has reported being out. */
  carjackAtOnce?: boolean;
  /** `putInVehicle` throws out whoever has the seat. Off: it refuses a seat that is taken. */
  seatingOusts?: boolean;
  /** A rider keeps their seat if they and the vehicle change world within half a second of each other. Off: only within one callback. */
  ridersMayFollow?: boolean;
  /** `OnVehicleDeath` waits until the wreck is empty, and one that was never entered respawns at once. Off: it comes at health 0, and every wreck lies for `wreckRespawnMs`. */
  wrecksWaitForDriver?: boolean;
}

/** Behaviours in which Ganton and open.mp differ. `true` is open.mp's. */
export interface Conventions {
  /** A team from `setTeam` lasts through spawns. Off: until the next one. */
  teamOutlastsSpawn: boolean;
  /** A spawn empties the slots of attached objects. Off: they are put back on. */
  spawnRemovesAttachedObjects: boolean;
  /** Watching a player or vehicle sets the state `spectating` at once. Off: at the next sync. */
  spectateAtOnce: boolean;
  /** A death names the killer and cause as reported, even the victim or an unknown cause. */
  rawDeathReports: boolean;
  /** Key and siren callbacks come before the `OnPlayerStateChange` of the same sync. Off: after it. */
  keysBeforeState: boolean;
  /** An empty chat line raises `OnPlayerText`. Off: it is dropped. */
  raiseEmptyChat: boolean;
  /** The weather and the hour outlast a change of gamemode. Off: they go back to the settings. */
  restartKeepsWeather: boolean;
  /** Showing a text draw that is shown already sends it again. */
  resendTextDraws: boolean;
  /** Cancelling a text draw selection raises its callback even if none was under way. */
  cancelAlwaysClicks: boolean;
  /** Destroying a vehicle raises `OnVehicleStreamOut` for those who have it. */
  destroyStreamsOut: boolean;
  /** `vehicle.setParams` ends what `setParamsFor` has set. Off: a player's own values stay on top. */
  paramsReplaceOwn: boolean;
  /** A carjacker is the driver from their first report. Off: once the victim has reported being out. */
  carjackAtOnce: boolean;
  /** `putInVehicle` throws out whoever has the seat. Off: it refuses a seat that is taken. */
  seatingOusts: boolean;
  /** A rider keeps their seat if they and the vehicle change world within half a second of each other. Off: only within one callback. */
  ridersMayFollow: boolean;
  /** `OnVehicleDeath` waits until the wreck is empty, and one that was never entered respawns at once. Off: it comes at health 0, and every wreck lies for `wreckRespawnMs`. */
  wrecksWaitForDriver: boolean;
}

export interface CustomModel {
  kind: "skin" | "object";
  id: number;
  base: number;
  dff: string;
  txd: string;
  virtualWorld: number;
}

export interface CustomObject {
  /** A whole number from -30000 to -1000. */
  id: number;
  /** The model whose properties it borrows. A whole number from 0 to 19999. */
  base: number;
  /** The model's file, in the folder of models. Text of at most 255 characters. */
  dff: string;
  /** The file of its textures. Text of at most 255 characters. */
  txd: string;
  /** Players fetch it on coming into this world. With −1 they do on joining. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** When it appears and disappears. */
  hours?: {
    /** A whole number from 0 to 24. */
    on: number;
    /** A whole number from 0 to 24. */
    off: number;
  };
}

/** `base` gives it its walk and voice, and is what 0.3.7 shows. */
export interface CustomSkin {
  /** A whole number from 20001 to 30000. */
  id: number;
  /** One of the game's skins, but not 74. A whole number from 0 to 311. */
  base: number;
  /** The model's file, in the folder of models. Text of at most 255 characters. */
  dff: string;
  /** The file of its textures. Text of at most 255 characters. */
  txd: string;
}

/** A box that asks a player something. `{RRGGBB}` colours its texts. */
export interface Dialog {
  /** Default: `"message"`. */
  style?: DialogStyle;
  /** The game shows 64 bytes. Text of at most 1024 characters. */
  title: string;
  /** For `message`, `input` and `password`. The game shows 4,095 bytes. Text of at most 16384 characters. */
  body?: string;
  /** Texts for a `list`, or up to four cells each for a `table`. Rows beyond 4,095 bytes in all are left out. An array of at most 2048 items. */
  rows?: readonly (string | readonly string[])[];
  /** The headings of a `table`. An array of 1 to 4 items. */
  headers?: readonly string[];
  /** The one that accepts and, if given, the one that cancels. An array of 1 to 2 items. Default: `["OK"]`. */
  buttons?: readonly string[];
}

/** How a dialog ended. */
export interface DialogAnswer {
  /** Whether the player pressed the first button. */
  accepted: boolean;
  /** `replaced`: by another dialog. `closed`: by `hideDialog`, a restart or the script's end. `left`: the player has gone. */
  reason: "accepted" | "cancelled" | "replaced" | "closed" | "left";
  /** What was typed into an `input` or `password` box, unfiltered. */
  input?: string;
  /** The index in `rows` of what was marked in a `list` or `table`. */
  row?: number;
}

export type DialogStyle = "message" | "input" | "list" | "password" | "table";

/** With `reload` and `restart` the player stays, and it is this script or the gamemode that goes. */
export type DisconnectReason = "timeout" | "quit" | "kicked" | "shutdown" | "reload" | "restart";

export type EditResponse = "cancel" | "final" | "update";

export interface Explosion {
  position: Vector3;
  /** The game's number for it: 0 is large, 7 huge, 12 small. A whole number from 0 to 13. Default: `0`. */
  kind?: number;
  /** In metres. A finite number from 0 to 100000. Default: `10`. */
  radius?: number;
}

export interface GameOptionChanges {
  /** Whether every skin runs as CJ does. Default false. */
  cjWalk?: boolean;
  /** Whether weapons can be used indoors. Default true. */
  interiorWeapons?: boolean;
  /** Whether the game's own doors lead indoors. Default true. */
  enterExits?: boolean;
  /** Whether the names of districts are shown. Default false. */
  zoneNames?: boolean;
  /** Whether stunts earn money. Default true. */
  stuntBonus?: boolean;
  /** Whether names are shown over heads. Default true. */
  nameTags?: boolean;
  /** How far off they are shown, in metres. Default 70. A finite number from 0 to 100000. */
  nameTagDistance?: number;
  /** Default false. */
  nameTagsThroughWalls?: boolean;
  /** Which players are on the radar. Default `global`. */
  markers?: "off" | "global" | "streamed";
  /** How far off they are on it, in metres. Default any distance. */
  markerRadius?: number | undefined;
  /** How far chat carries, in metres. Default any distance. */
  chatRadius?: number | undefined;
}

export interface GameOptions {
  /** Whether every skin runs as CJ does. Default false. */
  cjWalk: boolean;
  /** Whether weapons can be used indoors. Default true. */
  interiorWeapons: boolean;
  /** Whether the game's own doors lead indoors. Default true. */
  enterExits: boolean;
  /** Whether the names of districts are shown. Default false. */
  zoneNames: boolean;
  /** Whether stunts earn money. Default true. */
  stuntBonus: boolean;
  /** Whether names are shown over heads. Default true. */
  nameTags: boolean;
  /** How far off they are shown, in metres. Default 70. */
  nameTagDistance: number;
  /** Default false. */
  nameTagsThroughWalls: boolean;
  /** Which players are on the radar. Default `global`. */
  markers: "off" | "global" | "streamed";
  /** How far off they are on it, in metres. Default any distance. */
  markerRadius: number | undefined;
  /** How far chat carries, in metres. Default any distance. */
  chatRadius: number | undefined;
}

/** Pawn's styles 0 to 6, in order. The game itself decides how long the first three and `centreThin` stay. */
export type GameTextStyle = "missionPassed" | "missionTitle" | "wasted" | "centre" | "top" | "centreThin" | "topLarge";

/** A new zone. `min` and `max` are any two opposite corners, drawn to the whole metre. */
export interface GangZoneOptions {
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  min: Vector2;
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  max: Vector2;
  colour: Colour;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
}

/** With no `victim` it is an empty line, and five of those clear the feed. */
export interface KillFeedLine {
  victim?: Player;
  killer?: Player;
  /** Default: `255`. */
  cause?: Weapon | Hazard | KillFeedIcon;
}

export interface MapIconOptions {
  /** The picture. 0 is a square in `colour`. A whole number from 0 to 63. */
  icon: number;
  /** Default: `0xffffffff`. */
  colour?: Colour;
  /** Default: `"local"`. */
  style?: MapIconStyle;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `100000`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
}

/** A global icon stays at the radar's edge when it is far off. */
export type MapIconStyle = "local" | "global" | "localCheckpoint" | "globalCheckpoint";

/** The texture's size in pixels. */
export type MaterialSize = "32x32" | "64x32" | "64x64" | "128x32" | "128x64" | "128x128" | "256x32" | "256x64" | "256x128" | "256x256" | "512x64" | "512x128" | "512x256" | "512x512";

/** All that a menu shows. */
export interface MenuOptions {
  /** The game shows 31 bytes. Text of at most 255 characters. */
  title: string;
  /** A point on the map, in metres, or on the 640 × 448 screen. Default: `{"x":20,"y":150}`. */
  position?: Vector2;
  /** The first decides how many rows there are. An array of 1 to 2 items. */
  columns: readonly ({
    /** A finite number from 0 to 640. Default: `200`. */
    width?: number;
    /** The game shows 31 bytes. Text of at most 255 characters. Default: `""`. */
    header?: string;
    /** An array of 1 to 12 items. */
    items: readonly string[];
  })[];
  /** Rows, from 0, that cannot be chosen. An array of at most 12 items. Default: `[]`. */
  disabledRows?: readonly number[];
  /** If false, no row can be chosen. Default: `true`. */
  enabled?: boolean;
}

export interface MoveOptions {
  /** In metres a second. A finite number above 0 of at most 100000. */
  speed: number;
  /** For an object: the rotation to end with, in degrees. */
  rotation?: Vector3;
}

export type NodeNetwork = "roads" | "pavements";

export interface NpcAttack {
  kind: "aiming" | "shooting" | "striking";
  target?: Entity;
}

export interface NpcControls {
  /** Bits of `Key`. A whole number from 0 to 65535. */
  keys?: number;
  /** A whole number from -32768 to 32767. */
  upDown?: number;
  /** A whole number from -32768 to 32767. */
  leftRight?: number;
  /** As `animationIndex`. 0 is none. A whole number from 0 to 65535. */
  animation?: number;
  /** A whole number from 0 to 65535. */
  animationFlags?: number;
  siren?: boolean;
  landingGearUp?: boolean;
  /** For a Hydra. A whole number from 0 to 65535. */
  thrustAngle?: number;
  /** A finite number from -100 to 100. */
  trainSpeed?: number;
}

export interface NpcFollowOptions {
  /** For one on foot. A driver drives. Default: `"run"`. */
  gait?: "walk" | "run" | "sprint";
  /** In metres a second. A finite number above 0 of at most 1000. */
  speed?: number;
  /** In metres. A finite number from 0 to 100000. Default: `1.5`. */
  stopWithin?: number;
  /** Whether to go on following after it has caught up. Default: `false`. */
  keepUp?: boolean;
}

export interface NpcGun {
  /** The rounds in it. */
  clip: number;
  infiniteAmmo: boolean;
  /** Whether it takes time to fill the clip. */
  reloads: boolean;
  isReloading: boolean;
}

export interface NpcGunChanges {
  /** The rounds in it. A whole number from 0 to 2147483647. */
  clip?: number;
  infiniteAmmo?: boolean;
  /** Whether it takes time to fill the clip. */
  reloads?: boolean;
}

export interface NpcHarm {
  issuer?: Player;
  /** Default: `255`. */
  cause?: Weapon | Hazard;
  /** Where a player was hit. Default: `3`. */
  bodyPart?: BodyPart;
}

export interface NpcMeleeOptions {
  /** A whole number from 0 to 2147483647. */
  intervalMs?: number;
  /** Default: `false`. */
  secondary?: boolean;
}

export interface NpcOptions {
  /** As a player's, and free. Text of at most 255 characters. */
  name: string;
  position: Vector3;
  /** A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. A whole number. Default: `0`. */
  skin?: number;
  /** In degrees: 0 faces north, 90 west. Default: `0`. */
  angle?: number;
  /** Things in different virtual worlds do not see each other. A whole number from -2147483648 to 2147483647. Default: `0`. */
  virtualWorld?: number;
  /** 0 is outdoors. A whole number from 0 to 255. Default: `0`. */
  interior?: number;
  /** Default: `false`. */
  invulnerable?: boolean;
}

export interface NpcPlayOptions {
  /** Moves the whole route, so that it begins here. */
  from?: Vector3;
}

export interface NpcShootOptions {
  /** By default, until the target is dead. A whole number from 0 to 2147483647. */
  shots?: number;
  /** Between shots, if longer than the weapon's own. A whole number from 0 to 2147483647. Default: `0`. */
  intervalMs?: number;
}

export interface NpcTask {
  kind: "moving" | "following" | "entering" | "leaving" | "playing";
  isPaused: boolean;
  /** The point that it heads for now. */
  destination?: Vector3;
  target?: Entity;
}

export interface NpcTravelOptions {
  /** In metres a second. A finite number above 0 of at most 1000. */
  speed?: number;
  /** In metres from the last point. A finite number from 0 to 100000. Default: `0`. */
  stopWithin?: number;
}

export type ObjectMaterial = TextMaterial | TextureMaterial;

export interface PathNode {
  position: Vector3;
  type: number;
  neighbours: Vector3[];
}

export interface PickupOptions {
  /** An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. A whole number. */
  model: number;
  /** What the game does with a pickup that is touched. With most kinds it also gives what the model shows, such as armour. Default: `1`. */
  kind?: PickupKind;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `200`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
}

/** How and where a player spawns. */
export interface PlayerClass {
  /** A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. A whole number. */
  skin: number;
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

/** Sent is from the server. `lossPercent` is of the latest reliable messages. */
export interface PlayerNetworkStats {
  connectedMs: number;
  bytesSent: number;
  bytesReceived: number;
  messagesSent: number;
  messagesReceived: number;
  queuedBytes: number;
  lossPercent: number;
}

/** `none` is before the first spawn; `spawned` lasts until the first sync after one. */
export type PlayerState = "none" | "onFoot" | "driver" | "passenger" | "wasted" | "spawned" | "spectating";

/** A rotation as the game keeps it: heading h is (cos h/2, 0, 0, −sin h/2). */
export interface Quaternion {
  w: number;
  x: number;
  y: number;
  z: number;
}

export interface QueryReport {
  script: string;
  sql: string;
  /** With the time that it waited for its turn. */
  durationMs: number;
  error: string | undefined;
}

export type RaceCheckpointKind = "normal" | "finish" | "plain" | "air" | "airFinish" | "airRotating" | "airStrobing" | "airSwinging" | "airBobbing";

export interface RaceCheckpointOptions {
  /** In metres. A finite number above 0 of at most 10000. Default: `8`. */
  radius?: number;
  /** Default: `"normal"`. */
  kind?: RaceCheckpointKind;
  /** Where its arrow points. */
  next?: Vector3;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `200`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
  /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
  leaveOnDestroy?: boolean;
}

export interface RequestedFile {
  kind: "dff" | "txd";
  /** From the folder of models. */
  name: string;
  /** Its CRC-32. */
  checksum: number;
}

/** Where a player must be for something to count. Each list that is given must be met. */
export interface Scope {
  /** The player must be in one of these. An array of at most 10000 items. */
  virtualWorlds?: readonly number[];
  /** The player must be in one of these. An array of at most 10000 items. */
  interiors?: readonly number[];
  /** The player must be in one of these. An array of at most 10000 items. */
  insideAreas?: readonly Area[];
  /** The player must be in none of these. An array of at most 10000 items. */
  outsideAreas?: readonly Area[];
}

export interface ServerNetworkStats {
  datagramsIn: number;
  datagramsOut: number;
  bytesIn: number;
  bytesOut: number;
  resends: number;
  malformed: number;
}

/** A bullet, as the shooter's game reports it. `offset` is from the middle of `target`. */
export interface Shot {
  /** What a player can hold. */
  weapon: Weapon;
  hit: "nothing" | "player" | "vehicle" | "object";
  target: Entity | undefined;
  origin: Vector3;
  hitPosition: Vector3;
  offset: Vector3;
}

export type SpectateMode = "normal" | "fixed" | "side";

export interface StreamLimitChanges {
  /** How many they hold, where their game could hold more. What is `everywhere` comes on top. A whole number of at least 0. */
  most?: number;
  /** Multiplies each `streamDistance`. A finite number from 0 to 1000. */
  distanceScale?: number;
  /** Nothing comes or goes by distance meanwhile, except by `streamNow`. */
  paused?: boolean;
}

export interface StreamLimits {
  /** How many they hold, where their game could hold more. What is `everywhere` comes on top. */
  most: number;
  /** Multiplies each `streamDistance`. */
  distanceScale: number;
  /** Nothing comes or goes by distance meanwhile, except by `streamNow`. */
  paused: boolean;
}

export type StreamedKind = "WorldObject" | "Pickup" | "Checkpoint" | "RaceCheckpoint" | "MapIcon" | "TextLabel" | "Actor";

/** What is left out stays as it is. */
export interface TextDrawChanges {
  /** `~r~` and its kin colour it; for the `sprite` font it is `library:texture`. The game shows 799 bytes. Text of at most 4096 characters. */
  text?: string;
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  position?: Vector2;
  font?: TextDrawFont;
  /** Which side of the text is at `position`. */
  alignment?: "left" | "centre" | "right";
  colour?: Colour;
  /** The width and height of a letter. */
  letterSize?: Vector2;
  /** The box and the clickable area: its far corner if left-aligned, its height and width if centred, the size of a sprite or model. */
  textSize?: Vector2;
  /** Whether a box lies behind the text. */
  box?: boolean;
  boxColour?: Colour;
  /** A thickness; 0 for none. A whole number from 0 to 255. */
  shadow?: number;
  /** A thickness; 0 for none. A whole number from 0 to 255. */
  outline?: number;
  /** Of the shadow and the outline, and behind a model. */
  backgroundColour?: Colour;
  /** If false, all letters are equally wide. */
  proportional?: boolean;
  /** Whether it can be clicked after `player.selectTextDraw`. */
  selectable?: boolean;
  /** What the `model` font shows. It is from 0 to 65535, or from -30000 to -1000 for a custom object. A whole number. */
  model?: number;
  modelRotation?: Vector3;
  /** Smaller is nearer. */
  modelZoom?: number;
  /** Of a vehicle that the `model` font shows. A whole number from -1 to 255. */
  modelColour1?: number;
  /** Of a vehicle that the `model` font shows. A whole number from -1 to 255. */
  modelColour2?: number;
}

/** Pawn's fonts 0 to 5, in order. */
export type TextDrawFont = "gothic" | "subtitles" | "menu" | "pricedown" | "sprite" | "model";

/** All that a text draw shows. */
export interface TextDrawLook {
  /** `~r~` and its kin colour it; for the `sprite` font it is `library:texture`. The game shows 799 bytes. */
  text: string;
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  position: Vector2;
  font: TextDrawFont;
  /** Which side of the text is at `position`. */
  alignment: "left" | "centre" | "right";
  /** As `0xRRGGBBAA`. */
  colour: number;
  /** The width and height of a letter. */
  letterSize: Vector2;
  /** The box and the clickable area: its far corner if left-aligned, its height and width if centred, the size of a sprite or model. */
  textSize: Vector2;
  /** Whether a box lies behind the text. */
  box: boolean;
  /** As `0xRRGGBBAA`. */
  boxColour: number;
  /** A thickness; 0 for none. */
  shadow: number;
  /** A thickness; 0 for none. */
  outline: number;
  /** As `0xRRGGBBAA`. */
  backgroundColour: number;
  /** If false, all letters are equally wide. */
  proportional: boolean;
  /** Whether it can be clicked after `player.selectTextDraw`. */
  selectable: boolean;
  /** What the `model` font shows. It is from 0 to 65535, or from -30000 to -1000 for a custom object. */
  model: number;
  modelRotation: Vector3;
  /** Smaller is nearer. */
  modelZoom: number;
  /** Of a vehicle that the `model` font shows. */
  modelColour1: number;
  /** Of a vehicle that the `model` font shows. */
  modelColour2: number;
}

/** A new text draw. Positions and sizes are on a screen of 640 × 448. */
export interface TextDrawOptions {
  /** `~r~` and its kin colour it; for the `sprite` font it is `library:texture`. The game shows 799 bytes. Text of at most 4096 characters. */
  text: string;
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  position: Vector2;
  /** Default: `"subtitles"`. */
  font?: TextDrawFont;
  /** Which side of the text is at `position`. Default: `"left"`. */
  alignment?: "left" | "centre" | "right";
  /** Default: `0xe1e1e1ff`. */
  colour?: Colour;
  /** The width and height of a letter. Default: `{"x":0.48,"y":1.12}`. */
  letterSize?: Vector2;
  /** The box and the clickable area: its far corner if left-aligned, its height and width if centred, the size of a sprite or model. Default: `{"x":1280,"y":1280}`. */
  textSize?: Vector2;
  /** Whether a box lies behind the text. Default: `false`. */
  box?: boolean;
  /** Default: `0x80808080`. */
  boxColour?: Colour;
  /** A thickness; 0 for none. A whole number from 0 to 255. Default: `2`. */
  shadow?: number;
  /** A thickness; 0 for none. A whole number from 0 to 255. Default: `0`. */
  outline?: number;
  /** Of the shadow and the outline, and behind a model. Default: `0x000000ff`. */
  backgroundColour?: Colour;
  /** If false, all letters are equally wide. Default: `true`. */
  proportional?: boolean;
  /** Whether it can be clicked after `player.selectTextDraw`. Default: `false`. */
  selectable?: boolean;
  /** What the `model` font shows. It is from 0 to 65535, or from -30000 to -1000 for a custom object. A whole number. Default: `0`. */
  model?: number;
  /** Default: `{"x":0,"y":0,"z":0}`. */
  modelRotation?: Vector3;
  /** Smaller is nearer. Default: `1`. */
  modelZoom?: number;
  /** Of a vehicle that the `model` font shows. A whole number from -1 to 255. Default: `-1`. */
  modelColour1?: number;
  /** Of a vehicle that the `model` font shows. A whole number from -1 to 255. Default: `-1`. */
  modelColour2?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
}

export interface TextLabelOptions {
  /** Players see the first 1023 bytes, in their code page. Text of at most 4096 characters. */
  text: string;
  /** Default: `0xffffffff`. */
  colour?: Colour;
  /** From how far it can be read, in metres. A finite number of at least 0. Default: `20`. */
  drawDistance?: number;
  /** Whether walls hide it. Default: `false`. */
  testLineOfSight?: boolean;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `200`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
}

export interface TextMaterial {
  /** Which of the model's surfaces. A whole number from 0 to 15. Default: `0`. */
  slot?: number;
  /** Text of at most 2047 characters. */
  text: string;
  /** Default: `"256x128"`. */
  size?: MaterialSize;
  /** Text of at most 31 characters. Default: `"Arial"`. */
  font?: string;
  /** A whole number from 1 to 255. Default: `24`. */
  fontSize?: number;
  /** Default: `true`. */
  bold?: boolean;
  /** Default: `0xffffffff`. */
  colour?: Colour;
  /** Default: `0x00000000`. */
  backgroundColour?: Colour;
  /** Default: `"left"`. */
  alignment?: "left" | "centre" | "right";
}

export interface TextureMaterial {
  /** Which of the model's surfaces. A whole number from 0 to 15. Default: `0`. */
  slot?: number;
  /** A model that has the texture, or −1 only to tint. It is from -1 to 19999, or from -30000 to -1000 for a custom object. A whole number. Default: `-1`. */
  model?: number;
  /** The texture's dictionary. Text of at most 31 characters. Default: `"none"`. */
  txd?: string;
  /** Text of at most 31 characters. Default: `"none"`. */
  texture?: string;
  /** A tint, with alpha last as everywhere. 0 is none. Default: `0x00000000`. */
  colour?: Colour;
}

export interface UnoccupiedVehicleUpdate {
  /** The sender's passenger seat, or 0 from outside. */
  seat: number;
  position: Vector3;
  velocity: Vector3;
}

export interface Vector2 {
  /** A finite number from -20000 to 20000. */
  x: number;
  /** A finite number from -20000 to 20000. */
  y: number;
}

/** A position or offset in metres, a rotation in degrees, or a velocity. A position in the world has x and y within ±20,000, and z from −1,000 to 200,000. */
export interface Vector3 {
  /** A finite number from -20000 to 20000. */
  x: number;
  /** A finite number from -20000 to 20000. */
  y: number;
  /** A finite number from -1000 to 200000. */
  z: number;
}

/** Numbers in the game's vehicle palette, from 0 to 255. */
export interface VehicleColours {
  /** In the game's vehicle palette. A whole number from 0 to 255. */
  primary: number;
  /** In the game's vehicle palette. A whole number from 0 to 255. */
  secondary: number;
}

/** A vehicle's visible damage, in the game's own bit fields. */
export interface VehicleDamage {
  /** Four bits for each panel. */
  panels: number;
  /** From the lowest byte: bonnet, boot, driver's door, passenger's. 1 is open, 2 damaged, 4 missing. */
  doors: number;
  /** Broken: 1 front left, 4 front right. */
  lights: number;
  /** Burst: 1 rear right, 2 front right, 4 rear left, 8 front left. */
  tyres: number;
}

/** Points are in metres from the centre: x right, y forward, z up. What a model lacks is undefined. */
export interface VehicleModelInfo {
  name: string;
  /** With the driver's. */
  seats: number;
  /** The tuning parts that fit it. */
  components: number[];
  size: Vector3;
  frontSeat?: Vector3;
  rearSeat?: Vector3;
  petrolCap?: Vector3;
  frontWheel?: Vector3;
  rearWheel?: Vector3;
  middleWheel?: Vector3;
  /** In metres above the centre. */
  frontBumperZ?: number;
  /** In metres above the centre. */
  rearBumperZ?: number;
}

export interface VehicleOptions {
  /** `VehicleModel` has their names. A whole number from 400 to 611. */
  model: number;
  position: Vector3;
  /** In degrees: 0 faces north, 90 west. Default: `0`. */
  angle?: number;
  /** By default, a pair that the model has in traffic. */
  colours?: VehicleColours;
  /** It respawns this long after the last player has left it. With none it stays, as trains always do. A whole number from 0 to 2147483647. */
  respawnDelayMs?: number;
  /** Gives it a siren in place of its horn. Default: `false`. */
  hasSiren?: boolean;
  /** Things in different virtual worlds do not see each other. A whole number from -2147483648 to 2147483647. Default: `0`. */
  virtualWorld?: number;
  /** 0 is outdoors. A whole number from 0 to 255. Default: `0`. */
  interior?: number;
}

/** The switches to change. `"default"` takes a setting back. */
export interface VehicleParamChanges {
  /** Running. */
  engine?: boolean | "default";
  /** On. */
  lights?: boolean | "default";
  /** Sounding. */
  alarm?: boolean | "default";
  /** Nobody can get in. */
  locked?: boolean | "default";
  /** Open. */
  bonnet?: boolean | "default";
  /** Open. */
  boot?: boolean | "default";
  /** Marked with an arrow. */
  objective?: boolean | "default";
  /** Sounding. */
  siren?: boolean | "default";
  /** Open. */
  driverDoor?: boolean | "default";
  /** Open. */
  passengerDoor?: boolean | "default";
  /** Open. */
  backLeftDoor?: boolean | "default";
  /** Open. */
  backRightDoor?: boolean | "default";
  /** Open. */
  driverWindow?: boolean | "default";
  /** Open. */
  passengerWindow?: boolean | "default";
  /** Open. */
  backLeftWindow?: boolean | "default";
  /** Open. */
  backRightWindow?: boolean | "default";
}

/** A vehicle's switches. One that is undefined is left to the game. */
export interface VehicleParams {
  /** Running. */
  engine?: boolean;
  /** On. */
  lights?: boolean;
  /** Sounding. */
  alarm?: boolean;
  /** Nobody can get in. */
  locked?: boolean;
  /** Open. */
  bonnet?: boolean;
  /** Open. */
  boot?: boolean;
  /** Marked with an arrow. */
  objective?: boolean;
  /** Sounding. */
  siren?: boolean;
  /** Open. */
  driverDoor?: boolean;
  /** Open. */
  passengerDoor?: boolean;
  /** Open. */
  backLeftDoor?: boolean;
  /** Open. */
  backRightDoor?: boolean;
  /** Open. */
  driverWindow?: boolean;
  /** Open. */
  passengerWindow?: boolean;
  /** Open. */
  backLeftWindow?: boolean;
  /** Open. */
  backRightWindow?: boolean;
}

/** What a vehicle comes back as when it respawns. */
export interface VehicleSpawn {
  /** From 400 to 611. `VehicleModel` has their names. */
  model: number;
  position: Vector3;
  /** In degrees: 0 faces north, 90 west. */
  angle: number;
  colours: VehicleColours;
  /** 0 is outdoors. */
  interior: number;
}

export interface WeaponHandling {
  /** The chance of a hit. */
  accuracy: number;
  clipSize: number;
  shotMs: number;
  reloadMs: number;
}

export interface WeaponHandlingChanges {
  /** The chance of a hit. A finite number from 0 to 1. */
  accuracy?: number;
  /** A whole number from 0 to 2147483647. */
  clipSize?: number;
  /** A whole number from 0 to 2147483647. */
  shotMs?: number;
  /** A whole number from 0 to 2147483647. */
  reloadMs?: number;
}

export type WeaponState = "empty" | "lastBullet" | "loaded" | "reloading";

export interface WorldBounds {
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  min: Vector2;
  /** A point on the map, in metres, or on the 640 × 448 screen. */
  max: Vector2;
}

export interface WorldObjectOptions {
  /** An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. A whole number. */
  model: number;
  position: Vector3;
  /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
  virtualWorld?: number;
  /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
  interior?: number;
  /** How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000. Default: `300`. */
  streamDistance?: number;
  /** When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000. Default: `0`. */
  priority?: number;
  /** Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`. */
  audience?: "everyone" | Player | readonly Player[];
  /** In degrees. */
  rotation?: Vector3;
  /** From how far the game draws it, in metres. 0 is the model's own. A finite number of at least 0. Default: `0`. */
  drawDistance?: number;
  /** Whether it pushes the camera aside. It counts only beyond ±3,000 m. Default: `true`. */
  cameraCollision?: boolean;
  /** An array of at most 16 items. */
  materials?: readonly ObjectMaterial[];
}

/** `ganton types` adds a key for each `CheatCheck` of a project's modules. */
export interface ModuleChecks {}

/** Where a player was hit. */
export enum BodyPart {
  Torso = 3,
  Groin = 4,
  LeftArm = 5,
  RightArm = 6,
  LeftLeg = 7,
  RightLeg = 8,
  Head = 9,
}

/** How a player fights with their fists. */
export enum FightingStyle {
  Normal = 4,
  Boxing = 5,
  KungFu = 6,
  KneeHead = 7,
  GrabKick = 15,
  Elbow = 16,
}

/** What hurts or kills, other than a weapon in someone's hand. */
export enum Hazard {
  Vehicle = 49,
  HelicopterBlades = 50,
  Explosion = 51,
  Drowning = 53,
  Collision = 54,
  Unknown = 255,
}

/** The bits of `player.keys`. They are the game's controls, whichever keys the player has given them. */
export enum Key {
  Action = 1,
  Crouch = 2,
  Fire = 4,
  Sprint = 8,
  SecondaryAttack = 16,
  Jump = 32,
  LookRight = 64,
  Aim = 128,
  Handbrake = 128,
  LookLeft = 256,
  Submission = 512,
  LookBehind = 512,
  Walk = 1024,
  AnalogUp = 2048,
  AnalogDown = 4096,
  AnalogLeft = 8192,
  AnalogRight = 16384,
  Yes = 65536,
  No = 131072,
  GroupBack = 262144,
}

/** Icons of the kill feed that are no cause of death. */
export enum KillFeedIcon {
  Connect = 200,
  Disconnect = 201,
}

/** What the game does with a pickup that is touched. With most kinds it also gives what the model shows, such as armour. */
export enum PickupKind {
  Decoration = 0,
  Permanent = 1,
  Respawning = 2,
  RespawningOnDeath = 3,
  ShortLived = 4,
  LongLived = 5,
  Once = 8,
  Mine = 11,
  ArmedMine = 12,
  Floating = 13,
  FromVehicle = 14,
  SlowRespawning = 15,
  OnKey = 18,
  OnceWithSound = 19,
  Snapshot = 20,
  OnceQuietly = 22,
  Silent = 23,
}

/** What a player does besides moving. `Duck`, `EnterVehicle` and `ExitVehicle` can only be read. */
export enum SpecialAction {
  None = 0,
  Duck = 1,
  Jetpack = 2,
  EnterVehicle = 3,
  ExitVehicle = 4,
  Dance1 = 5,
  Dance2 = 6,
  Dance3 = 7,
  Dance4 = 8,
  HandsUp = 10,
  UsePhone = 11,
  Sitting = 12,
  StopUsingPhone = 13,
  DrinkBeer = 20,
  Smoke = 21,
  DrinkWine = 22,
  DrinkSprunk = 23,
  Cuffed = 24,
  Carry = 25,
  Pissing = 68,
}

/** The vehicle models by name. Any number from 400 to 611 serves as well. */
export enum VehicleModel {
  Landstalker = 400,
  Bravura = 401,
  Buffalo = 402,
  Linerunner = 403,
  Perennial = 404,
  Sentinel = 405,
  Dumper = 406,
  FireTruck = 407,
  Trashmaster = 408,
  Stretch = 409,
  Manana = 410,
  Infernus = 411,
  Voodoo = 412,
  Pony = 413,
  Mule = 414,
  Cheetah = 415,
  Ambulance = 416,
  Leviathan = 417,
  Moonbeam = 418,
  Esperanto = 419,
  Taxi = 420,
  Washington = 421,
  Bobcat = 422,
  MrWhoopee = 423,
  BFInjection = 424,
  Hunter = 425,
  Premier = 426,
  Enforcer = 427,
  Securicar = 428,
  Banshee = 429,
  Predator = 430,
  Bus = 431,
  Rhino = 432,
  Barracks = 433,
  Hotknife = 434,
  ArticleTrailer = 435,
  Previon = 436,
  Coach = 437,
  Cabbie = 438,
  Stallion = 439,
  Rumpo = 440,
  RCBandit = 441,
  Romero = 442,
  Packer = 443,
  Monster = 444,
  Admiral = 445,
  Squalo = 446,
  Seasparrow = 447,
  Pizzaboy = 448,
  Tram = 449,
  ArticleTrailer2 = 450,
  Turismo = 451,
  Speeder = 452,
  Reefer = 453,
  Tropic = 454,
  Flatbed = 455,
  Yankee = 456,
  Caddy = 457,
  Solair = 458,
  BerkleysRCVan = 459,
  Skimmer = 460,
  PCJ600 = 461,
  Faggio = 462,
  Freeway = 463,
  RCBaron = 464,
  RCRaider = 465,
  Glendale = 466,
  Oceanic = 467,
  Sanchez = 468,
  Sparrow = 469,
  Patriot = 470,
  Quad = 471,
  Coastguard = 472,
  Dinghy = 473,
  Hermes = 474,
  Sabre = 475,
  Rustler = 476,
  ZR350 = 477,
  Walton = 478,
  Regina = 479,
  Comet = 480,
  BMX = 481,
  Burrito = 482,
  Camper = 483,
  Marquis = 484,
  Baggage = 485,
  Dozer = 486,
  Maverick = 487,
  NewsChopper = 488,
  Rancher = 489,
  FBIRancher = 490,
  Virgo = 491,
  Greenwood = 492,
  Jetmax = 493,
  HotringRacer = 494,
  Sandking = 495,
  BlistaCompact = 496,
  PoliceMaverick = 497,
  Boxville = 498,
  Benson = 499,
  Mesa = 500,
  RCGoblin = 501,
  HotringRacerA = 502,
  HotringRacerB = 503,
  BloodringBanger = 504,
  RancherLure = 505,
  SuperGT = 506,
  Elegant = 507,
  Journey = 508,
  Bike = 509,
  MountainBike = 510,
  Beagle = 511,
  Cropduster = 512,
  Stuntplane = 513,
  Tanker = 514,
  Roadtrain = 515,
  Nebula = 516,
  Majestic = 517,
  Buccaneer = 518,
  Shamal = 519,
  Hydra = 520,
  FCR900 = 521,
  NRG500 = 522,
  HPV1000 = 523,
  CementTruck = 524,
  TowTruck = 525,
  Fortune = 526,
  Cadrona = 527,
  FBITruck = 528,
  Willard = 529,
  Forklift = 530,
  Tractor = 531,
  CombineHarvester = 532,
  Feltzer = 533,
  Remington = 534,
  Slamvan = 535,
  Blade = 536,
  Freight = 537,
  BrownStreak = 538,
  Vortex = 539,
  Vincent = 540,
  Bullet = 541,
  Clover = 542,
  Sadler = 543,
  FireTruckLadder = 544,
  Hustler = 545,
  Intruder = 546,
  Primo = 547,
  Cargobob = 548,
  Tampa = 549,
  Sunrise = 550,
  Merit = 551,
  UtilityVan = 552,
  Nevada = 553,
  Yosemite = 554,
  Windsor = 555,
  MonsterA = 556,
  MonsterB = 557,
  Uranus = 558,
  Jester = 559,
  Sultan = 560,
  Stratum = 561,
  Elegy = 562,
  Raindance = 563,
  RCTiger = 564,
  Flash = 565,
  Tahoma = 566,
  Savanna = 567,
  Bandito = 568,
  FreightFlat = 569,
  StreakCarriage = 570,
  Kart = 571,
  Mower = 572,
  Dune = 573,
  Sweeper = 574,
  Broadway = 575,
  Tornado = 576,
  AT400 = 577,
  DFT30 = 578,
  Huntley = 579,
  Stafford = 580,
  BF400 = 581,
  Newsvan = 582,
  Tug = 583,
  PetrolTrailer = 584,
  Emperor = 585,
  Wayfarer = 586,
  Euros = 587,
  Hotdog = 588,
  Club = 589,
  FreightBox = 590,
  ArticleTrailer3 = 591,
  Andromada = 592,
  Dodo = 593,
  RCCam = 594,
  Launch = 595,
  PoliceCarLS = 596,
  PoliceCarSF = 597,
  PoliceCarLV = 598,
  PoliceRanger = 599,
  Picador = 600,
  SWAT = 601,
  Alpha = 602,
  Phoenix = 603,
  GlendaleDamaged = 604,
  SadlerDamaged = 605,
  BaggageTrailerA = 606,
  BaggageTrailerB = 607,
  TugStairs = 608,
  BoxvilleBlack = 609,
  FarmTrailer = 610,
  UtilityTrailer = 611,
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

/** The kinds of gun that a player can be skilled with. */
export enum WeaponSkill {
  Pistol = 0,
  SilencedPistol = 1,
  DesertEagle = 2,
  Shotgun = 3,
  SawnOff = 4,
  CombatShotgun = 5,
  Uzi = 6,
  MP5 = 7,
  AK47 = 8,
  M4 = 9,
  Sniper = 10,
}

/** Adds a class to class selection, and returns its id. There can be 320. Pawn: `AddPlayerClass`, `AddPlayerClassEx`. */
export function addPlayerClass(playerClass: PlayerClass): number;

/**
 * The animation that an index stands for. Pawn: `GetAnimationName`.
 * @param index A whole number.
 */
export function animationName(index: number): AnimationName | undefined;

/**
 * Replaces a class, for those who choose it from now on. Pawn: `EditPlayerClass`.
 * @param classId A whole number of at least 0.
 */
export function editPlayerClass(classId: number, playerClass: PlayerClass): void;

/**
 * An unguessable token, in letters, digits, `-` and `_`. `Math.random` is not unguessable.
 * @param bytes A whole number from 1 to 256. Default: `24`.
 */
export function randomToken(bytes?: number): string;

/** Takes a piece of the game's own map away for everyone, now and as they join. A game gets it back only by rejoining. */
export function removeBuilding(removal: BuildingRemoval): void;

/** A name to show, such as "Desert Eagle". Pawn: `GetWeaponName`. */
export function weaponName(weapon: Weapon | Hazard): string;

/**
 * 0 to 12. A player carries one weapon in each slot. Pawn: `GetWeaponSlot`.
 * @param weapon What a player can hold.
 */
export function weaponSlot(weapon: Weapon): number;

/** A character that stands in place, such as a shopkeeper. It takes no player slot. */
export class Actor extends StreamedEntity {
  #private;
  protected constructor();
  /**
   * The way it faces. Pawn: `GetActorFacingAngle`.
   * In degrees: 0 faces north, 90 west.
   */
  readonly angle: number;
  /** Its looping or frozen animation. Pawn: `GetActorAnimation`. */
  readonly animation: {
    /** Such as "PED", in any letter case. */
    library: string;
    name: string;
    /** How quickly it blends in. */
    delta: number;
    /** Whether it repeats. */
    loop: boolean;
    /** Whether they stay where it takes them, sideways. */
    lockX: boolean;
    /** Whether they stay where it takes them, forwards. */
    lockY: boolean;
    /** Whether its last pose is held. */
    freeze: boolean;
    /** 0 for as long as it takes. */
    durationMs: number;
  } | undefined;
  /** Plays an animation. One that loops or freezes is also played for those who come while it lasts. Pawn: `ApplyActorAnimation`. */
  applyAnimation(animation: Animation): void;
  /** Stops its animation. Pawn: `ClearActorAnimations`. */
  clearAnimations(): void;
  /** Its health. Pawn: `GetActorHealth`. */
  readonly health: number;
  /** Whether it is proof against harm. Pawn: `IsActorInvulnerable`. */
  readonly invulnerable: boolean;
  /**
   * Sets the way it faces. Pawn: `SetActorFacingAngle`.
   * @param angle In degrees: 0 faces north, 90 west.
   */
  setAngle(angle: number): void;
  /** Sets its health. Pawn: `SetActorHealth`. */
  setHealth(health: number): void;
  /** Sets whether it is proof against harm. Pawn: `SetActorInvulnerable`. */
  setInvulnerable(invulnerable: boolean): void;
  /**
   * Sets its skin. Pawn: `SetActorSkin`.
   * @param skin A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. A whole number.
   */
  setSkin(skin: number): void;
  /**
   * Its skin. Pawn: `GetActorSkin`.
   * A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin.
   */
  readonly skin: number;
}

export namespace Actor {
  /** Every Actor, oldest first, in an array of its own. Pawn: `GetActors`. */
  export const all: Actor[];
  /** Makes an actor. Pawn: `CreateActor`. */
  export function create(options: ActorOptions): Actor;
  /**
   * Each Actor within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Actor[];
}

/** An unseen part of the world that tells when players come and go. */
export class Area {
  #private;
  protected constructor();
  /** False once it is destroyed or has left. Any other use of it then throws. */
  readonly exists: boolean;
  /**
   * Has it follow something, into its world too. A circle or sphere is centred there; the corners of other shapes, and `minZ` and `maxZ`, count from there.
   * @param options Default: `{}`.
   */
  attachTo(carrier: Entity, options?: AreaAttachOptions): void;
  /** Whether a point is in it. */
  contains(position: Vector3): boolean;
  /** Takes it out of the game. Using it afterwards throws. */
  destroy(): void;
  /** Puts it back where it was made. */
  detach(): void;
  /** Hides it from one player or, with no argument, everyone, also those who join later. */
  hide(player?: Player): void;
  /** Whether the player is in its audience. */
  isShownTo(player: Player): boolean;
  /** Those who have entered it and not left. */
  readonly players: Player[];
  /** What `setScope` was given. */
  readonly scope: Scope;
  /**
   * Replaces its audience, and undoes each `show` and `hide`.
   * @param audience Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`.
   */
  setAudience(audience?: "everyone" | Player | readonly Player[]): void;
  /** Narrows where it counts, on top of its own world and interior. With nothing, undoes that. */
  setScope(scope?: Scope): void;
  /** Shows it to one player or, with no argument, everyone, also those who join later. */
  show(player?: Player): void;
}

export namespace Area {
  /** Every Area, oldest first, in an array of its own. */
  export const all: Area[];
  /**
   * The areas that some of a straight line is in.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function along(from: Vector3, to: Vector3, virtualWorld?: number): Area[];
  /**
   * The areas that a point is in.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function at(position: Vector3, virtualWorld?: number): Area[];
  /** Makes a box between opposite corners. Unless both have a `z`, it has every height. */
  export function box(options: {
    from: {
      /** A finite number from -20000 to 20000. */
      x: number;
      /** A finite number from -20000 to 20000. */
      y: number;
      /** A finite number from -1000 to 200000. */
      z?: number;
    };
    to: {
      /** A finite number from -20000 to 20000. */
      x: number;
      /** A finite number from -20000 to 20000. */
      y: number;
      /** A finite number from -1000 to 200000. */
      z?: number;
    };
    /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
    virtualWorld?: number;
    /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
    interior?: number;
    /** Of areas that are entered at once, a higher one is raised first. A whole number. Default: `0`. */
    priority?: number;
    /** Whether a spectator's camera counts as being in it. Default: `false`. */
    spectators?: boolean;
    /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
    leaveOnDestroy?: boolean;
  }): Area;
  /** Makes a circle on the map, or with heights a cylinder. */
  export function circle(options: {
    centre: Vector2;
    /** In metres. A finite number above 0 of at most 100000. */
    radius: number;
    minZ?: number;
    maxZ?: number;
    /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
    virtualWorld?: number;
    /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
    interior?: number;
    /** Of areas that are entered at once, a higher one is raised first. A whole number. Default: `0`. */
    priority?: number;
    /** Whether a spectator's camera counts as being in it. Default: `false`. */
    spectators?: boolean;
    /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
    leaveOnDestroy?: boolean;
  }): Area;
  /** Makes a polygon on the map. */
  export function polygon(options: {
    /** An array of 3 to 1000 items. */
    points: readonly Vector2[];
    minZ?: number;
    maxZ?: number;
    /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
    virtualWorld?: number;
    /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
    interior?: number;
    /** Of areas that are entered at once, a higher one is raised first. A whole number. Default: `0`. */
    priority?: number;
    /** Whether a spectator's camera counts as being in it. Default: `false`. */
    spectators?: boolean;
    /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
    leaveOnDestroy?: boolean;
  }): Area;
  /** Makes a sphere. */
  export function sphere(options: {
    centre: Vector3;
    /** In metres. A finite number above 0 of at most 100000. */
    radius: number;
    /** Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647. Default: `-1`. */
    virtualWorld?: number;
    /** Its interior, or −1 for all. A whole number from -1 to 255. Default: `-1`. */
    interior?: number;
    /** Of areas that are entered at once, a higher one is raised first. A whole number. Default: `0`. */
    priority?: number;
    /** Whether a spectator's camera counts as being in it. Default: `false`. */
    spectators?: boolean;
    /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
    leaveOnDestroy?: boolean;
  }): Area;
}

/** A red cylinder to walk or drive into. A game shows one at a time. */
export class Checkpoint extends StreamedEntity {
  #private;
  protected constructor();
  /**
   * Its radius.
   * In metres.
   */
  readonly radius: number;
  /**
   * Sets its radius.
   * @param radius In metres. A finite number above 0 of at most 10000.
   */
  setRadius(radius: number): void;
}

export namespace Checkpoint {
  /** Every Checkpoint, oldest first, in an array of its own. */
  export const all: Checkpoint[];
  /** Makes a checkpoint. Each player is shown the nearest. */
  export function create(options: CheckpointOptions): Checkpoint;
  /**
   * Each Checkpoint within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Checkpoint[];
}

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
  /** Moves it in a straight line. Resolves to true on arrival, when `OnEntityMoved` is raised too, and to false if the move is stopped or replaced or the entity goes. Pawn: `MoveObject`, `MovePlayerObject`. */
  moveTo(target: Vector3, options: MoveOptions): Promise<boolean>;
  /** Where it is, in metres. Pawn: `GetPlayerPos`, `GetVehiclePos`, `GetObjectPos`, `GetPlayerObjectPos`, `GetActorPos`. */
  readonly position: Vector3;
  /** Ends a `moveTo` where it has got to. Pawn: `StopObject`, `StopPlayerObject`. */
  stop(): void;
}

/** A coloured rectangle on the radar and the map. A player sees up to 1,024; more appear as others go. */
export class GangZone {
  #private;
  protected constructor();
  /** False once it is destroyed or has left. Any other use of it then throws. */
  readonly exists: boolean;
  /**
   * Its colour for a player or, with no argument, in general. Pawn: `GangZoneGetColourForPlayer`, `PlayerGangZoneGetColour`.
   * As `0xRRGGBBAA`.
   */
  colourFor(player?: Player): number;
  /**
   * Whether a point, such as `player.position`, lies in it. Pawn: `IsPlayerInGangZone`, `IsPlayerInPlayerGangZone`.
   * @param point A point on the map, in metres, or on the 640 × 448 screen.
   */
  contains(point: Vector2): boolean;
  /** Takes it out of the game. Using it afterwards throws. Pawn: `GangZoneDestroy`, `PlayerGangZoneDestroy`. */
  destroy(): void;
  /** Has it flash in a second colour, for everyone or for one player. Pawn: `GangZoneFlashForAll`, `GangZoneFlashForPlayer`, `PlayerGangZoneFlash`. */
  flash(colour: Colour, player?: Player): void;
  /** The colour that it flashes in for a player or, with no argument, in general. Undefined if it is still. Pawn: `GangZoneGetFlashColourForPlayer`, `PlayerGangZoneGetFlashColour`, `IsGangZoneFlashingForPlayer`, `IsPlayerGangZoneFlashing`. */
  flashColourFor(player?: Player): number | undefined;
  /** Hides it from one player or, with no argument, everyone, also those who join later. Pawn: `GangZoneHideForAll`, `GangZoneHideForPlayer`, `PlayerGangZoneHide`. */
  hide(player?: Player): void;
  /** Whether the player is in its audience. Pawn: `IsGangZoneVisibleForPlayer`, `IsPlayerGangZoneVisible`. */
  isShownTo(player: Player): boolean;
  /** Its north-east corner. Pawn: `GangZoneGetPos`, `PlayerGangZoneGetPos`. */
  readonly max: Vector2;
  /** Its south-west corner. Pawn: `GangZoneGetPos`, `PlayerGangZoneGetPos`. */
  readonly min: Vector2;
  /**
   * Replaces its audience, and undoes each `show` and `hide`.
   * @param audience Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`.
   */
  setAudience(audience?: "everyone" | Player | readonly Player[]): void;
  /** Colours it, for everyone or for one player. */
  setColour(colour: Colour, player?: Player): void;
  /** Shows it to one player or, with no argument, everyone, also those who join later. Pawn: `GangZoneShowForAll`, `GangZoneShowForPlayer`, `PlayerGangZoneShow`. */
  show(player?: Player): void;
  /** Ends its flashing, for everyone or for one player. Pawn: `GangZoneStopFlashForAll`, `GangZoneStopFlashForPlayer`, `PlayerGangZoneStopFlash`. */
  stopFlash(player?: Player): void;
}

export namespace GangZone {
  /** Every GangZone, oldest first, in an array of its own. */
  export const all: GangZone[];
  /** Makes a zone and shows it to its audience. Pawn: `GangZoneCreate`, `CreatePlayerGangZone`. */
  export function create(options: GangZoneOptions): GangZone;
}

/** A mark on the radar and the map. */
export class MapIcon extends StreamedEntity {
  #private;
  protected constructor();
  /**
   * The colour of icon 0.
   * As `0xRRGGBBAA`.
   */
  readonly colour: number;
  /**
   * Its picture.
   * The picture. 0 is a square in `colour`.
   */
  readonly icon: number;
  /** Sets the colour of icon 0. */
  setColour(colour: Colour): void;
  /**
   * Sets its picture.
   * @param icon The picture. 0 is a square in `colour`. A whole number from 0 to 63.
   */
  setIcon(icon: number): void;
  /** Sets its style. */
  setStyle(style: MapIconStyle): void;
  /** Its style. */
  readonly style: MapIconStyle;
}

export namespace MapIcon {
  /** Every MapIcon, oldest first, in an array of its own. */
  export const all: MapIcon[];
  /** Makes a map icon. Pawn: `SetPlayerMapIcon`. */
  export function create(options: MapIconOptions): MapIcon;
  /**
   * Each MapIcon within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): MapIcon[];
}

/** A menu in the game's own style, as in its shops. It has up to 12 rows. */
export class Menu {
  #private;
  protected constructor();
  /** False once it is destroyed or has left. Any other use of it then throws. */
  readonly exists: boolean;
  /** Takes it out of the game. Using it afterwards throws. Pawn: `DestroyMenu`. */
  destroy(): void;
  /** Closes it for a player who has it open. Pawn: `HideMenuForPlayer`. */
  hide(player: Player): void;
  /** A copy of all that it shows. Pawn: `GetMenuColumnHeader`, `GetMenuColumns`, `GetMenuColumnWidth`, `GetMenuItem`, `GetMenuItems`, `GetMenuPos`, `IsMenuDisabled`, `IsMenuRowDisabled`. */
  readonly look: {
    /** The game shows 31 bytes. */
    title: string;
    /** A point on the map, in metres, or on the 640 × 448 screen. */
    position: Vector2;
    /** The first decides how many rows there are. */
    columns: ({
      width: number;
      /** The game shows 31 bytes. */
      header: string;
      items: string[];
    })[];
    /** Rows, from 0, that cannot be chosen. */
    disabledRows: number[];
    /** If false, no row can be chosen. */
    enabled: boolean;
  };
  /** Opens it for a player, in place of any other. Pawn: `ShowMenuForPlayer`. */
  show(player: Player): void;
  /** Changes it, also for those who have it open. Pawn: `DisableMenu`, `DisableMenuRow`. */
  update(changes: {
    /** The game shows 31 bytes. Text of at most 255 characters. */
    title?: string;
    /** A point on the map, in metres, or on the 640 × 448 screen. */
    position?: Vector2;
    /** The first decides how many rows there are. An array of 1 to 2 items. */
    columns?: readonly ({
      /** A finite number from 0 to 640. Default: `200`. */
      width?: number;
      /** The game shows 31 bytes. Text of at most 255 characters. Default: `""`. */
      header?: string;
      /** An array of 1 to 12 items. */
      items: readonly string[];
    })[];
    /** Rows, from 0, that cannot be chosen. An array of at most 12 items. */
    disabledRows?: readonly number[];
    /** If false, no row can be chosen. */
    enabled?: boolean;
  }): void;
}

export namespace Menu {
  /** Every Menu, oldest first, in an array of its own. */
  export const all: Menu[];
  /** Makes a menu, for `show`. Pawn: `CreateMenu`, `AddMenuItem`, `SetMenuColumnHeader`. */
  export function create(options: MenuOptions): Menu;
}

/** A player whom the server plays. It takes a player's slot, and obeys all orders for players. */
export class Npc extends Player {
  #private;
  protected constructor();
  /** Has it keep its weapon on a point or an entity while it is on foot, until `holdFire`. Pawn: `NPC_AimAt`, `NPC_AimAtPlayer`. */
  aimAt(target: Entity | Vector3): void;
  /** What it does with its weapon. Pawn: `NPC_IsAiming`, `NPC_IsAimingAtPlayer`, `NPC_GetPlayerAimingAt`, `NPC_IsShooting`, `NPC_IsMeleeAttacking`. */
  readonly attack: NpcAttack | undefined;
  /** Takes it out of the game, when the present handler is done. Pawn: `NPC_Destroy`. */
  destroy(): void;
  /**
   * Has it drive straight to a point, or along a path of them, by default at 10 m/s. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes. Pawn: `NPC_Move`, `NPC_MoveByPath`.
   * @param options Default: `{}`.
   */
  driveTo(way: Vector3 | readonly Vector3[], options?: NpcTravelOptions): Promise<boolean>;
  /**
   * Has it go to a door and get in, pulling out whoever has the seat. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes. Pawn: `NPC_EnterVehicle`.
   * @param seat 0 drives. A whole number of at least 0. Default: `0`.
   * @param gait Default: `"run"`.
   */
  enterVehicle(vehicle: Vehicle, seat?: number, gait?: "walk" | "run" | "sprint"): Promise<boolean>;
  /** Has it get out. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes. Pawn: `NPC_ExitVehicle`. */
  exitVehicle(): Promise<boolean>;
  /** Turns it toward a point or an entity. Pawn: `NPC_SetAngleToPos`, `NPC_SetAngleToPlayer`. */
  face(target: Entity | Vector3): void;
  /**
   * Has it go after something until it catches up. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes. It is false too if the target dies, goes or changes world. Pawn: `NPC_MoveToPlayer`.
   * @param options Default: `{}`.
   */
  follow(target: Entity, options?: NpcFollowOptions): Promise<boolean>;
  /** The state of the weapon in its hand. Pawn: `NPC_GetAmmoInClip`, `NPC_GetWeaponState`, `NPC_IsReloading`, `NPC_IsReloadEnabled`, `NPC_IsInfiniteAmmoEnabled`. */
  readonly gun: NpcGun;
  /** Ends its aiming, shooting or striking. Pawn: `NPC_StopAim`, `NPC_StopMeleeAttack`. */
  holdFire(): void;
  /**
   * Takes its armour and then its health, as a hit does. Returns false if it was spared.
   * @param amount A finite number of at least 0.
   * @param harm Default: `{}`.
   */
  hurt(amount: number, harm?: NpcHarm): boolean;
  /** Whether hits leave it unhurt. Pawn: `NPC_IsInvulnerable`. */
  readonly invulnerable: boolean;
  /** Whether a task or a `moveTo` is under way. Pawn: `NPC_IsMoving`. */
  readonly isMoving: boolean;
  /**
   * Kills it at once, invulnerable or not. Pawn: `NPC_Kill`.
   * @param harm Default: `{}`.
   */
  kill(harm?: NpcHarm): void;
  /**
   * Plays a recording from `modules.npcs.recordingsFolder` or the script's `recordings`. For a driver's it must be driving. Resolves to true at the end, and to false if it is interrupted, or the NPC dies or goes. Pawn: `NPC_StartPlayback`, `NPC_StartPlaybackEx`.
   * @param name Without `.rec`. Text of 1 to 255 characters.
   * @param options Default: `{}`.
   */
  play(name: string, options?: NpcPlayOptions): Promise<boolean>;
  /**
   * Has it run straight to a point, or along a path of them, by default at 5.6 m/s. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes.
   * @param options Default: `{}`.
   */
  runTo(way: Vector3 | readonly Vector3[], options?: NpcTravelOptions): Promise<boolean>;
  /**
   * Says a line in the chat, as a player would.
   * @param text Text of 1 to 4096 characters.
   */
  say(text: string): void;
  /** Has it hold keys or work its vehicle's switches, beside what its task does. What is left out stays. Pawn: `NPC_SetKeys`, `NPC_SetAnimation`, `NPC_ResetAnimation`, `NPC_UseVehicleSiren`, `NPC_SetVehicleGearState`, `NPC_SetVehicleHydraThrusters`, `NPC_SetVehicleTrainSpeed`. */
  setControls(controls: NpcControls): void;
  /** Changes what `gun` gives. What is left out stays. Pawn: `NPC_SetAmmoInClip`, `NPC_SetWeaponState`, `NPC_EnableReloading`, `NPC_EnableInfiniteAmmo`. */
  setGun(changes: NpcGunChanges): void;
  /** Sets whether hits leave it unhurt. Pawn: `NPC_SetInvulnerable`. */
  setInvulnerable(on: boolean): void;
  /** Holds its task, or lets it go on. A new task begins unpaused. Pawn: `NPC_PausePlayback`, `NPC_PausePlayingNode`, `NPC_ResumePlayingNode`. */
  setPaused(on: boolean): void;
  /**
   * Changes how well and how quickly it uses a weapon. At first it never misses. Pawn: `NPC_SetWeaponAccuracy`, `NPC_SetWeaponClipSize`, `NPC_SetWeaponShootTime`, `NPC_SetWeaponReloadTime`.
   * @param weapon What a player can hold.
   */
  setWeaponHandling(weapon: Weapon, changes: WeaponHandlingChanges): void;
  /**
   * Has it aim and fire while it is on foot, beside any task. Resolves to true when the target is dead or the shots are fired, and to false if it is interrupted or out of ammunition, or dies, or the target goes. Pawn: `NPC_Shoot`.
   * @param options Default: `{}`.
   */
  shootAt(target: Entity | Vector3, options?: NpcShootOptions): Promise<boolean>;
  /** Spawns it afresh, at once: where it was made, or as `setSpawnInfo` says. Pawn: `NPC_Spawn`, `NPC_Respawn`. */
  spawn(): void;
  /**
   * Has it sprint straight to a point, or along a path of them, by default at 9.3 m/s. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes.
   * @param options Default: `{}`.
   */
  sprintTo(way: Vector3 | readonly Vector3[], options?: NpcTravelOptions): Promise<boolean>;
  /**
   * Has it ride along on a vehicle or an object, or with none step off. Pawn: `NPC_SetSurfingVehicle`, `NPC_SetSurfingObject`, `NPC_SetSurfingPlayerObject`, `NPC_SetSurfingOffsets`, `NPC_ResetSurfingData`.
   * @param offset Default: `{"x":0,"y":0,"z":0}`.
   */
  standOn(carrier?: Entity, offset?: Vector3): void;
  /** What `standOn` has put it on. Pawn: `NPC_GetSurfingVehicle`, `NPC_GetSurfingObject`, `NPC_GetSurfingPlayerObject`, `NPC_GetSurfingOffsets`. */
  readonly standsOn: {
    carrier: Entity;
    offset: Vector3;
  } | undefined;
  /** Ends its task where it has got to. Pawn: `NPC_StopMove`, `NPC_StopPlayback`, `NPC_StopPlayingNode`. */
  stop(): void;
  /**
   * Has it punch or swing its weapon until `holdFire`. The games of those near it work out the harm. Pawn: `NPC_MeleeAttack`.
   * @param options Default: `{}`.
   */
  strike(options?: NpcMeleeOptions): void;
  /** What it is busy with. Pawn: `NPC_GetPosMovingTo`, `NPC_GetPlayerMovingTo`, `NPC_IsMovingToPlayer`, `NPC_IsEnteringVehicle`, `NPC_GetEnteringVehicle`, `NPC_GetEnteringVehicleID`, `NPC_IsPlayingPlayback`, `NPC_IsPlaybackPaused`, `NPC_IsPlayingNode`, `NPC_IsPlayingNodePaused`, `NPC_GetCurrentPathPointIndex`. */
  readonly task: NpcTask | undefined;
  /**
   * Has it walk straight to a point, or along a path of them, by default at 1.6 m/s. Resolves to true when that is done, and to false if it is interrupted, or the NPC dies or goes. Pawn: `NPC_Move`, `NPC_MoveByPath`.
   * @param options Default: `{}`.
   */
  walkTo(way: Vector3 | readonly Vector3[], options?: NpcTravelOptions): Promise<boolean>;
  /**
   * How well and how quickly it uses a weapon. Pawn: `NPC_GetWeaponAccuracy`, `NPC_GetWeaponClipSize`, `NPC_GetWeaponShootTime`, `NPC_GetWeaponReloadTime`, `NPC_GetWeaponActualClipSize`, `NPC_GetWeaponActualReloadTime`.
   * @param weapon What a player can hold.
   */
  weaponHandling(weapon: Weapon): WeaponHandling;
}

export namespace Npc {
  /** Every Npc, oldest first, in an array of its own. Pawn: `NPC_GetAll`. */
  export const all: Npc[];
  /** Makes an NPC and spawns it. It takes the highest free player id, and goes with the script. Pawn: `NPC_Create`, `ConnectNPC`. */
  export function create(options: NpcOptions): Npc;
  /**
   * The shortest way between the nodes nearest to two points, for `walkTo` or `driveTo`, or undefined if there is none. It reads the game's node files from `modules.npcs.nodesFolder` or the script's `nodes`. Pawn: `NPC_OpenNode`, `NPC_PlayNode`.
   * @param network Default: `"roads"`.
   */
  export function findPath(from: Vector3, to: Vector3, network?: NodeNetwork): Vector3[] | undefined;
  /**
   * Each Npc within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Npc[];
  /**
   * The node of the game's files that is nearest to a point, and those that it leads to. Pawn: `NPC_GetNodePointPosition`, `NPC_GetNodeType`, `NPC_SetNodePoint`.
   * @param network Default: `"roads"`.
   */
  export function nearestNode(position: Vector3, network?: NodeNetwork): PathNode | undefined;
  /** Has this script find NPCs in `Player.all` and the like, and hear all callbacks of players for them. Call it in top-level code. */
  export function treatAsPlayers(): void;
}

/** A spinning thing that players take by touching it. */
export class Pickup extends StreamedEntity {
  #private;
  protected constructor();
  /** What the game does when it is touched. Pawn: `GetPickupType`, `GetPlayerPickupType`. */
  readonly kind: PickupKind;
  /**
   * Its model. Pawn: `GetPickupModel`, `GetPlayerPickupModel`.
   * An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object.
   */
  readonly model: number;
  /**
   * Sets what the game does when it is touched. Pawn: `SetPickupType`, `SetPlayerPickupType`.
   * @param kind What the game does with a pickup that is touched. With most kinds it also gives what the model shows, such as armour.
   */
  setKind(kind: PickupKind): void;
  /**
   * Sets its model. Pawn: `SetPickupModel`, `SetPlayerPickupModel`.
   * @param model An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. A whole number.
   */
  setModel(model: number): void;
}

export namespace Pickup {
  /** Every Pickup, oldest first, in an array of its own. */
  export const all: Pickup[];
  /** Makes a pickup. Pawn: `CreatePickup`, `CreatePlayerPickup`, `AddStaticPickup`. */
  export function create(options: PickupOptions): Pickup;
  /**
   * Each Pickup within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Pickup[];
}

/** Someone who is connected. The object never stands for whoever takes their id next. */
export class Player extends Entity {
  #private;
  protected constructor();
  /** Adds a line to this player's kill feed. Pawn: `SendDeathMessageToPlayer`. */
  addToKillFeed(line: KillFeedLine): void;
  /** How far down they aim, in radians. Pawn: `GetPlayerZAim`. */
  readonly aimZ: number;
  /** The ammunition of the weapon in their hand. Pawn: `GetPlayerAmmo`. */
  readonly ammo: number;
  /**
   * The way they face. Pawn: `GetPlayerFacingAngle`.
   * In degrees: 0 faces north, 90 west.
   */
  readonly angle: number;
  /** The game's bits for that animation. Pawn: `GetPlayerAnimationFlags`. */
  readonly animationFlags: number;
  /** The animation that their game last reported on foot, for `animationName`. Pawn: `GetPlayerAnimationIndex`. */
  readonly animationIndex: number;
  /** Plays an animation, for them and those who see them. A game's first use of a library only loads it, so that one starts half a second late. One that loops or freezes is also played for those who come while it lasts. Pawn: `ApplyAnimation`. */
  applyAnimation(animation: Animation): void;
  /** The areas that they have entered and not left. */
  readonly areas: Area[];
  /** As their game last reported it, in whole points up to 255, or as it was just set. Pawn: `GetPlayerArmour`. */
  readonly armour: number;
  /** Has the camera ride on an object, which stays streamed in until the camera is put elsewhere. Pawn: `AttachCameraToObject`, `AttachCameraToPlayerObject`. */
  attachCameraToObject(object: WorldObject): void;
  /**
   * What is in a slot. Pawn: `GetPlayerAttachedObject`, `IsPlayerAttachedObjectSlotUsed`.
   * @param slot A whole number from 0 to 9.
   */
  attachedObject(slot: number): {
    /** An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. */
    model: number;
    bone: Bone;
    offset: Vector3;
    rotation: Vector3;
    scale: Vector3;
    colour1: Colour;
    colour2: Colour;
  } | undefined;
  /**
   * Bans their address and kicks them. What was sent to them before still arrives. Pawn: `Ban`, `BanEx`.
   * @param options Default: `{}`.
   */
  ban(options?: BanOptions): void;
  /** Lets the player move and turn an object, which stays streamed in meanwhile. Pawn: `BeginObjectEditing`, `BeginPlayerObjectEditing`. */
  beginObjectEditing(object: WorldObject): void;
  /** Gives the player a pointer to click objects with. Pawn: `BeginObjectSelecting`. */
  beginObjectSelecting(): void;
  /** Width over height. Pawn: `GetPlayerCameraAspectRatio`. */
  readonly cameraAspectRatio: number;
  /** The way that their camera looks, one metre long. Pawn: `GetPlayerCameraFrontVector`. */
  readonly cameraFront: Vector3;
  /** The game's number for the kind of view: 4 follows on foot, 18 in a vehicle, 53 aims. Pawn: `GetPlayerCameraMode`. */
  readonly cameraMode: number;
  /** Where their camera is. Unless they aim, it is reported about once a second. Pawn: `GetPlayerCameraPos`. */
  readonly cameraPosition: Vector3;
  /** The actor that they look at, while camera targeting is on. Pawn: `GetPlayerCameraTargetActor`. */
  readonly cameraTargetActor: Actor | undefined;
  /** The object that they look at, while camera targeting is on. Pawn: `GetPlayerCameraTargetObject`, `GetPlayerCameraTargetPlayerObject`. */
  readonly cameraTargetObject: WorldObject | undefined;
  /** The player whom they look at, while camera targeting is on. Pawn: `GetPlayerCameraTargetPlayer`. */
  readonly cameraTargetPlayer: Player | undefined;
  /** The vehicle that they look at, while camera targeting is on. Pawn: `GetPlayerCameraTargetVehicle`. */
  readonly cameraTargetVehicle: Vehicle | undefined;
  /** The field of view in degrees, from 35 to 70. Pawn: `GetPlayerCameraZoom`. */
  readonly cameraZoom: number;
  /** Puts the mouse away. Pawn: `CancelSelectTextDraw`. */
  cancelSelectTextDraw(): void;
  /** Their own checkpoint, or else the one that they are shown. Pawn: `GetPlayerCheckpoint`, `IsPlayerCheckpointActive`. */
  readonly checkpoint: Checkpoint | undefined;
  /** Whether their join looked like that of the game's own client. Pawn: `IsPlayerUsingOfficialClient`. */
  readonly claimsOfficialClient: boolean;
  /** Stops all that they are doing, and takes them out of any vehicle. Pawn: `ClearAnimations`. */
  clearAnimations(): void;
  /**
   * The colour of their name and radar blip. Pawn: `GetPlayerColor`.
   * As `0xRRGGBBAA`.
   */
  readonly colour: number;
  /** Sets off an explosion in this player's game alone. Pawn: `CreateExplosionForPlayer`. */
  createExplosion(explosion: Explosion): void;
  /** A copy of the dialog that waits for an answer. Pawn: `GetPlayerDialogData`. */
  readonly dialog: {
    style: DialogStyle;
    /** The game shows 64 bytes. */
    title: string;
    /** For `message`, `input` and `password`. The game shows 4,095 bytes. */
    body?: string;
    /** Texts for a `list`, or up to four cells each for a `table`. Rows beyond 4,095 bytes in all are left out. */
    rows?: (string | string[])[];
    /** The headings of a `table`. */
    headers?: string[];
    /** The one that accepts and, if given, the one that cancels. */
    buttons: string[];
  } | undefined;
  /** Negative for left or up, positive for right or down. */
  readonly directionKeys: {
    leftRight: number;
    upDown: number;
  };
  /** Destroys the checkpoint from `setCheckpoint`. Pawn: `DisablePlayerCheckpoint`. */
  disableCheckpoint(): void;
  /** Destroys the checkpoint from `setRaceCheckpoint`. Pawn: `DisablePlayerRaceCheckpoint`. */
  disableRaceCheckpoint(): void;
  /** It falls by one with each frame that their game draws. Pawn: `GetPlayerDrunkLevel`. */
  readonly drunkLevel: number;
  /**
   * Lets the player adjust what is in a slot. Pawn: `EditAttachedObject`.
   * @param slot A whole number from 0 to 9.
   */
  editAttachedObject(slot: number): void;
  /** The code page of their text. */
  readonly encoding: string;
  /** Ends selecting or editing, with no callback. Pawn: `EndObjectEditing`. */
  endObjectEditing(): void;
  /** How they fight. Pawn: `GetPlayerFightingStyle`. */
  readonly fightingStyle: FightingStyle;
  /** Sends the player to class selection in place of their next respawn. Pawn: `ForceClassSelection`. */
  forceClassSelection(): void;
  /**
   * The large text of a style, until its time is up. Pawn: `GetGameText`, `HasGameText`.
   * @param style Default: `"centre"`.
   */
  gameTextIn(style?: GameTextStyle): {
    text: string;
    durationMs: number;
    remainingMs: number;
  } | undefined;
  /**
   * Adds money, or with a negative amount takes it. Pawn: `GivePlayerMoney`.
   * @param amount A whole number from -2147483648 to 2147483647.
   */
  giveMoney(amount: number): void;
  /**
   * Gives a weapon, in place of another of its slot, and puts it in their hand. Pawn: `GivePlayerWeapon`.
   * @param weapon What a player can hold.
   * @param ammo A whole number from 0 to 2147483647. Default: `1`.
   */
  giveWeapon(weapon: Weapon, ammo?: number): void;
  /**
   * Their gravity. Pawn: `GetPlayerGravity`.
   * 0.008 is normal.
   */
  readonly gravity: number;
  /** Whether their game reports what they look at. Pawn: `IsPlayerCameraTargetEnabled`. */
  readonly hasCameraTargeting: boolean;
  /** As their game last reported it, in whole points up to 255, or as it was just set. Pawn: `GetPlayerHealth`. */
  readonly health: number;
  /** Closes the open dialog. Pawn: `HidePlayerDialog`. */
  hideDialog(): void;
  /**
   * Hides the large text of a style. Pawn: `HideGameTextForPlayer`.
   * @param style Default: `"centre"`.
   */
  hideGameText(style?: GameTextStyle): void;
  /** 0 to 999. Another player gets it after they leave. */
  readonly id: number;
  /** Their interior. Pawn: `GetPlayerInterior`. */
  readonly interior: number;
  /** Moves the point that their camera looks at along a line. Pawn: `InterpolateCameraLookAt`. */
  interpolateCameraLookAt(glide: CameraGlide): void;
  /** Moves their camera along a line. Pawn: `InterpolateCameraPos`. */
  interpolateCameraPosition(glide: CameraGlide): void;
  /** Their IPv4 address. Pawn: `GetPlayerIp`, `GetPlayerRawIp`. */
  readonly ip: string;
  /** Whether they may use `/rcon`. Pawn: `IsPlayerAdmin`. */
  readonly isAdmin: boolean;
  /** False while they are frozen. Pawn: `IsPlayerControllable`. */
  readonly isControllable: boolean;
  /** Whether their game shows them in handcuffs. Pawn: `IsPlayerCuffed`. */
  readonly isCuffed: boolean;
  /** Whether a check of the anti-cheat spares them. */
  isExempt(check: CheatCheck): boolean;
  /** Whether they are in the checkpoint that they are shown. Pawn: `IsPlayerInCheckpoint`. */
  readonly isInCheckpoint: boolean;
  /** Whether they lean out of a passenger seat with a gun. Pawn: `IsPlayerInDriveByMode`. */
  readonly isInDriveBy: boolean;
  /** Whether their game has reported them inside a mod shop. Pawn: `IsPlayerInModShop`. */
  readonly isInModShop: boolean;
  /** Whether they are in the checkpoint that they are shown. Pawn: `IsPlayerInRaceCheckpoint`. */
  readonly isInRaceCheckpoint: boolean;
  /** Whether this is an `Npc`. Pawn: `IsPlayerNPC`. */
  readonly isNpc: boolean;
  /** Whether they are alive and in the game. Pawn: `IsPlayerSpawned`. */
  readonly isSpawned: boolean;
  /** Whether `viewer`'s game has a body for this player. Pawn: `IsPlayerStreamedIn`. */
  isStreamedInFor(viewer: Player): boolean;
  /** Whether they have the bars of a cut scene. Pawn: `IsPlayerWidescreenToggled`. */
  readonly isWidescreen: boolean;
  /** The bits of `Key` that they hold down. Pawn: `GetPlayerKeys`. */
  readonly keys: number;
  /** Disconnects the player, once what was sent to them so far has arrived. If they have left, it does nothing. Pawn: `Kick`. */
  kick(): void;
  /** Where their last bullet came from and went. Pawn: `GetPlayerLastShotVectors`. */
  readonly lastShot: {
    origin: Vector3;
    hitPosition: Vector3;
  };
  /**
   * The colour in which this player sees another. Pawn: `GetPlayerMarkerForPlayer`.
   * As `0xRRGGBBAA`.
   */
  markerOf(other: Player): number;
  /** The menu that is open. Pawn: `GetPlayerMenu`. */
  readonly menu: Menu | undefined;
  /**
   * Shows a message in the player's chat. Pawn: `SendClientMessage`.
   * @param text `{RRGGBB}` changes the colour. Long text takes several lines. Text of at most 4096 characters.
   * @param colour Default: `0xffffffff`.
   */
  message(text: string, colour?: Colour): void;
  /**
   * Shows this player a line of chat as if `sender` had said it. Pawn: `SendPlayerMessageToPlayer`.
   * @param text Text of at most 4096 characters.
   */
  messageFrom(sender: Player, text: string): void;
  /** The money that their game shows. A cheat can change it, so keep what matters in a variable. Pawn: `GetPlayerMoney`. */
  readonly money: number;
  /** Their name. Pawn: `GetPlayerName`. */
  readonly name: string;
  /** The traffic of their connection. Pawn: `GetPlayerNetworkStats`, `NetStats_GetConnectedTime`, `NetStats_BytesSent`, `NetStats_BytesReceived`, `NetStats_MessagesSent`, `NetStats_MessagesReceived`, `NetStats_PacketLossPercent`. */
  readonly networkStats: PlayerNetworkStats;
  /** The time to them and back. Pawn: `GetPlayerPing`. */
  readonly pingMs: number;
  /**
   * Has their game fetch and play audio, from a point if one is given. Pawn: `PlayAudioStreamForPlayer`.
   * @param url Text of 1 to 255 characters.
   */
  playAudioStream(url: string, source?: AudioSource): void;
  /**
   * Plays the police radio's description of a suspect. Pawn: `PlayCrimeReportForPlayer`.
   * @param crime Which of the radio's ten-codes is read out. A whole number from 3 to 22.
   */
  playCrimeReport(suspect: Player, crime: number): void;
  /**
   * Plays one of the game's sounds, from a point if one is given. Pawn: `PlayerPlaySound`.
   * @param sound The game's number for it. 0 stops a tune. A whole number from 0 to 65535.
   */
  playSound(sound: number, position?: Vector3): void;
  /** Their UDP port. Pawn: `NetStats_GetIpPort`. */
  readonly port: number;
  /**
   * Sends the objects at a place that the player is about to be put, and keeps them for `holdMs`.
   * @param realm By default, the world and interior that they are in. Default: `{}`.
   */
  preloadObjects(position: Vector3, realm?: {
    /** Things in different virtual worlds do not see each other. A whole number from -2147483648 to 2147483647. */
    virtualWorld?: number;
    /** 0 is outdoors. A whole number from 0 to 255. */
    interior?: number;
  }): void;
  /** Which of the two protocols their game speaks. */
  readonly protocol: ClientProtocol;
  /**
   * Seats a spawned player in a free seat of a vehicle in their world. Their `state` follows with their next update. Pawn: `PutPlayerInVehicle`.
   * @param seat 0 drives; 1 is beside the driver. A whole number of at least 0. Default: `0`.
   */
  putInVehicle(vehicle: Vehicle, seat?: number): void;
  /** Their whole rotation. Pawn: `GetPlayerRotationQuat`. */
  readonly quaternion: {
    w: number;
    x: number;
    y: number;
    z: number;
  };
  /** Their own checkpoint, or else the one that they are shown. Pawn: `GetPlayerRaceCheckpoint`, `IsPlayerRaceCheckpointActive`. */
  readonly raceCheckpoint: RaceCheckpoint | undefined;
  /**
   * In `OnPlayerRequestDownload`, gives their game this link in place of the server's own. Pawn: `RedirectDownload`.
   * @param url Text of 1 to 255 characters.
   */
  redirectDownload(url: string): void;
  /**
   * Empties a slot. Pawn: `RemovePlayerAttachedObject`.
   * @param slot A whole number from 0 to 9.
   */
  removeAttachedObject(slot: number): void;
  /** As `removeBuilding`, for this player alone. A repeat is not sent. Pawn: `RemoveBuildingForPlayer`. */
  removeBuilding(removal: BuildingRemoval): void;
  /** Has the player get out. They keep their seat until their game reports them on foot. Pawn: `RemovePlayerFromVehicle`. */
  removeFromVehicle(): void;
  /**
   * Takes one weapon, and leaves the others. Pawn: `RemovePlayerWeapon`.
   * @param weapon What a player can hold.
   */
  removeWeapon(weapon: Weapon): void;
  /** How many building removals their game has been sent. Pawn: `GetPlayerBuildingsRemoved`. */
  readonly removedBuildingCount: number;
  /** Sets their money to 0. Pawn: `ResetPlayerMoney`. */
  resetMoney(): void;
  /** Takes all their weapons. Pawn: `ResetPlayerWeapons`. */
  resetWeapons(): void;
  /** Their score. Pawn: `GetPlayerScore`. */
  readonly score: number;
  /** 0 for a driver, from 1 for a passenger, undefined on foot. Pawn: `GetPlayerVehicleSeat`. */
  readonly seat: number | undefined;
  /**
   * Brings out the mouse, to click text draws, until the player presses Escape. Pawn: `SelectTextDraw`.
   * @param hoverColour Default: `0xffffffff`.
   */
  selectTextDraw(hoverColour?: Colour): void;
  /** Asks their game about its memory. The answer raises `OnClientCheckResponse`. Pawn: `SendClientCheck`. */
  sendClientCheck(check: ClientCheck): void;
  /** A number that their game makes from its installation. It is neither unique nor proof. Pawn: `GPCI`. */
  readonly serial: string;
  /** Lets them use `/rcon` within the limits of `server.runCommand`, or with `false` logs them out. Pawn: `SetPlayerAdmin`. */
  setAdmin(isAdmin: boolean): void;
  /**
   * Sets the ammunition of a weapon that they carry. Pawn: `SetPlayerAmmo`.
   * @param weapon What a player can hold.
   * @param ammo A whole number from 0 to 32767.
   */
  setAmmo(weapon: Weapon, ammo: number): void;
  /**
   * Turns the player. Pawn: `SetPlayerFacingAngle`.
   * @param angle In degrees: 0 faces north, 90 west.
   */
  setAngle(angle: number): void;
  /**
   * Puts a weapon that they carry in their hand. Pawn: `SetPlayerArmedWeapon`.
   * @param weapon What a player can hold.
   */
  setArmedWeapon(weapon: Weapon): void;
  /**
   * 100 is full. Pawn: `SetPlayerArmour`.
   * @param armour A finite number from -1e+30 to 1e+30.
   */
  setArmour(armour: number): void;
  /**
   * Fixes an object to one of the player's bones. It outlasts death, but see the convention `spawnRemovesAttachedObjects`. Pawn: `SetPlayerAttachedObject`.
   * @param slot A whole number from 0 to 9.
   */
  setAttachedObject(slot: number, object: AttachedObject): void;
  /** Gives the camera back to the player. Pawn: `SetCameraBehindPlayer`. */
  setCameraBehind(): void;
  /**
   * Turns a fixed camera to a point. Pawn: `SetPlayerCameraLookAt`.
   * @param transition Default: `"cut"`.
   */
  setCameraLookAt(position: Vector3, transition?: CameraTransition): void;
  /** Fixes their camera at a point. Pawn: `SetPlayerCameraPos`. */
  setCameraPosition(position: Vector3): void;
  /** Has their game report what they look at. Pawn: `EnablePlayerCameraTarget`. */
  setCameraTargeting(on: boolean): void;
  /**
   * Shows up to 144 bytes of text over their head, to the others. Pawn: `SetPlayerChatBubble`.
   * @param text Text of at most 4096 characters.
   * @param options Default: `{}`.
   */
  setChatBubble(text: string, options?: ChatBubbleOptions): void;
  /** Gives the player a checkpoint of their own, seen from anywhere and in place of any other. The one set before is destroyed. Pawn: `SetPlayerCheckpoint`. */
  setCheckpoint(options: {
    position: Vector3;
    /** In metres. A finite number above 0 of at most 10000. Default: `3`. */
    radius?: number;
    /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
    leaveOnDestroy?: boolean;
  }): Checkpoint;
  /** Colours their name and radar blip for everyone. With an alpha of 0 there is no blip. Pawn: `SetPlayerColor`. */
  setColour(colour: Colour): void;
  /** `false` freezes the player, until `true` or their next spawn. Pawn: `TogglePlayerControllable`. */
  setControllable(on: boolean): void;
  /**
   * Above 2,000 the camera sways. Pawn: `SetPlayerDrunkLevel`.
   * @param level A whole number from 0 to 50000.
   */
  setDrunkLevel(level: number): void;
  /**
   * Sets the code page of their text, both ways, such as "windows-1251" or "gbk".
   * @param encoding Text of at most 32 characters.
   */
  setEncoding(encoding: string): void;
  /**
   * Exempts the player from a check of the anti-cheat, until `false` or the end of this script.
   * @param on Default: `true`.
   */
  setExempt(check: CheatCheck, on?: boolean): void;
  /**
   * Changes how they fight. Pawn: `SetPlayerFightingStyle`.
   * @param style How a player fights with their fists.
   */
  setFightingStyle(style: FightingStyle): void;
  /**
   * Sets the gravity for this player alone. Pawn: `SetPlayerGravity`.
   * @param gravity 0.008 is normal. A finite number from -50 to 50.
   */
  setGravity(gravity: number): void;
  /**
   * 100 is full, and 0 kills. Pawn: `SetPlayerHealth`.
   * @param health A finite number from -1e+30 to 1e+30.
   */
  setHealth(health: number): void;
  /**
   * Has the player's game show another interior. Pawn: `SetPlayerInterior`.
   * @param interior 0 is outdoors. A whole number from 0 to 255.
   */
  setInterior(interior: number): void;
  /** Colours another's name and blip for this player alone, until that one's next `setColour`. Pawn: `SetPlayerMarkerForPlayer`. */
  setMarkerOf(other: Player, colour: Colour): void;
  /**
   * Sets their money.
   * @param money A whole number from -2147483648 to 2147483647.
   */
  setMoney(money: number): void;
  /**
   * Renames them. It throws unless the name is free, and 3 to 24 of A-Z, a-z, 0-9 and []()_$=@. Pawn: `SetPlayerName`.
   * @param name Text of at most 255 characters.
   */
  setName(name: string): void;
  /** Teleports the player, out of any vehicle. `position` has the new value at once. Pawn: `SetPlayerPos`. */
  setPosition(position: Vector3): void;
  /** Teleports the player to the ground below a point, if their game has it loaded. Pawn: `SetPlayerPosFindZ`. */
  setPositionOnGround(position: Vector3): void;
  /** Gives the player a checkpoint of their own, seen from anywhere and in place of any other. The one set before is destroyed. Pawn: `SetPlayerRaceCheckpoint`. */
  setRaceCheckpoint(options: {
    position: Vector3;
    /** In metres. A finite number above 0 of at most 10000. Default: `8`. */
    radius?: number;
    /** Default: `"normal"`. */
    kind?: RaceCheckpointKind;
    /** Where its arrow points. */
    next?: Vector3;
    /** Whether those in it leave it, with the callback, just before it is destroyed. Default: `false`. */
    leaveOnDestroy?: boolean;
  }): RaceCheckpoint;
  /** With `false`, their vehicle passes through those that others drive. Pawn: `DisableRemoteVehicleCollisions`. */
  setRemoteVehicleCollisions(on: boolean): void;
  /**
   * Sets the score on the scoreboard and in the server browser. Pawn: `SetPlayerScore`.
   * @param score A whole number from -2147483648 to 2147483647.
   */
  setScore(score: number): void;
  /**
   * Loads one of the game's shop scripts, such as "FDPIZA", or with "" unloads it. Pawn: `SetPlayerShopName`.
   * @param name Text of at most 31 characters.
   */
  setShopName(name: string): void;
  /**
   * Sets their skill with a gun. It starts at the most, 999. Pawn: `SetPlayerSkillLevel`.
   * @param skill The kinds of gun that a player can be skilled with.
   * @param level A whole number from 0 to 999.
   */
  setSkillLevel(skill: WeaponSkill, level: number): void;
  /**
   * Changes their skin. It lasts until they next spawn, but in class selection it becomes part of their choice. Pawn: `SetPlayerSkin`.
   * @param skin A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. A whole number.
   */
  setSkin(skin: number): void;
  /** Sets how and where the player spawns from now on. Pawn: `SetSpawnInfo`. */
  setSpawnInfo(playerClass: PlayerClass): void;
  /**
   * Gives them a jetpack, a dance, a drink and so on. Pawn: `SetPlayerSpecialAction`.
   * @param action What a player does besides moving. `Duck`, `EnterVehicle` and `ExitVehicle` can only be read.
   */
  setSpecialAction(action: SpecialAction): void;
  /** Takes the player's body out of the game, and leaves them a camera. `false` respawns them. Pawn: `TogglePlayerSpectating`. */
  setSpectating(on: boolean): void;
  /** Streams objects and the like around a point in place of the player, as for a distant camera. With nothing, around the player again. */
  setStreamFocus(position?: Vector3): void;
  /** Changes how one kind is streamed to the player, as for a slow computer, until the gamemode changes. */
  setStreamLimits(kind: StreamedKind, changes: StreamLimitChanges): void;
  /** Whether this player's stunts earn money. Pawn: `EnableStuntBonusForPlayer`. */
  setStuntBonus(on: boolean): void;
  /**
   * Changes their team. It lasts until they next spawn, but in class selection it becomes part of their choice. See the convention `teamOutlastsSpawn`. Pawn: `SetPlayerTeam`.
   * @param team Team mates cannot hurt each other. 255 is no team. A whole number from 0 to 255.
   */
  setTeam(team: number): void;
  /**
   * Sets the time of day for this player alone. Pawn: `SetPlayerTime`.
   * @param hour A whole number from 0 to 23.
   * @param minute A whole number from 0 to 59. Default: `0`.
   */
  setTime(hour: number, minute?: number): void;
  /** Pushes a player on foot, in metres per fiftieth of a second. Pawn: `SetPlayerVelocity`. */
  setVelocity(velocity: Vector3): void;
  /**
   * Moves the player to another virtual world. Pawn: `SetPlayerVirtualWorld`.
   * @param world Things in different virtual worlds do not see each other. A whole number from -2147483648 to 2147483647.
   */
  setVirtualWorld(world: number): void;
  /**
   * Shows up to six stars. Pawn: `SetPlayerWantedLevel`.
   * @param level A whole number from 0 to 6.
   */
  setWantedLevel(level: number): void;
  /**
   * Sets the weather for this player alone. Pawn: `SetPlayerWeather`.
   * @param weather 0 to 20 are the game's own; 10 is sunny, 8 a storm, 9 fog. A whole number from 0 to 255.
   */
  setWeather(weather: number): void;
  /** Shows the bars of a cut scene. Pawn: `TogglePlayerWidescreen`. */
  setWidescreen(on: boolean): void;
  /** Keeps them within a rectangle, or with none lets them go anywhere. Pawn: `SetPlayerWorldBounds`, `ClearPlayerWorldBounds`. */
  setWorldBounds(bounds?: WorldBounds): void;
  /** Shows the clock. While it is shown, their time of day runs by itself. Pawn: `TogglePlayerClock`. */
  showClock(on: boolean): void;
  /** Shows a dialog in place of any other. It resolves however the dialog ends, so check `accepted` first. Pawn: `ShowPlayerDialog`. */
  showDialog<Style extends DialogStyle = "message">(dialog: Dialog & { style?: Style }): Promise<
    DialogAnswer & ({ accepted: false } | ({ accepted: true } & (
      Style extends "input" | "password" ? { input: string } : Style extends "list" | "table" ? { row: number } : unknown
    )))
  >;
  /**
   * Shows large text. Pawn: `GameTextForPlayer`.
   * @param text `~r~` and its kin colour it. The game shows 255 bytes. Text of at most 1024 characters.
   * @param durationMs A whole number from 1 to 2147483647. Default: `3000`.
   * @param style Default: `"centre"`.
   */
  showGameText(text: string, durationMs?: number, style?: GameTextStyle): void;
  /** Shows or hides another's name tag for this player. It lasts through streaming. Pawn: `ShowPlayerNameTagForPlayer`. */
  showNameTagOf(other: Player, on: boolean): void;
  /** Whether their clock is shown. Pawn: `PlayerHasClockEnabled`. */
  readonly showsClock: boolean;
  /**
   * Their skill with a gun. Pawn: `GetPlayerSkillLevel`.
   * @param skill The kinds of gun that a player can be skilled with.
   */
  skillLevel(skill: WeaponSkill): number;
  /** Their skin. Pawn: `GetPlayerSkin`. */
  readonly skin: number;
  /** Spawns the player now, also out of spectating. Orders that follow it hold. Pawn: `SpawnPlayer`. */
  spawn(): void;
  /** How and where they spawn next. Pawn: `GetSpawnInfo`. */
  readonly spawnInfo: {
    /** A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. */
    skin: number;
    position: Vector3;
    /** In degrees: 0 faces north, 90 west. */
    angle: number;
    /** Team mates cannot hurt each other. 255 is no team. */
    team: number;
    weapons: ({
      /** What a player can hold. */
      weapon: Weapon;
      ammo: number;
    })[];
  } | undefined;
  /** What their game last reported them doing. Pawn: `GetPlayerSpecialAction`. */
  readonly specialAction: SpecialAction;
  /**
   * Has them watch a player, in that one's world and interior, also after a respawn. They respawn if the target leaves. Pawn: `PlayerSpectatePlayer`.
   * @param mode Default: `"normal"`.
   */
  spectatePlayer(target: Player, mode?: SpectateMode): void;
  /**
   * Has them watch a vehicle, in its world and interior, also after a respawn. Pawn: `PlayerSpectateVehicle`.
   * @param mode Default: `"normal"`.
   */
  spectateVehicle(target: Vehicle, mode?: SpectateMode): void;
  /** The player or vehicle that they watch. Pawn: `GetPlayerSpectateID`, `GetPlayerSpectateType`. */
  readonly spectated: Entity | undefined;
  /**
   * Records them on foot or driving, until `stopRecording`, or they leave, or the script ends. Pawn: `StartRecordingPlayerData`.
   * @param name Without `.rec`. Text of 1 to 255 characters.
   * @param kind By default, what they are now.
   */
  startRecording(name: string, kind?: "onFoot" | "driver"): void;
  /** What they are doing. Pawn: `GetPlayerState`. */
  readonly state: PlayerState;
  /** Stops that audio. Pawn: `StopAudioStreamForPlayer`. */
  stopAudioStream(): void;
  /** Saves their recording in `modules.npcs.recordingsFolder`. Returns whether one was under way. Pawn: `StopRecordingPlayerData`. */
  stopRecording(): boolean;
  /** How one kind is streamed to the player. */
  streamLimits(kind: StreamedKind): StreamLimits;
  /** Sends the player all that is due, of one kind or of all, before this returns and beyond the budgets. */
  streamNow(kind?: StreamedKind): void;
  /** All of one kind that the player's game has been sent. */
  streamedIn(kind: StreamedKind): StreamedEntity[];
  /** The moving object that they stand on. Pawn: `GetPlayerSurfingObjectID`, `GetPlayerSurfingPlayerObjectID`. */
  readonly surfingObject: WorldObject | undefined;
  /** Where they stand on a moving vehicle or object. Pawn: `GetPlayerSurfingOffsets`. */
  readonly surfingOffset: Vector3 | undefined;
  /** The moving vehicle that they stand on. Pawn: `GetPlayerSurfingVehicleID`. */
  readonly surfingVehicle: Vehicle | undefined;
  /** The actor that they aim at. Pawn: `GetPlayerTargetActor`. */
  readonly targetActor: Actor | undefined;
  /** The player whom they aim at. Pawn: `GetPlayerTargetPlayer`. */
  readonly targetPlayer: Player | undefined;
  /** Their team, or 255 for none. Pawn: `GetPlayerTeam`. */
  readonly team: number;
  /** The time of day that was last set for them. Pawn: `GetPlayerTime`. */
  readonly time: {
    hour: number;
    minute: number;
  };
  /** The vehicle that they are in. It can still be read in the callbacks of their death and their leaving. Pawn: `GetPlayerVehicleID`, `IsPlayerInAnyVehicle`, `IsPlayerInVehicle`. */
  readonly vehicle: Vehicle | undefined;
  /** In metres per fiftieth of a second. Pawn: `GetPlayerVelocity`. */
  readonly velocity: Vector3;
  /** What their game calls itself, such as "0.3.7-R4". Pawn: `GetPlayerVersion`. */
  readonly version: string;
  /**
   * Their virtual world. Pawn: `GetPlayerVirtualWorld`.
   * Things in different virtual worlds do not see each other.
   */
  readonly virtualWorld: number;
  /** Their stars. Pawn: `GetPlayerWantedLevel`. */
  readonly wantedLevel: number;
  /** The weapon in their hand. Pawn: `GetPlayerWeapon`. */
  readonly weapon: Weapon;
  /** The state of the gun in their hand. Pawn: `GetPlayerWeaponState`. */
  readonly weaponState: WeaponState;
  /** All that they carry, in the order of the slots. A gun with no rounds left is not listed. Pawn: `GetPlayerWeaponData`. */
  readonly weapons: CarriedWeapon[];
  /**
   * Their weather. Pawn: `GetPlayerWeather`.
   * 0 to 20 are the game's own; 10 is sunny, 8 a storm, 9 fog.
   */
  readonly weather: number;
  /** The rectangle that they are kept in. Pawn: `GetPlayerWorldBounds`. */
  readonly worldBounds: WorldBounds | undefined;
}

export namespace Player {
  /** Every Player, oldest first, in an array of its own. Pawn: `GetPlayers`. */
  export const all: Player[];
  /**
   * The player who has that id now. Pawn: `IsPlayerConnected`.
   * @param id A whole number.
   */
  export function byId(id: number): Player | undefined;
  /**
   * The player of that name, in any letter case.
   * @param name Text of at most 255 characters.
   */
  export function byName(name: string): Player | undefined;
  /**
   * Whether it is 3 to 24 of A-Z, a-z, 0-9 and []()_$=@. Pawn: `IsValidNickName`.
   * @param name Text of at most 255 characters.
   */
  export function isValidName(name: string): boolean;
  /**
   * Each Player within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Player[];
}

/** A checkpoint with an arrow to the next one, or a flag. A game shows one at a time. */
export class RaceCheckpoint extends StreamedEntity {
  #private;
  protected constructor();
  /** Its look. */
  readonly kind: RaceCheckpointKind;
  /** Where its arrow points. */
  readonly next: Vector3;
  /**
   * Its radius.
   * In metres.
   */
  readonly radius: number;
  /** Sets its look. */
  setKind(kind: RaceCheckpointKind): void;
  /** Sets where its arrow points. */
  setNext(next: Vector3): void;
  /**
   * Sets its radius.
   * @param radius In metres. A finite number above 0 of at most 10000.
   */
  setRadius(radius: number): void;
}

export namespace RaceCheckpoint {
  /** Every RaceCheckpoint, oldest first, in an array of its own. */
  export const all: RaceCheckpoint[];
  /** Makes a checkpoint. Each player is shown the nearest. */
  export function create(options: RaceCheckpointOptions): RaceCheckpoint;
  /**
   * Each RaceCheckpoint within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): RaceCheckpoint[];
}

/** An object, pickup, label, map icon, checkpoint or actor. Each player is sent the nearest that fit. */
export class StreamedEntity extends Entity {
  #private;
  protected constructor();
  /** Takes it out of the game. Using it afterwards throws. Pawn: `DestroyObject`, `DestroyPlayerObject`, `DestroyPickup`, `DestroyPlayerPickup`, `DestroyActor`, `Delete3DTextLabel`, `DeletePlayer3DTextLabel`, `RemovePlayerMapIcon`. */
  destroy(): void;
  /** Whether players hold it however far off they are, from when they join. */
  readonly everywhere: boolean;
  /** Hides it from one player or, with no argument, everyone, also those who join later. Pawn: `HidePickupForPlayer`. */
  hide(player?: Player): void;
  /**
   * Its interior.
   * Its interior, or −1 for all.
   */
  readonly interior: number;
  /** Whether the player is in its audience. */
  isShownTo(player: Player): boolean;
  /** Whether a player's game has been sent it. Pawn: `IsActorStreamedIn`, `IsPickupStreamedIn`, `IsPlayerPickupStreamedIn`, `Is3DTextLabelStreamedIn`. */
  isStreamedInFor(player: Player): boolean;
  /**
   * Its priority in a full pool.
   * When more are in range than a client can hold, a higher priority goes before a nearer thing.
   */
  readonly priority: number;
  /** What `setScope` was given. */
  readonly scope: Scope;
  /**
   * Replaces its audience, and undoes each `show` and `hide`.
   * @param audience Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`.
   */
  setAudience(audience?: "everyone" | Player | readonly Player[]): void;
  /** Sets whether players hold it however far off they are, from when they join. */
  setEverywhere(everywhere: boolean): void;
  /**
   * Sets its interior.
   * @param interior Its interior, or −1 for all. A whole number from -1 to 255.
   */
  setInterior(interior: number): void;
  /** Puts it somewhere at once. This ends a move or an attachment. Pawn: `SetObjectPos`, `SetPlayerObjectPos`, `SetPickupPos`, `SetPlayerPickupPos`, `SetActorPos`. */
  setPosition(position: Vector3): void;
  /**
   * Sets its priority in a full pool.
   * @param priority When more are in range than a client can hold, a higher priority goes before a nearer thing. A whole number from -1000 to 1000.
   */
  setPriority(priority: number): void;
  /** Narrows where it counts, on top of its own world and interior. With nothing, undoes that. */
  setScope(scope?: Scope): void;
  /** Sets whether it raises `OnEntityStreamIn` and `OnEntityStreamOut`. */
  setStreamCallbacks(streamCallbacks: boolean): void;
  /**
   * Sets how near a player must be to be sent it.
   * @param streamDistance How near, in metres, a player must be to be sent it. A finite number above 0 of at most 100000.
   */
  setStreamDistance(streamDistance: number): void;
  /** Sets how far off its position its stream distance is measured from. */
  setStreamOffset(streamOffset: Vector3): void;
  /**
   * Sets its virtual world. Pawn: `SetActorVirtualWorld`, `SetPickupVirtualWorld`, `SetPlayerPickupVirtualWorld`, `Set3DTextLabelVirtualWorld`.
   * @param virtualWorld Its virtual world, or −1 for all. A whole number from -2147483648 to 2147483647.
   */
  setVirtualWorld(virtualWorld: number): void;
  /** Shows it to one player or, with no argument, everyone, also those who join later. Pawn: `ShowPickupForPlayer`. */
  show(player?: Player): void;
  /** Whether it raises `OnEntityStreamIn` and `OnEntityStreamOut`. */
  readonly streamCallbacks: boolean;
  /**
   * How near a player must be to be sent it.
   * How near, in metres, a player must be to be sent it.
   */
  readonly streamDistance: number;
  /** How far off its position its stream distance is measured from. */
  readonly streamOffset: Vector3;
  /**
   * Its virtual world. Pawn: `GetActorVirtualWorld`, `GetPickupVirtualWorld`, `GetPlayerPickupVirtualWorld`, `Get3DTextLabelVirtualWorld`, `GetPlayer3DTextLabelVirtualWorld`.
   * Its virtual world, or −1 for all.
   */
  readonly virtualWorld: number;
}

/** Text, a sprite or a model on the 640 × 448 screen. A player sees up to 2,304; more appear as others go. */
export class TextDraw {
  #private;
  protected constructor();
  /** False once it is destroyed or has left. Any other use of it then throws. */
  readonly exists: boolean;
  /** Takes it out of the game. Using it afterwards throws. Pawn: `TextDrawDestroy`, `PlayerTextDrawDestroy`. */
  destroy(): void;
  /** Hides it from one player or, with no argument, everyone, also those who join later. Pawn: `TextDrawHideForAll`, `TextDrawHideForPlayer`, `PlayerTextDrawHide`. */
  hide(player?: Player): void;
  /** Whether the player is in its audience. Pawn: `IsTextDrawVisibleForPlayer`, `IsPlayerTextDrawVisible`. */
  isShownTo(player: Player): boolean;
  /** A copy of its text and style, without what was changed for single players. Pawn: `TextDrawGetAlignment`, `PlayerTextDrawGetAlignment`, `TextDrawGetBackgroundColour`, `PlayerTextDrawGetBackgroundColour`, `TextDrawGetBoxColour`, `PlayerTextDrawGetBoxColour`, `TextDrawGetColour`, `PlayerTextDrawGetColour`, `TextDrawGetFont`, `PlayerTextDrawGetFont`, `TextDrawGetLetterSize`, `PlayerTextDrawGetLetterSize`, `TextDrawGetOutline`, `PlayerTextDrawGetOutline`, `TextDrawGetPos`, `PlayerTextDrawGetPos`, `TextDrawGetPreviewModel`, `PlayerTextDrawGetPreviewModel`, `TextDrawGetPreviewRot`, `PlayerTextDrawGetPreviewRot`, `TextDrawGetPreviewVehicleColours`, `PlayerTextDrawGetPreviewVehicleColours`, `TextDrawGetShadow`, `PlayerTextDrawGetShadow`, `TextDrawGetString`, `PlayerTextDrawGetString`, `TextDrawGetTextSize`, `PlayerTextDrawGetTextSize`, `TextDrawIsBox`, `PlayerTextDrawIsBox`, `TextDrawIsProportional`, `PlayerTextDrawIsProportional`, `TextDrawIsSelectable`, `PlayerTextDrawIsSelectable`. */
  readonly look: TextDrawLook;
  /**
   * Replaces its audience, and undoes each `show` and `hide`.
   * @param audience Who may see it: everyone, late joiners too, or these players. Given one player, it goes when they leave. Default: `"everyone"`.
   */
  setAudience(audience?: "everyone" | Player | readonly Player[]): void;
  /**
   * Changes its text, for everyone or for one player, in a far smaller packet than `update` sends. Pawn: `TextDrawSetString`, `PlayerTextDrawSetString`, `TextDrawSetStringForPlayer`.
   * @param text `~r~` and its kin colour it; for the `sprite` font it is `library:texture`. The game shows 799 bytes. Text of at most 4096 characters.
   */
  setText(text: string, player?: Player): void;
  /** Shows it to one player or, with no argument, everyone, also those who join later. Pawn: `TextDrawShowForAll`, `TextDrawShowForPlayer`, `PlayerTextDrawShow`. */
  show(player?: Player): void;
  /** Changes it at once, for everyone or for one player. Pawn: `TextDrawAlignment`, `PlayerTextDrawAlignment`, `TextDrawBackgroundColour`, `PlayerTextDrawBackgroundColour`, `TextDrawBoxColour`, `PlayerTextDrawBoxColour`, `TextDrawColour`, `PlayerTextDrawColour`, `TextDrawFont`, `PlayerTextDrawFont`, `TextDrawLetterSize`, `PlayerTextDrawLetterSize`, `TextDrawSetOutline`, `PlayerTextDrawSetOutline`, `TextDrawSetPos`, `PlayerTextDrawSetPos`, `TextDrawSetPreviewModel`, `PlayerTextDrawSetPreviewModel`, `TextDrawSetPreviewRot`, `PlayerTextDrawSetPreviewRot`, `TextDrawSetPreviewVehicleColours`, `PlayerTextDrawSetPreviewVehicleColours`, `TextDrawSetProportional`, `PlayerTextDrawSetProportional`, `TextDrawSetSelectable`, `PlayerTextDrawSetSelectable`, `TextDrawSetShadow`, `PlayerTextDrawSetShadow`, `TextDrawTextSize`, `PlayerTextDrawTextSize`, `TextDrawUseBox`, `PlayerTextDrawUseBox`. */
  update(changes: TextDrawChanges, player?: Player): void;
}

export namespace TextDraw {
  /** Every TextDraw, oldest first, in an array of its own. */
  export const all: TextDraw[];
  /** Makes a text draw and shows it to its audience. Pawn: `TextDrawCreate`, `CreatePlayerTextDraw`. */
  export function create(options: TextDrawOptions): TextDraw;
}

/** Text that floats in the world. */
export class TextLabel extends StreamedEntity {
  #private;
  protected constructor();
  /**
   * Fixes it to a vehicle, or to a player, who does not see it themselves. Pawn: `Attach3DTextLabelToPlayer`, `Attach3DTextLabelToVehicle`.
   * @param options Default: `{}`.
   */
  attachTo(carrier: Player | Vehicle, options?: {
    /** Default: `{"x":0,"y":0,"z":0}`. */
    offset?: Vector3;
  }): void;
  /** What carries it. Pawn: `Get3DTextLabelAttachedData`, `GetPlayer3DTextLabelAttachedData`. */
  readonly attachment: {
    carrier: Player | Vehicle;
    offset: Vector3;
  } | undefined;
  /**
   * Its colour. Pawn: `Get3DTextLabelColour`, `GetPlayer3DTextLabelColour`.
   * As `0xRRGGBBAA`.
   */
  readonly colour: number;
  /**
   * From how far it can be read. Pawn: `Get3DTextLabelDrawDistance`, `GetPlayer3DTextLabelDrawDistance`.
   * From how far it can be read, in metres.
   */
  readonly drawDistance: number;
  /** Sets its colour. */
  setColour(colour: Colour): void;
  /**
   * Sets from how far it can be read. Pawn: `Set3DTextLabelDrawDistance`, `SetPlayer3DTextLabelDrawDistance`.
   * @param drawDistance From how far it can be read, in metres. A finite number of at least 0.
   */
  setDrawDistance(drawDistance: number): void;
  /** Sets whether walls hide it. Pawn: `Set3DTextLabelLOS`, `SetPlayer3DTextLabelLOS`. */
  setTestLineOfSight(testLineOfSight: boolean): void;
  /**
   * Sets its text, and its colour too if one is given. Pawn: `Update3DTextLabelText`, `UpdatePlayer3DTextLabelText`.
   * @param text Players see the first 1023 bytes, in their code page. Text of at most 4096 characters.
   */
  setText(text: string, colour?: Colour): void;
  /** Whether walls hide it. Pawn: `Get3DTextLabelLOS`, `GetPlayer3DTextLabelLOS`. */
  readonly testLineOfSight: boolean;
  /**
   * Its text. Pawn: `Get3DTextLabelText`, `GetPlayer3DTextLabelText`.
   * Players see the first 1023 bytes, in their code page.
   */
  readonly text: string;
}

export namespace TextLabel {
  /** Every TextLabel, oldest first, in an array of its own. */
  export const all: TextLabel[];
  /** Makes a label. Pawn: `Create3DTextLabel`, `CreatePlayer3DTextLabel`. */
  export function create(options: TextLabelOptions): TextLabel;
  /**
   * Each TextLabel within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): TextLabel[];
}

/** A car, bike, boat, aircraft, train or trailer. */
export class Vehicle extends Entity {
  #private;
  protected constructor();
  /**
   * Fits a part, in place of any in its slot. `Vehicle.modelInfo` lists those that fit. Pawn: `AddVehicleComponent`.
   * @param component A tuning part, from 1000 to 1193. A whole number.
   */
  addComponent(component: number): void;
  /** The time since it was made or last respawned. Pawn: `GetVehicleRespawnTick`. */
  readonly ageMs: number;
  /**
   * Its heading, from 0 up to 360 degrees. Pawn: `GetVehicleZAngle`.
   * In degrees: 0 faces north, 90 west.
   */
  readonly angle: number;
  /** Hitches a trailer to it, in place of any other, and fetches it if need be. The trailer follows its place, angle, world and interior, and is let go if it is put elsewhere alone. Pawn: `AttachTrailerToVehicle`. */
  attachTrailer(trailer: Vehicle): void;
  /** Its own axes, as unit vectors in the world. Pawn: `GetVehicleMatrix`. */
  readonly axes: Axes;
  /** What tows it. Pawn: `GetVehicleCab`. */
  readonly cab: Vehicle | undefined;
  /** A train engine's three. They are in no list, and go with their engine. */
  readonly carriages: Vehicle[];
  /** Its colours now. Pawn: `GetVehicleColours`. */
  readonly colours: VehicleColours;
  /** The part in a slot. Pawn: `GetVehicleComponentInSlot`. */
  componentIn(slot: ComponentSlot): number | undefined;
  /** The parts that are fitted. */
  readonly components: number[];
  /** Its visible damage. Pawn: `GetVehicleDamageStatus`. */
  readonly damage: VehicleDamage;
  /** Takes it out of the game. Using it afterwards throws. Pawn: `DestroyVehicle`. */
  destroy(): void;
  /** Unhitches its trailer, if it has one. Pawn: `DetachTrailerFromVehicle`. */
  detachTrailer(): void;
  /** Who drives it. Pawn: `GetVehicleDriver`. */
  readonly driver: Player | undefined;
  /** Whether it was given a siren. Pawn: `IsVehicleSirenEnabled`. */
  readonly hasSiren: boolean;
  /** 1,000 when new. Under 250 it burns. Pawn: `GetVehicleHealth`. */
  readonly health: number;
  /** From 1 to 1,999. It passes to another vehicle once this one is gone. */
  readonly id: number;
  /** The time since it was last sat in, towed or wrecked; undefined if it has not been since it spawned. Pawn: `GetVehicleOccupiedTick`, `HasVehicleBeenOccupied`. */
  readonly idleMs: number | undefined;
  /**
   * The interior in which it is drawn. Pawn: `GetVehicleInterior`.
   * 0 is outdoors.
   */
  readonly interior: number;
  /** From `OnVehicleDeath` until it respawns. Pawn: `IsVehicleDead`. */
  readonly isDead: boolean;
  /** Whether the player's game has it. Pawn: `IsVehicleStreamedIn`. */
  isStreamedInFor(player: Player): boolean;
  /** Whether an aircraft's wheels are up. Pawn: `GetVehicleLandingGearState`, `GetPlayerLandingGearState`. */
  readonly landingGearUp: boolean;
  /** Who drives it or drove it last, while they are connected. Pawn: `GetVehicleLastDriver`. */
  readonly lastDriver: Player | undefined;
  /**
   * From 400 to 611. Pawn: `GetVehicleModel`.
   * `VehicleModel` has their names.
   */
  readonly model: number;
  /** The text on its plate, if any was set. Pawn: `GetVehicleNumberPlate`. */
  readonly numberPlate: string | undefined;
  /**
   * Who has a seat. 0 is the driver's. Pawn: `GetVehicleOccupant`.
   * @param seat A whole number of at least 0.
   */
  occupantOf(seat: number): Player | undefined;
  /** Everyone in it, in the order of their seats. Pawn: `CountVehicleOccupants`, `IsVehicleOccupied`. */
  readonly occupants: Player[];
  /** From 0 to 2, if it has one. Pawn: `GetVehiclePaintjob`. */
  readonly paintJob: number | undefined;
  /** Its engine, lights, locks, doors and so on, as set. Pawn: `GetVehicleParamsEx`, `GetVehicleParamsCarDoors`, `GetVehicleParamsCarWindows`, `GetVehicleParamsSirenState`. */
  readonly params: VehicleParams;
  /** Its whole rotation. Pawn: `GetVehicleRotationQuat`. */
  readonly quaternion: Quaternion;
  /**
   * Takes a part off, if it is fitted. Pawn: `RemoveVehicleComponent`.
   * @param component A tuning part, from 1000 to 1193. A whole number.
   */
  removeComponent(component: number): void;
  /** Gives it full health and mends all damage. Pawn: `RepairVehicle`. */
  repair(): void;
  /** Puts it back at its spawn, empty and as new. The plate and paint job stay. Pawn: `SetVehicleToRespawn`. */
  respawn(): void;
  /** How long after being left it respawns, if it does. Pawn: `GetVehicleRespawnDelay`. */
  readonly respawnDelayMs: number | undefined;
  /**
   * Turns it to a heading, which also sets it upright. Pawn: `SetVehicleZAngle`.
   * @param angle In degrees: 0 faces north, 90 west.
   */
  setAngle(angle: number): void;
  /** Sets its spin about the world's axes, in radians per 1/50 s. The driver's game does it, so it has no effect on a vehicle with none. Pawn: `SetVehicleAngularVelocity`. */
  setAngularVelocity(velocity: Vector3): void;
  /** Resprays it, until it respawns. Pawn: `ChangeVehicleColours`. */
  setColours(colours: VehicleColours): void;
  /** Changes its visible damage. What is left out stays. Pawn: `UpdateVehicleDamageStatus`. */
  setDamage(changes: {
    /** Four bits for each panel. A whole number from 0 to 4294967295. */
    panels?: number;
    /** From the lowest byte: bonnet, boot, driver's door, passenger's. 1 is open, 2 damaged, 4 missing. A whole number from 0 to 4294967295. */
    doors?: number;
    /** Broken: 1 front left, 4 front right. A whole number from 0 to 255. */
    lights?: number;
    /** Burst: 1 rear right, 2 front right, 4 rear left, 8 front left. A whole number from 0 to 255. */
    tyres?: number;
  }): void;
  /** Gives it a siren in place of its horn, from when it next streams in. Pawn: `ToggleVehicleSirenEnabled`. */
  setHasSiren(on: boolean): void;
  /**
   * Sets its health. The dents stay. At 0 it dies, with or without a driver. Pawn: `SetVehicleHealth`.
   * @param health A finite number from -1e+38 to 1e+38.
   */
  setHealth(health: number): void;
  /**
   * Sets the interior in which it is drawn. Pawn: `LinkVehicleToInterior`.
   * @param interior 0 is outdoors. A whole number from 0 to 255.
   */
  setInterior(interior: number): void;
  /**
   * Sets the text on its plate. A game shows it once the vehicle next streams in. Pawn: `SetVehicleNumberPlate`.
   * @param text Text of at most 32 characters.
   */
  setNumberPlate(text: string): void;
  /**
   * Gives it a paint job, or with none takes it off. Pawn: `ChangeVehiclePaintjob`.
   * @param paintJob A whole number from 0 to 2.
   */
  setPaintJob(paintJob?: number): void;
  /** Switches its engine, lights, locks, doors and so on, until it respawns. What is left out stays. Pawn: `SetVehicleParamsEx`, `SetVehicleParamsCarDoors`, `SetVehicleParamsCarWindows`, `SetVehicleParamsSirenState`. */
  setParams(changes: VehicleParamChanges): void;
  /** As `setParams`, for one player, over what everyone has. It holds when the vehicle streams in again. Pawn: `SetVehicleParamsForPlayer`. */
  setParamsFor(player: Player, changes: VehicleParamChanges): void;
  /** Puts it elsewhere, with its trailer and all who are in it, and ends a `moveTo`. Pawn: `SetVehiclePos`. */
  setPosition(position: Vector3): void;
  /**
   * Sets how long after being left it respawns. Pawn: `SetVehicleRespawnDelay`.
   * @param delayMs It respawns this long after the last player has left it. With none it stays, as trains always do. A whole number from 0 to 2147483647.
   */
  setRespawnDelay(delayMs?: number): void;
  /** Changes what it respawns as. What is left out stays. Pawn: `SetVehicleSpawnInfo`. */
  setSpawn(changes: {
    /** `VehicleModel` has their names. A whole number from 400 to 611. */
    model?: number;
    position?: Vector3;
    /** In degrees: 0 faces north, 90 west. */
    angle?: number;
    colours?: VehicleColours;
    /** 0 is outdoors. A whole number from 0 to 255. */
    interior?: number;
  }): void;
  /** Sets its velocity, in metres per 1/50 s. The driver's game does it, so it has no effect on a vehicle with none. Pawn: `SetVehicleVelocity`. */
  setVelocity(velocity: Vector3): void;
  /**
   * Moves it and its trailer to another world. Those in it lose it, unless they are moved too. Pawn: `SetVehicleVirtualWorld`.
   * @param virtualWorld Things in different virtual worlds do not see each other. A whole number from -2147483648 to 2147483647.
   */
  setVirtualWorld(virtualWorld: number): void;
  /** Whether its driver has the siren on. Pawn: `GetVehicleSirenState`, `GetPlayerSirenState`. */
  readonly sirenOn: boolean;
  /** What it respawns as. Pawn: `GetVehicleSpawnInfo`. */
  readonly spawn: VehicleSpawn;
  /** The angle of a Hydra's nozzles, as its game reports it. 0 for other models. Pawn: `GetVehicleHydraReactorAngle`, `GetPlayerHydraReactorAngle`. */
  readonly thrustAngle: number;
  /** What it tows. Pawn: `GetVehicleTrailer`, `IsTrailerAttachedToVehicle`. */
  readonly trailer: Vehicle | undefined;
  /** A train's speed along its track, in metres per 1/50 s. 0 for other models. Pawn: `GetVehicleTrainSpeed`, `GetPlayerTrainSpeed`. */
  readonly trainSpeed: number;
  /** As last reported, in metres per 1/50 s. With no driver it is 0 once reports have ceased for 2 s. Pawn: `GetVehicleVelocity`. */
  readonly velocity: Vector3;
  /**
   * Only players in this world see it. Pawn: `GetVehicleVirtualWorld`.
   * Things in different virtual worlds do not see each other.
   */
  readonly virtualWorld: number;
}

export namespace Vehicle {
  /** Every Vehicle, oldest first, in an array of its own. Pawn: `GetVehicles`. */
  export const all: Vehicle[];
  /**
   * The vehicle that has this id now.
   * @param id A whole number.
   */
  export function byId(id: number): Vehicle | undefined;
  /** Makes a vehicle; the game has room for 1,999. A train engine (537, 538) comes with three carriages, and a carriage (569, 570) made alone is never shown. When its script ends, an occupied one stays until it is left. Pawn: `CreateVehicle`, `AddStaticVehicle`, `AddStaticVehicleEx`. */
  export function create(options: VehicleOptions): Vehicle;
  /**
   * A model's name, seats, parts and measures. Pawn: `GetVehicleModelInfo`, `GetVehicleSeats`, `VehicleCanHaveComponent`.
   * @param model `VehicleModel` has their names. A whole number from 400 to 611.
   */
  export function modelInfo(model: number): VehicleModelInfo;
  /**
   * Each Vehicle within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): Vehicle[];
  /**
   * What a vehicle colour looks like, fully opaque. Pawn: `VehicleColourIndexToColour`.
   * As `0xRRGGBBAA`.
   * @param colour In the game's vehicle palette. A whole number from 0 to 255.
   */
  export function paletteColour(colour: number): number;
  /**
   * One of the pairs of colours that the model has in traffic. Pawn: `GetRandomVehicleColourPair`.
   * @param model `VehicleModel` has their names. A whole number from 400 to 611.
   */
  export function randomColours(model: number): VehicleColours;
  /**
   * The slot that a part goes in. Pawn: `GetVehicleComponentType`.
   * @param component A tuning part, from 1000 to 1193. A whole number.
   */
  export function slotOf(component: number): ComponentSlot;
}

/** A piece of scenery: a wall, a gate, a ramp. */
export class WorldObject extends StreamedEntity {
  #private;
  protected constructor();
  /**
   * Fixes it to a player, a vehicle or another object. It is sent to those who have the carrier. Pawn: `AttachObjectToObject`, `AttachPlayerObjectToObject`, `AttachObjectToPlayer`, `AttachPlayerObjectToPlayer`, `AttachObjectToVehicle`, `AttachPlayerObjectToVehicle`.
   * @param options Default: `{}`.
   */
  attachTo(carrier: Player | Vehicle | WorldObject, options?: AttachOptions): void;
  /** What carries it, and how. Pawn: `GetObjectAttachedData`, `GetPlayerObjectAttachedData`, `GetObjectAttachedOffset`, `GetPlayerObjectAttachedOffset`, `GetObjectSyncRotation`, `GetPlayerObjectSyncRotation`. */
  readonly attachment: {
    carrier: Player | Vehicle | WorldObject;
    offset: Vector3;
    rotation: Vector3;
    syncRotation: boolean;
  } | undefined;
  /** Whether it pushes the camera aside. Pawn: `IsObjectNoCameraCol`, `IsPlayerObjectNoCameraCol`. */
  readonly cameraCollision: boolean;
  /** The move under way. Pawn: `GetObjectMoveSpeed`, `GetPlayerObjectMoveSpeed`, `GetObjectMovingTargetPos`, `GetPlayerObjectMovingTargetPos`, `GetObjectMovingTargetRot`, `GetPlayerObjectMovingTargetRot`. */
  readonly currentMove: {
    target: Vector3;
    rotation: Vector3;
    speed: number;
  } | undefined;
  /**
   * From how far the game draws it. Pawn: `GetObjectDrawDistance`, `GetPlayerObjectDrawDistance`.
   * From how far the game draws it, in metres. 0 is the model's own.
   */
  readonly drawDistance: number;
  /** The materials that it has been given, by slot. Pawn: `GetObjectMaterial`, `GetPlayerObjectMaterial`, `GetObjectMaterialText`, `GetPlayerObjectMaterialText`, `IsObjectMaterialSlotUsed`, `IsPlayerObjectMaterialSlotUsed`. */
  readonly materials: ({
    /** Which of the model's surfaces. */
    slot: number;
    text: string;
    size: MaterialSize;
    font: string;
    fontSize: number;
    bold: boolean;
    colour: Colour;
    backgroundColour: Colour;
    alignment: "left" | "centre" | "right";
  } | {
    /** Which of the model's surfaces. */
    slot: number;
    /** A model that has the texture, or −1 only to tint. It is from -1 to 19999, or from -30000 to -1000 for a custom object. */
    model: number;
    /** The texture's dictionary. */
    txd: string;
    texture: string;
    /** A tint, with alpha last as everywhere. 0 is none. */
    colour: Colour;
  })[];
  /**
   * Its model. Pawn: `GetObjectModel`, `GetPlayerObjectModel`.
   * An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object.
   */
  readonly model: number;
  /**
   * Gives one of its surfaces the model's own texture back.
   * @param slot Which of the model's surfaces. A whole number from 0 to 15.
   */
  removeMaterial(slot: number): void;
  /** In degrees. Pawn: `GetObjectRot`, `GetPlayerObjectRot`. */
  readonly rotation: Vector3;
  /** Sets whether it pushes the camera aside. Pawn: `SetObjectNoCameraCollision`, `SetPlayerObjectNoCameraCollision`. */
  setCameraCollision(cameraCollision: boolean): void;
  /**
   * Sets from how far the game draws it.
   * @param drawDistance From how far the game draws it, in metres. 0 is the model's own. A finite number of at least 0.
   */
  setDrawDistance(drawDistance: number): void;
  /** Replaces or tints one of its textures. Pawn: `SetObjectMaterial`, `SetPlayerObjectMaterial`. */
  setMaterial(material: TextureMaterial): void;
  /** Replaces one of its textures with text. Pawn: `SetObjectMaterialText`, `SetPlayerObjectMaterialText`. */
  setMaterialText(material: TextMaterial): void;
  /**
   * Sets its model.
   * @param model An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. A whole number.
   */
  setModel(model: number): void;
  /** Turns it at once, in degrees. This ends a move. Pawn: `SetObjectRot`, `SetPlayerObjectRot`. */
  setRotation(rotation: Vector3): void;
}

export namespace WorldObject {
  /** Every WorldObject, oldest first, in an array of its own. */
  export const all: WorldObject[];
  /** Makes an object. Pawn: `CreateObject`, `CreatePlayerObject`. */
  export function create(options: WorldObjectOptions): WorldObject;
  /**
   * Each WorldObject within `radius` metres, nearest first.
   * @param radius A finite number of at least 0.
   * @param virtualWorld By default, all worlds. A whole number from -2147483648 to 2147483647.
   */
  export function near(position: Vector3, radius: number, virtualWorld?: number): WorldObject[];
}

export namespace models {
  /** Adds an object model for 0.3DL players to download. Returns its id. It outlasts the script, which may add it again when reloaded. Pawn: `AddSimpleModel`, `AddSimpleModelTimed`. */
  export function addObject(object: CustomObject): number;
  /** Adds a skin for 0.3DL players to download. Returns its id. It outlasts the script, which may add it again when reloaded. Pawn: `AddCharModel`. */
  export function addSkin(skin: CustomSkin): number;
  /** The custom models, oldest first. */
  export const all: CustomModel[];
  /**
   * The custom model with this id. Pawn: `IsValidCustomModel`, `GetCustomModelPath`.
   * @param id A whole number.
   */
  export function get(id: number): CustomModel | undefined;
}

export namespace passwords {
  /**
   * A salted scrypt hash to store, of 88 characters.
   * @param password Text of at most 1024 characters.
   */
  export function hash(password: string): Promise<string>;
  /**
   * Whether a hash is of an older kind, to be replaced once it has been verified.
   * @param hash Text of at most 256 characters.
   */
  export function needsRehash(hash: string): boolean;
  /**
   * Whether a password is the one behind a hash: Ganton's own, bcrypt, or Whirlpool or SHA-256 in hexadecimal. If the old server salted those two, join the salt to the password as it did. Pawn: `SHA256_Hash`.
   * @param password Text of at most 1024 characters.
   * @param hash Text of at most 256 characters.
   */
  export function verify(password: string, hash: string): Promise<boolean>;
}

export namespace server {
  /** Adds a line to everyone's kill feed. Pawn: `SendDeathMessage`. */
  export function addToKillFeed(line: KillFeedLine): void;
  /**
   * Bans an address or a range, and kicks those connected from it. A longer ban on the same stays. Pawn: `BlockIpAddress`.
   * @param address `1.2.3.4`, or a range: `1.2.*.*`, `1.2.0.0/20`. Text of at most 40 characters.
   * @param options Default: `{}`.
   */
  export function ban(address: string, options?: BanOptions): void;
  /** The bans in force, oldest first. */
  export const bans: Ban[];
  /**
   * Shows a message in everyone's chat. Pawn: `SendClientMessageToAll`.
   * @param text `{RRGGBB}` changes the colour. Long text takes several lines. Text of at most 4096 characters.
   * @param colour Default: `0xffffffff`.
   */
  export function broadcast(text: string, colour?: Colour): void;
  /**
   * Shows everyone a line of chat as if `sender` had said it. Pawn: `SendPlayerMessageToAll`.
   * @param text Text of at most 4096 characters.
   */
  export function broadcastFrom(sender: Player, text: string): void;
  /** Lifts every ban. Pawn: `ClearBanList`. */
  export function clearBans(): void;
  /** The conventions in force. */
  export const conventions: Conventions;
  /** Sets off an explosion in everyone's game, in every virtual world. Pawn: `CreateExplosion`. */
  export function createExplosion(explosion: Explosion): void;
  /**
   * The ban that keeps an address out, if any. Pawn: `IsBanned`.
   * @param address `1.2.3.4`, or a range: `1.2.*.*`, `1.2.0.0/20`. Text of at most 40 characters.
   */
  export function findBan(address: string): Ban | undefined;
  /** What players' games are set up with. Pawn: `AreInteriorWeaponsAllowed`. */
  export const gameOptions: GameOptions;
  /**
   * The gravity for everyone. Pawn: `GetGravity`.
   * 0.008 is normal.
   */
  export const gravity: number;
  /** Whether joining takes a password. */
  export const hasPassword: boolean;
  /**
   * Hides everyone's large text of a style. Pawn: `HideGameTextForAll`.
   * @param style Default: `"centre"`.
   */
  export function hideGameText(style?: GameTextStyle): void;
  /** The language in the server browser. */
  export const language: string;
  /** The most players at once. Pawn: `GetMaxPlayers`. */
  export const maxPlayers: number;
  /** The gamemode's name in the server browser. */
  export const modeName: string;
  /** The server's name in the server browser. */
  export const name: string;
  /** What a name may be made of. Pawn: `IsNickNameCharacterAllowed`. */
  export const nameCharacters: string;
  /** The traffic since the server started. Pawn: `GetNetworkStats`. */
  export const networkStats: ServerNetworkStats;
  /** The classes, by id. Pawn: `GetAvailableClasses`, `GetPlayerClass`. */
  export const playerClasses: ({
    /** A skin, but not 74. It is from 0 to 311, or from 20001 to 30000 for a custom skin. */
    skin: number;
    position: Vector3;
    /** In degrees: 0 faces north, 90 west. */
    angle: number;
    /** Team mates cannot hurt each other. 255 is no team. */
    team: number;
    weapons: ({
      /** What a player can hold. */
      weapon: Weapon;
      ammo: number;
    })[];
  })[];
  /** How long games are given to restart. Pawn: `GetModeRestartTime`. */
  export const restartDelayMs: number;
  /** Starts the gamemode afresh, or the next of `modules.scripts.rotation`, with the clients' own restart and no `persist` state. Pawn: `GameModeExit`. */
  export function restartGamemode(): void;
  /**
   * The value of a rule in the server browser. Pawn: `IsValidServerRule`.
   * @param name Text of 1 to 32 characters.
   */
  export function rule(name: string): string | undefined;
  /**
   * Runs a console command once the present callback is done, and gives its answer. It cannot reach secrets, or scripts outside the project. Pawn: `SendRconCommand`.
   * @param line Text of at most 1024 characters.
   */
  export function runCommand(line: string): Promise<string>;
  /** Changes some conventions while this script runs. `"open.mp"` switches all of them on. */
  export function setConventions(changes: "open.mp" | ConventionChanges): void;
  /** Changes some options. `stuntBonus` and the radii apply at once, the rest to those who join later. A radius of 100,000 is no limit. Pawn: `UsePlayerPedAnims`, `AllowInteriorWeapons`, `DisableInteriorEnterExits`, `EnableZoneNames`, `EnableStuntBonusForAll`, `ShowNameTags`, `SetNameTagDrawDistance`, `DisableNameTagLOS`, `ShowPlayerMarkers`, `LimitPlayerMarkerRadius`, `LimitGlobalChatRadius`. */
  export function setGameOptions(changes: GameOptionChanges): void;
  /**
   * Sets everyone's gravity. Pawn: `SetGravity`.
   * @param gravity 0.008 is normal. A finite number from -50 to 50.
   */
  export function setGravity(gravity: number): void;
  /**
   * Sets the language in the server browser, for as long as this script runs.
   * @param language Text of at most 255 characters.
   */
  export function setLanguage(language: string): void;
  /** Leaves engines and lights to `vehicle.setParams`. It holds for players who join afterwards, until the script ends. Pawn: `ManualVehicleEngineAndLights`. */
  export function setManualEngineAndLights(on: boolean): void;
  /**
   * Sets the gamemode's name in the server browser, for as long as this script runs. Pawn: `SetGameModeText`.
   * @param modeName Text of at most 255 characters.
   */
  export function setModeName(modeName: string): void;
  /**
   * Sets the server's name in the server browser, for as long as this script runs.
   * @param name Text of at most 255 characters.
   */
  export function setName(name: string): void;
  /**
   * Sets what a name may be made of while this script runs, in place of the usual letters and signs. Pawn: `AllowNickNameCharacter`.
   * @param characters Text of at most 1024 characters.
   */
  export function setNameCharacters(characters: string): void;
  /**
   * Sets the password for joining, until the server stops. "" is none.
   * @param password Text of at most 255 characters.
   */
  export function setPassword(password: string): void;
  /**
   * Sets how long games are given to restart, until the server stops. Pawn: `SetModeRestartTime`.
   * @param delayMs A whole number from 1 to 2147483647.
   */
  export function setRestartDelay(delayMs: number): void;
  /**
   * Sets one of up to 24 rules in the server browser, such as "mapname", or with no value removes it. Pawn: `AddServerRule`, `SetServerRule`, `RemoveServerRule`.
   * @param name Text of 1 to 32 characters.
   * @param value Text of at most 255 characters.
   */
  export function setRule(name: string, value?: string): void;
  /** Switches the game's friendly-fire rule for team-mates' vehicles. It holds for players who join afterwards, until the script ends. Pawn: `EnableVehicleFriendlyFire`. */
  export function setVehicleFriendlyFire(on: boolean): void;
  /**
   * Sets everyone's weather. Pawn: `SetWeather`.
   * @param weather 0 to 20 are the game's own; 10 is sunny, 8 a storm, 9 fog. A whole number from 0 to 255.
   */
  export function setWeather(weather: number): void;
  /**
   * Sets everyone's hour. Pawn: `SetWorldTime`.
   * @param hour A whole number from 0 to 23.
   */
  export function setWorldTime(hour: number): void;
  /**
   * A public setting as text, such as `hostname`, `port` or `mapname`. Never a password or a module's option. Pawn: `GetConsoleVarAsString`, `GetConsoleVarAsInt`, `GetConsoleVarAsFloat`, `GetConsoleVarAsBool`.
   * @param name Text of at most 100 characters.
   */
  export function setting(name: string): string | undefined;
  /**
   * Shows everyone large text. Pawn: `GameTextForAll`.
   * @param text `~r~` and its kin colour it. The game shows 255 bytes. Text of at most 1024 characters.
   * @param durationMs A whole number from 1 to 2147483647. Default: `3000`.
   * @param style Default: `"centre"`.
   */
  export function showGameText(text: string, durationMs?: number, style?: GameTextStyle): void;
  /**
   * Lifts the ban on exactly this address or range, and says whether there was one. Pawn: `UnBlockIpAddress`.
   * @param address `1.2.3.4`, or a range: `1.2.*.*`, `1.2.0.0/20`. Text of at most 40 characters.
   */
  export function unban(address: string): boolean;
  /**
   * The weather for everyone. Pawn: `GetWeather`.
   * 0 to 20 are the game's own; 10 is sunny, 8 a storm, 9 fog.
   */
  export const weather: number;
  /** The hour for everyone. Pawn: `GetWorldTime`. */
  export const worldTime: number;
}

/**
 * What `on` subscribes to: each callback's arguments, and whether a handler's `true` or `false` counts.
 * Add the messages that your scripts `publish` to it, in `declare module "ganton/sdk"`.
 */
export interface Callbacks {
  /** `viewer`'s game has been sent the actor. Pawn: `OnActorStreamIn`. */
  OnActorStreamIn: { args: [actor: Actor, viewer: Player]; verdict: false };
  /** `viewer`'s game no longer has the actor. It is not raised for one that is destroyed. Pawn: `OnActorStreamOut`. */
  OnActorStreamOut: { args: [actor: Actor, viewer: Player]; verdict: false };
  /**
   * A check has caught a player. `false` pardons them. It comes at most once a second for a player and a check, and the answer holds for that second.
   * The first handler that returns `false` stops it.
   */
  OnCheatDetected: { args: [player: Player, report: CheatReport]; verdict: true };
  /** A player's game has answered `sendClientCheck`. Pawn: `OnClientCheckResponse`. */
  OnClientCheckResponse: { args: [player: Player, kind: number, address: number, result: number]; verdict: false };
  /** A message from a server of the cluster, as JSON. `cluster.channel` is the typed way to send and hear these. */
  OnClusterMessage: { args: [channel: string, json: string, server: string]; verdict: false };
  /** A player has answered any script's dialog. To get the answer to your own, await `player.showDialog`. Pawn: `OnDialogResponse`. */
  OnDialogResponse: { args: [player: Player, answer: DialogAnswer, title: string]; verdict: false };
  /**
   * A driver has gone into a mod shop, or come out. One who dies, quits or is taken from the wheel inside has come out. Pawn: `OnEnterExitModShop`.
   * @param interior 0 is outdoors.
   */
  OnEnterExitModShop: { args: [player: Player, entered: boolean, interior: number]; verdict: false };
  /** An entity has arrived at the end of a `moveTo`. A move that is stopped or replaced does not arrive. Pawn: `OnObjectMoved`, `OnPlayerObjectMoved`. */
  OnEntityMoved: { args: [entity: Entity]; verdict: false };
  /** `viewer`'s game has been sent something that has `streamCallbacks`. */
  OnEntityStreamIn: { args: [entity: StreamedEntity, viewer: Player]; verdict: false };
  /** `viewer`'s game no longer has something that has `streamCallbacks`. Not for one that is destroyed. */
  OnEntityStreamOut: { args: [entity: StreamedEntity, viewer: Player]; verdict: false };
  /** This side script is about to end or be reloaded. It has seen every player disconnect by now. Pawn: `OnFilterScriptExit`. */
  OnFilterScriptExit: { args: []; verdict: false };
  /** This side script has started, or has been reloaded. Its top-level code has run by now. Pawn: `OnFilterScriptInit`. */
  OnFilterScriptInit: { args: []; verdict: false };
  /** The gamemode is about to end or be reloaded. It has seen every player disconnect by now. Side scripts hear this once it has ended. Pawn: `OnGameModeExit`. */
  OnGameModeExit: { args: []; verdict: false };
  /** The gamemode has started, or has been reloaded. Its top-level code has run by now. Side scripts hear this too. Pawn: `OnGameModeInit`. */
  OnGameModeInit: { args: []; verdict: false };
  /**
   * A client has finished the handshake and asks to join. `false` turns it away. Pawn: `OnIncomingConnection`.
   * The first handler that returns `false` stops it.
   */
  OnIncomingConnection: { args: [ip: string, port: number, name: string]; verdict: true };
  /** A script has made an NPC, which has yet to spawn. Pawn: `OnNPCCreate`. */
  OnNpcCreate: { args: [npc: Npc]; verdict: false };
  /** An NPC has died. It lies there until `spawn` is called. Pawn: `OnNPCDeath`. */
  OnNpcDeath: { args: [npc: Npc, killer: Player | undefined, cause: Weapon | Hazard]; verdict: false };
  /** An NPC is going. It can still be read. Pawn: `OnNPCDestroy`. */
  OnNpcDestroy: { args: [npc: Npc]; verdict: false };
  /**
   * An NPC has hurt another, or a player's game reports that it has hurt them. Pawn: `OnNPCGiveDamage`.
   * @param bodyPart Where a player was hit.
   */
  OnNpcGiveDamage: { args: [npc: Npc, victim: Player, amount: number, cause: Weapon | Hazard, bodyPart: BodyPart]; verdict: false };
  /** An NPC has spawned. Pawn: `OnNPCSpawn`, `OnNPCRespawn`. */
  OnNpcSpawn: { args: [npc: Npc]; verdict: false };
  /**
   * An NPC is about to be hurt. `false` spares it. Pawn: `OnNPCTakeDamage`.
   * Every handler runs, and any may refuse with `false`.
   * @param bodyPart Where a player was hit.
   */
  OnNpcTakeDamage: { args: [npc: Npc, issuer: Player | undefined, amount: number, cause: Weapon | Hazard, bodyPart: BodyPart]; verdict: true };
  /**
   * An NPC fires a bullet. `false` keeps it from everyone, so that it does no harm. Pawn: `OnNPCWeaponShot`.
   * The first handler that returns `false` stops it.
   */
  OnNpcWeaponShot: { args: [npc: Npc, shot: Shot]; verdict: true };
  /** An NPC's clip has changed state: 0 is empty, 1 the last bullet, 2 more, and 3 reloading. Pawn: `OnNPCWeaponStateChange`. */
  OnNpcWeaponStateChange: { args: [npc: Npc, newState: number, oldState: number]; verdict: false };
  /** `viewer`'s game has been sent the pickup. Pawn: `OnPickupStreamIn`, `OnPlayerPickupStreamIn`. */
  OnPickupStreamIn: { args: [pickup: Pickup, viewer: Player]; verdict: false };
  /** `viewer`'s game no longer has the pickup. It is not raised for one that is destroyed. Pawn: `OnPickupStreamOut`, `OnPlayerPickupStreamOut`. */
  OnPickupStreamOut: { args: [pickup: Pickup, viewer: Player]; verdict: false };
  /** A player has set their map marker in a zone that they see. Pawn: `OnPlayerClickGangZone`, `OnPlayerClickPlayerGangZone`. */
  OnPlayerClickGangZone: { args: [player: Player, zone: GangZone]; verdict: false };
  /** A player has set the waypoint on the map. Far from them its height is 0: see `setPositionOnGround`. Pawn: `OnPlayerClickMap`. */
  OnPlayerClickMap: { args: [player: Player, position: Vector3]; verdict: false };
  /** A player has double-clicked a name on the scoreboard. Pawn: `OnPlayerClickPlayer`. */
  OnPlayerClickPlayer: { args: [player: Player, clicked: Player]; verdict: false };
  /**
   * A selecting player has clicked a selectable text draw or, with `undefined`, the selecting has ended. Pawn: `OnPlayerClickTextDraw`, `OnPlayerClickPlayerTextDraw`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerClickTextDraw: { args: [player: Player, textDraw: TextDraw | undefined]; verdict: true };
  /**
   * A player has typed a line that begins with a slash. `true` says that it is dealt with. `command` is easier. Pawn: `OnPlayerCommandText`.
   * The first handler that returns `true` stops it.
   */
  OnPlayerCommandText: { args: [player: Player, text: string]; verdict: true };
  /** A player has joined, or was here already when the script started. Pawn: `OnPlayerConnect`, `OnScriptLoadPlayer`. */
  OnPlayerConnect: { args: [player: Player, reason: ConnectReason]; verdict: false };
  /** A player has died. It is their own game that names the killer and the cause. Pawn: `OnPlayerDeath`. */
  OnPlayerDeath: { args: [player: Player, killer: Player | undefined, cause: Weapon | Hazard]; verdict: false };
  /** A player is leaving. It comes once for each `OnPlayerConnect`, and the player can still be read in it. Pawn: `OnPlayerDisconnect`, `OnScriptUnloadPlayer`. */
  OnPlayerDisconnect: { args: [player: Player, reason: DisconnectReason]; verdict: false };
  /**
   * A player has finished editing an attached object. Pass `edited` to `setAttachedObject` to keep it. Pawn: `OnPlayerEditAttachedObject`.
   * @param edited Something that a player wears or holds.
   */
  OnPlayerEditAttachedObject: { args: [player: Player, slot: number, saved: boolean, edited: {
    /** An object model. It is from 0 to 19999, or from -30000 to -1000 for a custom object. */
    model: number;
    bone: Bone;
    offset: Vector3;
    rotation: Vector3;
    scale: Vector3;
    colour1: Colour;
    colour2: Colour;
  }]; verdict: false };
  /** A player has dragged the object that they edit, saved it, or given up. It has moved in their game alone: set its position and rotation to keep or undo that. Pawn: `OnPlayerEditObject`. */
  OnPlayerEditObject: { args: [player: Player, object: WorldObject, response: EditResponse, position: Vector3, rotation: Vector3]; verdict: false };
  /** A player has come into an area. */
  OnPlayerEnterArea: { args: [player: Player, area: Area]; verdict: false };
  /** A player has come into the checkpoint that they are shown. Pawn: `OnPlayerEnterCheckpoint`. */
  OnPlayerEnterCheckpoint: { args: [player: Player, checkpoint: Checkpoint]; verdict: false };
  /** A player has come into a zone that they see. It is checked every `modules.players.streamIntervalMs`. Pawn: `OnPlayerEnterGangZone`, `OnPlayerEnterPlayerGangZone`. */
  OnPlayerEnterGangZone: { args: [player: Player, zone: GangZone]; verdict: false };
  /** A player has come into the checkpoint that they are shown. Pawn: `OnPlayerEnterRaceCheckpoint`. */
  OnPlayerEnterRaceCheckpoint: { args: [player: Player, checkpoint: RaceCheckpoint]; verdict: false };
  /** A player has begun to get in. `OnPlayerStateChange` says when they are seated. Pawn: `OnPlayerEnterVehicle`. */
  OnPlayerEnterVehicle: { args: [player: Player, vehicle: Vehicle, asPassenger: boolean]; verdict: false };
  /** A player has begun to get out. It is not raised for one who falls off or is removed. Pawn: `OnPlayerExitVehicle`. */
  OnPlayerExitVehicle: { args: [player: Player, vehicle: Vehicle]; verdict: false };
  /** A player has closed a menu without choosing. Pawn: `OnPlayerExitedMenu`. */
  OnPlayerExitedMenu: { args: [player: Player, menu: Menu]; verdict: false };
  /** A 0.3DL game has the models that it could get: after a join, a restart, a new model or a new world. Pawn: `OnPlayerFinishedDownloading`. */
  OnPlayerFinishedDownloading: { args: [player: Player, virtualWorld: number]; verdict: false };
  /**
   * A player's game reports that they hit someone. The victim's game may not agree. Pawn: `OnPlayerGiveDamage`.
   * @param weapon What a player can hold.
   * @param bodyPart Where a player was hit.
   */
  OnPlayerGiveDamage: { args: [player: Player, victim: Player, amount: number, weapon: Weapon, bodyPart: BodyPart]; verdict: false };
  /**
   * A player says that they have hurt a vulnerable actor. Its health changes only if a script sets it. Pawn: `OnPlayerGiveDamageActor`.
   * @param weapon What a player can hold.
   * @param bodyPart Where a player was hit.
   */
  OnPlayerGiveDamageActor: { args: [player: Player, actor: Actor, amount: number, weapon: Weapon, bodyPart: BodyPart]; verdict: false };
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
  /** A player has gone out of an area, died or begun to spectate in it, or is about to disconnect. Not for an area that is destroyed, unless it has `leaveOnDestroy`. */
  OnPlayerLeaveArea: { args: [player: Player, area: Area]; verdict: false };
  /** A player has gone out of a checkpoint, died or begun to spectate in it, or is about to disconnect. Not for one that is destroyed, unless it has `leaveOnDestroy`. Pawn: `OnPlayerLeaveCheckpoint`. */
  OnPlayerLeaveCheckpoint: { args: [player: Player, checkpoint: Checkpoint]; verdict: false };
  /** A player has gone out of a zone, no longer sees it, or is leaving the server. Not for a zone that is destroyed. Pawn: `OnPlayerLeaveGangZone`, `OnPlayerLeavePlayerGangZone`. */
  OnPlayerLeaveGangZone: { args: [player: Player, zone: GangZone]; verdict: false };
  /** A player has gone out of a checkpoint, died or begun to spectate in it, or is about to disconnect. Not for one that is destroyed, unless it has `leaveOnDestroy`. Pawn: `OnPlayerLeaveRaceCheckpoint`. */
  OnPlayerLeaveRaceCheckpoint: { args: [player: Player, checkpoint: RaceCheckpoint]; verdict: false };
  /** A player has touched a pickup that they were sent, and are near. Pawn: `OnPlayerPickUpPickup`, `OnPlayerPickUpPlayerPickup`. */
  OnPlayerPickUpPickup: { args: [player: Player, pickup: Pickup]; verdict: false };
  /**
   * A player looks at a class in class selection. `false` keeps them from spawning as it. Pawn: `OnPlayerRequestClass`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerRequestClass: { args: [player: Player, classId: number]; verdict: true };
  /**
   * A 0.3DL game asks for the link to a model's file. `false` refuses, and the game goes on without it. Pawn: `OnPlayerRequestDownload`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerRequestDownload: { args: [player: Player, file: RequestedFile]; verdict: true };
  /**
   * A player has pressed "spawn" in class selection. `false` refuses. Pawn: `OnPlayerRequestSpawn`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerRequestSpawn: { args: [player: Player]; verdict: true };
  /** A player has clicked an object, after `beginObjectSelecting`. Pawn: `OnPlayerSelectObject`. */
  OnPlayerSelectObject: { args: [player: Player, object: WorldObject]; verdict: false };
  /** A player has chosen a row, counted from 0. That closes the menu. Pawn: `OnPlayerSelectedMenuRow`. */
  OnPlayerSelectedMenuRow: { args: [player: Player, row: number, menu: Menu]; verdict: false };
  /** A player has spawned. Pawn: `OnPlayerSpawn`. */
  OnPlayerSpawn: { args: [player: Player]; verdict: false };
  /** A player has spawned, died, got into or out of a vehicle, or begun to spectate. Pawn: `OnPlayerStateChange`. */
  OnPlayerStateChange: { args: [player: Player, newState: PlayerState, oldState: PlayerState]; verdict: false };
  /** `viewer`'s game has been given a body for `player`. Pawn: `OnPlayerStreamIn`. */
  OnPlayerStreamIn: { args: [player: Player, viewer: Player]; verdict: false };
  /** `viewer`'s game no longer has a body for `player`. Pawn: `OnPlayerStreamOut`. */
  OnPlayerStreamOut: { args: [player: Player, viewer: Player]; verdict: false };
  /**
   * A player's game reports that they were hurt. It has taken the health already. Pawn: `OnPlayerTakeDamage`.
   * @param bodyPart Where a player was hit.
   */
  OnPlayerTakeDamage: { args: [player: Player, issuer: Player | undefined, amount: number, cause: Weapon | Hazard, bodyPart: BodyPart]; verdict: false };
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
  /**
   * A player has fired a bullet. `false` keeps it from the others, so that it does no harm. Pawn: `OnPlayerWeaponShot`.
   * The first handler that returns `false` stops it.
   */
  OnPlayerWeaponShot: { args: [player: Player, shot: Shot]; verdict: true };
  /** A query of any script has ended. Its rows go only to the promise that asked for them. */
  OnQueryCompleted: { args: [query: QueryReport]; verdict: false };
  /**
   * A console line names no command. `true` says that it is dealt with. `consoleCommand` is easier. Pawn: `OnRconCommand`.
   * The first handler that returns `true` stops it.
   */
  OnRconCommand: { args: [text: string]; verdict: true };
  /** A player has tried `/rcon login`. What they typed is withheld, since it may be the password or close to it. Pawn: `OnRconLoginAttempt`. */
  OnRconLoginAttempt: { args: [player: Player, success: boolean]; verdict: false };
  /**
   * A driver's game has reported where its trailer is. `false` keeps this update from the others. Pawn: `OnTrailerUpdate`.
   * The first handler that returns `false` stops it.
   */
  OnTrailerUpdate: { args: [player: Player, trailer: Vehicle]; verdict: true };
  /**
   * A player's game reports that a vehicle with no driver has moved. The vehicle still has its old position, and `false` keeps it there for everyone but the sender. Pawn: `OnUnoccupiedVehicleUpdate`.
   * The first handler that returns `false` stops it.
   */
  OnUnoccupiedVehicleUpdate: { args: [vehicle: Vehicle, player: Player, update: UnoccupiedVehicleUpdate]; verdict: true };
  /** A driver's game has reported a change in `vehicle.damage`. Health is no part of that. Pawn: `OnVehicleDamageStatusUpdate`. */
  OnVehicleDamageStatusUpdate: { args: [vehicle: Vehicle, player: Player]; verdict: false };
  /** A vehicle has blown up or sunk. `reporter` is the player whose game said so, who need not be to blame. For an empty one whose health a script has set to 0, it is the nearest player. Pawn: `OnVehicleDeath`. */
  OnVehicleDeath: { args: [vehicle: Vehicle, reporter: Player]; verdict: false };
  /**
   * A driver has had a part fitted that suits the model. `false` takes it off again. Pawn: `OnVehicleMod`.
   * The first handler that returns `false` stops it.
   * @param component A tuning part, from 1000 to 1193.
   */
  OnVehicleMod: { args: [player: Player, vehicle: Vehicle, component: number]; verdict: true };
  /**
   * A driver has chosen a paint job from 0 to 2, or none. `false` puts the old one back. Pawn: `OnVehiclePaintjob`.
   * The first handler that returns `false` stops it.
   */
  OnVehiclePaintjob: { args: [player: Player, vehicle: Vehicle, paintJob: number | undefined]; verdict: true };
  /**
   * A driver's game reports the vehicle's colours, on leaving a mod shop. `false` puts the old ones back. Pawn: `OnVehicleRespray`.
   * The first handler that returns `false` stops it.
   */
  OnVehicleRespray: { args: [player: Player, vehicle: Vehicle, colours: VehicleColours]; verdict: true };
  /** A driver has switched the siren on or off. Pawn: `OnVehicleSirenStateChange`. */
  OnVehicleSirenStateChange: { args: [player: Player, vehicle: Vehicle, on: boolean]; verdict: false };
  /** A vehicle has respawned. It is not raised for a new one. Pawn: `OnVehicleSpawn`. */
  OnVehicleSpawn: { args: [vehicle: Vehicle]; verdict: false };
  /** `viewer`'s game has been given the vehicle. Pawn: `OnVehicleStreamIn`. */
  OnVehicleStreamIn: { args: [vehicle: Vehicle, viewer: Player]; verdict: false };
  /** `viewer`'s game no longer has the vehicle. For one that is destroyed it takes the convention `destroyStreamsOut`. Pawn: `OnVehicleStreamOut`. */
  OnVehicleStreamOut: { args: [vehicle: Vehicle, viewer: Player]; verdict: false };
}
