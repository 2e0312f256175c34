// The parts of `ganton/sdk` that are written by hand and run in the guest.

export { type Cluster, type ClusterChannel, cluster, type OnlinePlayer } from "./cluster.ts";
export { type Arg, arg } from "./commands/arg.ts";
export { type CommandOptions, command, listCommands } from "./commands/command.ts";
export { type ConsoleCommandOptions, consoleCommand } from "./console-command.ts";
export type { BuilderOptions } from "./database/builder-rows.ts";
export { type DrizzleBatch, type DrizzleQuery, drizzleDatabase } from "./database/drizzle.ts";
export { kyselyDialect } from "./database/kysely.ts";
export { SqlError, type SqlErrorCode } from "./database/statement.ts";
export {
  type ArraysResult,
  type Database,
  db,
  type Queries,
  type QueryResult,
  type SqlParameter,
  type SqlParameterOrList,
  type SqlValue,
} from "./db.ts";
export { on, publish } from "./events.ts";
export { type FetchOptions, type FetchResponse, fetch } from "./fetch.ts";
export { type GameMap, loadMap } from "./maps.ts";
export { type Pawn, type PawnCell, type PawnKinds, pawn } from "./pawn.ts";
export { type PerPlayer, persist, persistEntity, persistPerPlayer } from "./persist.ts";
export { type RouteAnswer, type RouteRequest, route } from "./route.ts";
export { readSecrets, readSettings } from "./settings.ts";
export { sleep } from "./timers.ts";
