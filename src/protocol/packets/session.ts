// Joining, class selection and spawning.
import { spawnInfo } from "../groups.ts";
import { bit, f32, flag8, flag32, i32, u8, u16, u32 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { array, trailing } from "../shapes.ts";
import { str8 } from "../texts.ts";

/** `response` is the handshake's token XOR `version`. Official clients add `extra`. */
export const Join = rpc.incoming("Join", 25, {
  version: u32,
  mod: u8,
  name: str8,
  response: u32,
  serial: str8,
  versionText: str8,
  extra: trailing(u32, 32),
});

export const Spawn = rpc.incoming("Spawn", 52, {});

export const NpcJoin = rpc.incoming("NpcJoin", 54, { version: u32, mod: u8, name: str8, response: u32 });

export const ClientCheckReply = rpc.incoming("ClientCheckReply", 103, { kind: u8, address: u32, result: u8 });

export const RequestClass = rpc.incoming("RequestClass", 128, { classId: u32 });

export const RequestSpawn = rpc.incoming("RequestSpawn", 129, {});

export const GameModeRestart = rpc.outgoing("GameModeRestart", 40, {});

export const ServerClock = rpc.outgoing("ServerClock", 60, { ms: i32 });

export const SetSpawnInfo = rpc.outgoing("SetSpawnInfo", 68, spawnInfo);

export const ForceClassSelection = rpc.outgoing("ForceClassSelection", 74, {});

export const ClientCheck = rpc.outgoing("ClientCheck", 103, { kind: u8, address: u32, offset: u16, count: u16 });

/** The spawn info means nothing unless `allowed`. */
export const ClassReply = rpc.outgoing("ClassReply", 128, { allowed: flag8, ...spawnInfo });

/** `outcome` is 0 for refused, 1 for allowed and 2 to spawn at once. */
export const SpawnReply = rpc.outgoing("SpawnReply", 129, { outcome: u32 });

/** `reason` is 1 for the version, 2 the name, 3 the mod and 4 a full server. */
export const JoinRefused = rpc.outgoing("JoinRefused", 130, { reason: u8 });

/** The rates are milliseconds between syncs. `vehicleModels[model - 400]` counts the vehicles to preload. */
export const InitGame = rpc.outgoing("InitGame", 139, {
  zoneNames: bit,
  cjWalk: bit,
  interiorWeapons: bit,
  limitChatRadius: bit,
  chatRadius: f32,
  stuntBonus: bit,
  nameTagDistance: f32,
  noEnterExits: bit,
  noNameTagLos: bit,
  manualEngine: bit,
  classCount: u32,
  player: u16,
  nameTags: bit,
  markerMode: u32,
  hour: u8,
  weather: u8,
  gravity: f32,
  lanMode: bit,
  deathDrop: u32,
  instagib: bit,
  onFootRate: u32,
  inCarRate: u32,
  aimRate: u32,
  multiplier: u32,
  lagCompensation: u32,
  hostname: str8,
  vehicleModels: array(u8, 212, 0),
  vehicleFriendlyFire: flag32,
});
