// The public `ganton/module`: all that a module can use. `ganton` exports the same, and `startServer`.
export type { ConsoleCaller, ConsoleCommand } from "../admin/console/command.ts";
export { consoleModule, type ServerConsole } from "../admin/console/module.ts";
export { Deferred } from "../core/door/deferred.ts";
export type { Clock, Timer } from "../core/door/timeline.ts";
export { OnScriptStarting, type Owner, type OwnerInfo } from "../core/entities/owner.ts";
export type { PlayerData } from "../core/entities/player-data.ts";
export { type Channel, defineChannel, type Producer, type ThreadContext } from "../core/messaging/channel.ts";
export type { Thread, ThreadOptions } from "../core/messaging/channels.ts";
export { defineMessage, type Message } from "../core/messaging/message.ts";
export { Priority } from "../core/messaging/subscribers.ts";
export type { Expose } from "../core/modules/api.ts";
export { defineModule, type ModuleContext, type ModuleDefinition, type ModuleSpec } from "../core/modules/module.ts";
export type { Ban } from "../formats/bans/ban.ts";
export { pawnModule } from "../script/pawn/module.ts";
export type { PawnArguments, PawnNatives, PawnResult } from "../script/pawn/public.ts";
export { bansModule } from "../services/bans/module.ts";
export { findingsModule } from "../services/findings/module.ts";
export type {
  CheatAction,
  Check,
  CheckDeclaration,
  Evidence,
  Finding,
  Findings,
  ReportOptions,
} from "../services/findings/public.ts";
export { OnCheatUpheld } from "../services/findings/public.ts";
export { OnGameRestart, OnPlayerTeleported } from "../world/players/messages.ts";
export { OnVehicleDisplaced } from "../world/vehicles/messages.ts";
export * from "./callbacks.ts";
export * from "./entities.ts";
export * from "./game-facts.ts";
export { ORDER_GRACE_MS, type Order, type OrderLedger, openOrderLedger } from "./order-ledger.ts";
export { type Orders, ordersModule, type WatchedOrders } from "./orders.ts";
export { type Players, playersModule } from "./players.ts";
export { type Rider, type Vehicles, vehiclesModule } from "./vehicles.ts";
