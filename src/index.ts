export { type Channel, defineChannel, type Producer, type ThreadContext } from "./core/channel.ts";
export { Deferred } from "./core/deferred.ts";
export { defineMessage, type Message } from "./core/message.ts";
export { defineModule, type ModuleContext, type ModuleDefinition } from "./core/module.ts";
export type { PlayerData } from "./core/player-data.ts";
export { Priority } from "./core/subscribers.ts";
export type { Clock, Timer } from "./core/timeline.ts";
export type { Ban } from "./services/bans/ban.ts";
export { bansModule } from "./services/bans/module.ts";
