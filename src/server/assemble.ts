import { randomBytes } from "node:crypto";
import { journalModule } from "../admin/journal/module.ts";
import { adminModules } from "../admin/modules.ts";
import { anticheatModules } from "../anticheat/modules.ts";
import { realTime } from "../core/door/time-source.ts";
import { UserError } from "../core/errors.ts";
import { Kernel, type KernelOptions, provide } from "../core/modules/kernel.ts";
import type { ModuleDefinition } from "../core/modules/module.ts";
import { readerFor, ValueError } from "../core/schemas/schema-reader.ts";
import { didYouMean } from "../core/spelling.ts";
import { moduleApiModules } from "../module-api/modules.ts";
import { commandsModule } from "../script/commands.ts";
import { scriptsModule } from "../script/module.ts";
import { pawnRuntimeModule } from "../script/pawn/module.ts";
import { routesModule } from "../script/routes/module.ts";
import { servicesModules } from "../services/modules.ts";
import { worldModules } from "../world/modules.ts";
import { GeneralSettings, settingsModule } from "../world/settings.ts";

export const builtInModules: readonly ModuleDefinition[] = [
  journalModule,
  ...worldModules,
  ...servicesModules,
  ...moduleApiModules,
  ...anticheatModules,
  pawnRuntimeModule,
  scriptsModule,
  commandsModule,
  routesModule,
  ...adminModules,
];

/** As in `ganton.json`. */
export type Settings = Partial<GeneralSettings> & {
  readonly modules?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
};

export interface AssemblyOptions extends Partial<Omit<KernelOptions, "moduleOptions" | "quarantined">> {
  readonly settings?: Settings;
}

function readGeneralSettings(given: unknown): GeneralSettings {
  try {
    return readerFor(GeneralSettings)(given) as GeneralSettings;
  } catch (error) {
    throw error instanceof ValueError ? new UserError(`The setting ${error.about("")}`) : error;
  }
}

/** Sets a server up from the built-in modules and `options.modules`. Nothing outside is touched until it is started. */
export function assemble({ settings = {}, modules = [], time, seed, ...rest }: AssemblyOptions = {}): Kernel {
  const { modules: moduleOptions, ...general } = settings;
  const outside = modules.map(({ name }) => name);
  const stranger = rest.live?.find((name) => !outside.includes(name));
  if (stranger)
    throw new UserError(`"${stranger}" cannot be live: no such module is loaded${didYouMean(stranger, outside)}`);
  return new Kernel({
    ...rest,
    quarantined: rest.live && outside.filter((name) => !rest.live?.includes(name)),
    modules: [provide(settingsModule.name, readGeneralSettings(general)), ...builtInModules, ...modules],
    moduleOptions,
    time: time ?? realTime(),
    seed: seed ?? randomBytes(32).toString("hex"),
  });
}
