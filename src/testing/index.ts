export * as assert from "uvu/assert";
export type { SimulatedPlayer } from "./simulated-player.ts";
export { type TestOptions, test } from "./test.ts";
export type { JoinOptions, World } from "./world.ts";
