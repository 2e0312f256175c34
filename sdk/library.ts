// The parts of `ganton/sdk` that are written by hand and run in the guest.
export { on, publish } from "./events.ts";
export { type PerPlayer, persist, persistPerPlayer } from "./persist.ts";
export { sleep } from "./timers.ts";
