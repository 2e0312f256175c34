// The parts of `ganton/sdk` that are written by hand and run in the guest.
export { type Arg, arg } from "./commands/arg.ts";
export { type CommandOptions, command, listCommands } from "./commands/command.ts";
export { on, publish } from "./events.ts";
export { type PerPlayer, persist, persistPerPlayer } from "./persist.ts";
export { sleep } from "./timers.ts";
