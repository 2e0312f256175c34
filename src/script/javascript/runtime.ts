import type { Owner } from "../../core/entities/owner.ts";
import { type Kernel, provide } from "../../core/modules/kernel.ts";
import type { ModuleContext, ModuleDefinition } from "../../core/modules/module.ts";
import { type ApiSurface, surfaceOf } from "../host/api-surface.ts";
import type { ScriptOptions } from "../host/options.ts";
import type { BuildResult, GuestContext, Runtime } from "../host/runtime.ts";
import type { Bundle } from "./bundle.ts";
import { bundleScriptCached } from "./bundle-cache.ts";
import { bundleScript } from "./bundler.ts";
import { exposeEvaluation } from "./evaluation.ts";
import { JavaScriptGuest } from "./guest.ts";
import type { Realm, RealmOptions, ScriptTool } from "./realm.ts";
import { exposeRuntime } from "./runtime-natives.ts";
import { SandboxRealm } from "./sandbox-realm.ts";
import { exposeWeb } from "./web/natives.ts";
import type { LocaleOptions } from "./web/options.ts";

/** Only `--inspect` and `--coverage` hand one over. It is no setting, so that nothing else takes a script out of its sandbox. */
export const scriptToolModule: ModuleDefinition<ScriptTool | undefined> = provide("scriptTool", undefined);

/** TypeScript and JavaScript, bundled by esbuild and run in QuickJS. Making it exposes the natives that the SDK needs. */
export function javaScriptRuntime(
  context: ModuleContext<
    ScriptOptions & LocaleOptions,
    { readonly kernel: Kernel; readonly settings: { readonly encoding: string } }
  >,
  tool: ScriptTool | undefined,
): Runtime<Bundle> {
  const { options, expose, dataFolder, random } = context;
  const { kernel, settings } = context.needs;
  const guests = new WeakMap<Owner, JavaScriptGuest>();
  const current = (): JavaScriptGuest => guests.get(context.caller()) as JavaScriptGuest;
  let knownSurface: ApiSurface | undefined;
  const surface = (): ApiSurface => {
    knownSurface ??= surfaceOf(kernel.api);
    return knownSurface;
  };
  const openRealm = (given: RealmOptions): Realm => tool?.openRealm(given) ?? new SandboxRealm(given);

  exposeEvaluation(expose, () => current().evaluations);
  exposeRuntime(expose, kernel.api, kernel.bus, current);
  exposeWeb(context, current);
  return {
    name: undefined,
    startsAlone: false,
    build: (path: string): Promise<BuildResult<Bundle>> =>
      (kernel.options.time.virtual ? bundleScriptCached : bundleScript)({
        path,
        apiNames: surface().exportedNames,
        hiddenPaths: dataFolder === undefined ? options.hiddenPaths : [...options.hiddenPaths, dataFolder],
        encoding: settings.encoding,
        isLean: !kernel.options.time.virtual,
        rewriter: tool?.rewriter,
        memoryMb: options.memoryMb,
        timeZone: options.timeZone || (kernel.options.time.virtual ? "UTC" : undefined),
      }),
    create(bundle: Bundle, guestContext: GuestContext): JavaScriptGuest {
      const guest = new JavaScriptGuest({ kernel, options, surface, random, openRealm }, bundle, guestContext);
      guests.set(guestContext.owner, guest);
      return guest;
    },
  };
}
