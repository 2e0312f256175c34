export * as assert from "uvu/assert";
export { describe, type TestOptions } from "./groups.ts";
export type { RequestOptions, RouteResponse } from "./route-requests.ts";
export type { SimulatedPlayer } from "./simulated-player.ts";
export { afterEach, beforeEach, test } from "./test.ts";
export type { JoinOptions, World } from "./world.ts";
