import type { Kernel } from "../../core/modules/kernel.ts";
import type { ModuleContext } from "../../core/modules/module.ts";
import { didYouMean } from "../../core/spelling.ts";
import { readAmx } from "../../formats/amx/amx-file.ts";
import type { ScriptOptions } from "../host/options.ts";
import type { GuestContext, Runtime } from "../host/runtime.ts";
import { defineLibrary, type Library, MODULE_PROVIDER, type Remote } from "./adapters/library.ts";
import { Registry } from "./adapters/registry.ts";
import { PawnGuest } from "./guest.ts";
import { builtInLibraries } from "./libraries.ts";
import { LoadedScript } from "./loaded-script.ts";
import { INLINED_NATIVES } from "./machine/long-opcodes.ts";
import { checkMemory } from "./machine/machine.ts";
import { STRING_SHORTCUTS } from "./machine/string-shortcuts.ts";
import type { PawnOptions } from "./options.ts";
import { PAWN_RUNTIME, type PawnProgram, readProgram } from "./program.ts";
import type { PawnArguments, PawnNatives, PawnResult } from "./public.ts";
import { RunningScripts } from "./running-scripts.ts";
import { cellOf, paramsOf } from "./typed-calls.ts";

/** What the Pawn scripts of one server share. A server that has none never sets the libraries up. */
export class PawnRuntime implements PawnNatives {
  readonly running: RunningScripts;
  readonly remotes = new Map<string, Remote>();
  private readonly outsideLibraries: Library[] = [];
  private knownRegistry: Registry | undefined;

  constructor(
    private readonly module: ModuleContext<PawnOptions>,
    private readonly kernel: Kernel,
  ) {
    this.running = new RunningScripts(module, () => this.registry.callbacks);
  }

  /** The old server's folder, if the settings name it. */
  get folder(): string | undefined {
    return this.module.options.folder;
  }

  get registry(): Registry {
    const { module, kernel, remotes, running: scripts } = this;
    const libraries = [...builtInLibraries, ...this.outsideLibraries];
    this.knownRegistry ??= new Registry({ kernel, module, options: module.options, scripts, remotes }, libraries);
    return this.knownRegistry;
  }

  defineNative(name: string, kinds: readonly (keyof PawnArguments)[], run: (...args: never) => PawnResult): void {
    if (INLINED_NATIVES.includes(name) || Object.hasOwn(STRING_SHORTCUTS, name))
      throw new Error(`${name} cannot be replaced: the Pawn machine runs it itself`);
    const library = defineLibrary(MODULE_PROVIDER, (context) => {
      const known = paramsOf(context);
      const params = kinds.map((kind) => {
        if (Object.hasOwn(known, kind)) return known[kind];
        throw new TypeError(`${name}: "${kind}" is no kind of parameter${didYouMean(kind, Object.keys(known))}`);
      });
      context.native(name, params, (...args) => cellOf(run(...(args as never))), { replaces: true });
    });
    this.addLibrary(library);
  }

  addLibrary(library: Library): void {
    if (this.knownRegistry) throw new Error("Pawn's natives are fixed by now: define them in setup");
    this.outsideLibraries.push(library);
  }

  /** As the script host wants it. */
  withLimits({ memoryMb }: ScriptOptions): Runtime<PawnProgram> {
    return {
      name: PAWN_RUNTIME,
      startsAlone: true,
      build: (path) => readProgram(path, this.module.options.folder),
      create: (program: PawnProgram, context: GuestContext): PawnGuest => {
        const file = readAmx(program.bytes, program.file);
        checkMemory(file, memoryMb);
        const script = new LoadedScript(this.registry, program, file, context);
        return new PawnGuest(script, this.registry, this.running, context);
      },
    };
  }
}
