// `ConnectNPC`. In place of a second program, the NPC's script runs here, with a library of its own.
import { dirname, join } from "node:path";
import { messageOf } from "../../../../../core/errors.ts";
import { readAmx } from "../../../../../formats/amx/amx-file.ts";
import { OnNpcDestroy, OnNpcSpawn } from "../../../../../world/npcs/messages.ts";
import type { Npc } from "../../../../../world/npcs/npc.ts";
import { playersModule } from "../../../../../world/players/module.ts";
import type { ScriptOptions } from "../../../../host/options.ts";
import { caller, cut, text } from "../../../adapters/params.ts";
import { Registry } from "../../../adapters/registry.ts";
import type { PawnScript } from "../../../adapters/script.ts";
import { calls } from "../../../library/calls.ts";
import { standardLibraries } from "../../../library/standard.ts";
import { variables } from "../../../library/variables.ts";
import { checkMemory } from "../../../machine/machine.ts";
import { PAWN_RUNTIME } from "../../../program.ts";
import type { NpcContext } from "../params.ts";
import { npcModeLibrary } from "./natives.ts";
import { NpcMode } from "./npc-mode.ts";

/** Scripts count on their start being over before the NPC comes. */
const CONNECT_MS = 100;

/** Those that reach other scripts are left out. */
const ownLibraries = standardLibraries.filter((library) => library !== calls && library !== variables);

export function declareConnecting(context: NpcContext): void {
  const { native, kernel, module, options, files, npcs, player } = context;
  const players = kernel.get(playersModule);
  const bodies = new WeakMap<PawnScript, Npc>();
  let registry: Registry | undefined;

  const load = (serverFolder: string, mode: string): NpcMode => {
    const name = `npcmodes/${mode.replace(/\.amx$/i, "")}`;
    const bytes = files.read([serverFolder], `${name}.amx`, (read) => read);
    if (bytes === undefined) throw new Error(`there is no ${name}.amx`);
    const limits = kernel.plan.find(({ definition }) => definition.name === "scripts")?.options as ScriptOptions;
    const [file, amx] = [join(serverFolder, `${name}.amx`), readAmx(bytes, `${name}.amx`)];
    checkMemory(amx, limits.memoryMb);
    const nobody = { scripts: { gamemode: undefined, filterscripts: [] }, remotes: new Map() };
    registry ??= new Registry({ kernel, module, options, ...nobody }, [...ownLibraries, npcModeLibrary(bodies)]);
    const program = { runtime: PAWN_RUNTIME, name, folder: dirname(file), file, serverFolder, bytes };
    return new NpcMode(registry, npcs, program, amx, limits);
  };
  const connect = (script: PawnScript, name: string, mode: string): void => {
    try {
      const mind = load(script.serverFolder, mode);
      const prepare = (made: Npc): void => {
        Object.assign(made, { mind, followsOpenMp: true, invulnerable: true, isViewer: mind.looksAround });
        bodies.set(mind.script, made);
        mind.start(made);
      };
      // The lowest id, as for a client: these scripts' arrays are often shorter than the server's slots.
      npcs.create(name, script.owner, prepare, players.nextId ?? -1);
    } catch (error) {
      script.log("warn", `The NPC ${name} cannot connect: ${messageOf(error)}`);
    }
  };

  native("IsPlayerNPC", [player], ({ isNpc }) => isNpc);
  native("ConnectNPC", [caller, cut(text, 255), cut(text, 255)], (script, name, mode) => {
    script.startTimer(() => connect(script, name, mode), CONNECT_MS, false);
  });
  module.subscribe(OnNpcSpawn, ({ mind }) => void (mind instanceof NpcMode && mind.expect("OnNPCSpawn")));
  module.subscribe(
    OnNpcDestroy,
    ({ mind }) => void (mind instanceof NpcMode && mind.stop("Server closed the connection")),
  );
}
