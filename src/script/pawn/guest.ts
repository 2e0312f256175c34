// A Pawn script's life, as the script host leads it.
import { Deferred } from "../../core/door/deferred.ts";
import type { Message } from "../../core/messaging/message.ts";
import { OnPlayerConnect, OnPlayerDisconnect } from "../../world/players/messages.ts";
import type { Player } from "../../world/players/player.ts";
import type { Guest, GuestContext } from "../host/runtime.ts";
import type { Registry } from "./adapters/registry.ts";
import type { LoadedScript } from "./loaded-script.ts";
import { listMissing } from "./missing-natives.ts";
import type { RunningScripts } from "./running-scripts.ts";

/** 1.5.8, as open.mp packs it. Includes choose what they use by it. */
const OPEN_MP_VERSION = (1 << 28) | (5 << 21) | (8 << 14);
const DISCONNECT_REASONS: Readonly<Record<string, number>> = { timeout: 0, kicked: 2 };
const QUIT = 1;

/** The callbacks that `PawnGuest.raise` gives each script apart. */
export const OWN_CALLBACKS: readonly string[] = [
  ...["OnGameModeInit", "OnGameModeExit", "OnFilterScriptInit", "OnFilterScriptExit"],
  ...["OnPlayerConnect", "OnPlayerDisconnect", "OnScriptLoadPlayer", "OnScriptUnloadPlayer"],
];

export class PawnGuest implements Guest {
  constructor(
    private readonly script: LoadedScript,
    private readonly registry: Registry,
    private readonly running: RunningScripts,
    private readonly context: GuestContext,
  ) {}

  get usedBytes(): number {
    return this.script.machine.usedBytes;
  }

  get reservedBytes(): number {
    return this.usedBytes;
  }

  load(): Deferred<void> {
    const { script, registry } = this;
    const missing = registry.missingOf(script.imports);
    if (missing.length > 0) {
      script.log("warn", `Ganton lacks these natives, and a call of one ends its callback: ${listMissing(missing)}`);
    }
    const version = script.machine.findVariable("__OPEN_MP_VERSION");
    if (version >= 0) script.memory.write(version, OPEN_MP_VERSION);
    this.running.add(script, this.context.priority);
    script.asCaller(() => {
      if (script.isGamemode) registry.context.sdk.server.setConventions("open.mp");
      for (const hook of registry.loadHooks) hook(script);
    });
    return new Deferred<void>().resolve();
  }

  raise(message: Message, args: readonly unknown[]): void {
    const [player, reason] = args as [Player, string];
    if (message === OnPlayerConnect) this.meet("OnPlayerConnect", "OnScriptLoadPlayer", reason, [player.id]);
    else if (message === OnPlayerDisconnect) {
      this.meet("OnPlayerDisconnect", "OnScriptUnloadPlayer", reason, [player.id, DISCONNECT_REASONS[reason] ?? QUIT]);
    } else this.script.call(message.name);
  }

  /** It has listened since `load`: Pawn expects callbacks while it starts. */
  listen(): void {}

  onAnnounced(): void {
    const { script } = this;
    if (script.isGamemode) this.context.budget.generously(() => script.callAt(script.machine.main, "main"));
  }

  silence(): void {
    this.running.remove(this.script);
  }

  close(): void {
    this.script.isClosed = true;
  }

  /** A gamemode that is reloaded gets both, since it loads and saves its players as they connect and disconnect. */
  private meet(name: string, nameInReload: string, reason: string, args: readonly number[]): void {
    const { script } = this;
    if (reason === "reload") script.call(nameInReload, [args[0], script.isGamemode]);
    if (reason !== "reload" || script.isGamemode) this.running.callUnlessCutOff(script, name, args);
  }
}
