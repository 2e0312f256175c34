// `--inspect`: opens Node's inspector, and moves scripts to where it can see them.
import inspector from "node:inspector";
import { UserError } from "../../core/errors.ts";
import { provide } from "../../core/modules/kernel.ts";
import type { ModuleDefinition } from "../../core/modules/module.ts";
import type { ScriptTool } from "../javascript/realm.ts";
import { scriptToolModule } from "../javascript/runtime.ts";
import { V8Realm } from "./v8-realm.ts";

export interface InspectFlags {
  readonly inspect?: boolean;
  readonly inspectPort?: number;
  readonly inspectWait?: boolean;
}

export const NO_SANDBOX_WARNING =
  "--inspect: THERE IS NO SANDBOX. Scripts have all the rights of this process, and no limit on time or memory. Never use it on a public server";

const DEFAULT_PORT = 9229;
const LOOPBACK_URL = /^ws:\/\/(127\.0\.0\.1|localhost|\[::1\]):/;

export const v8Module: ModuleDefinition = provide<ScriptTool>(scriptToolModule.name, {
  openRealm: (options) => new V8Realm(options),
});

/** Node prints the address. A debugger that started this process has opened the inspector already. */
export function openInspector({ inspectPort = DEFAULT_PORT, inspectWait }: InspectFlags): void {
  const given = inspector.url();
  if (given !== undefined && !LOOPBACK_URL.test(given))
    throw new UserError(`--inspect is for this machine only, but Node's inspector is open at ${new URL(given).host}`);
  if (given !== undefined) return;
  inspector.open(inspectPort, "127.0.0.1");
  if (inspector.url() === undefined)
    throw new UserError(`Cannot listen for a debugger on 127.0.0.1:${inspectPort}: choose another with --inspect-port`);
  // Or Node would not exit until the debugger has let go.
  process.once("exit", () => inspector.close());
  if (!inspectWait) return;
  console.error("Waiting for a debugger: attach VS Code, or open chrome://inspect");
  inspector.waitForDebugger();
}
