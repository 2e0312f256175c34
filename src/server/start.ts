import type { LogSink } from "../core/log.ts";
import type { Kernel } from "../core/modules/kernel.ts";
import type { ModuleDefinition } from "../core/modules/module.ts";
import type { Address } from "../net/ports/port.ts";
import { networkModule } from "../world/gateway/module.ts";
import { assemble, type Settings } from "./assemble.ts";
import { markDataFolder } from "./data-folder-mark.ts";

export interface ServerOptions {
  /** As in `ganton.json`. Paths are from the working folder. */
  readonly settings?: Settings;
  /** Modules to load beside the built-in ones. */
  readonly modules?: readonly ModuleDefinition[];
  /** Where bans and the like are kept. Without it nothing is stored. */
  readonly dataFolder?: string;
  /** Gets each log record. Without it nothing is logged. */
  readonly log?: LogSink;
}

export interface Server {
  /** Where it listens. */
  readonly address: Address;
  /** Resolves when it has stopped, for whatever reason. */
  readonly stopped: Promise<void>;
  /** What a module's `setup` returned. */
  get<Api>(module: ModuleDefinition<Api>): Api;
  /** Says goodbye to the players and finishes all writes. */
  stop(): Promise<void>;
}

/** @internal */
export const addressOf = (kernel: Kernel): Address => kernel.get(networkModule).port?.address as Address;

/** Starts a server in this process, and resolves once players can join. It reads no config file and sets no signal handler. */
export async function startServer({ settings, modules, dataFolder, log }: ServerOptions = {}): Promise<Server> {
  const kernel = assemble({ settings, modules, dataFolder, log });
  const warn = (message: string): void => kernel.log.logger("server").warn(message);
  if (dataFolder !== undefined) void kernel.stopped.then(markDataFolder(dataFolder, warn));
  await kernel.start();
  return {
    address: addressOf(kernel),
    stopped: kernel.stopped,
    get: (module) => kernel.get(module),
    stop: () => kernel.stop(),
  };
}
