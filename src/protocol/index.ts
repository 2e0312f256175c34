// The public `ganton/protocol`: every packet type, and the types of their values.
export type { Animation, Material, MenuColumn, SpawnInfo } from "./groups.ts";
export type { Quaternion, Vector2, Vector3 } from "./numbers.ts";
export type { Incoming, Outgoing, PacketType } from "./packet-type.ts";
export * from "./packets/index.ts";
