// The part of `ganton check` that holds `gameSettings` and `secrets` against the scripts' schemas.
import type { Kernel } from "../core/modules/kernel.ts";
import type { BuildResult } from "../script/host/runtime.ts";
import type { Bundle } from "../script/javascript/bundle.ts";
import { scriptsModule } from "../script/module.ts";
import { gameSettingsModule } from "../services/game-settings/module.ts";

/** The bundler leaves out what a script does not use. */
const READS_SETTINGS = /\.read(Settings|Secrets)\(/;

/** A schema is code, so the scripts that have one are run, as far as they go with no outside work. */
export function settingsProblemsOf(
  kernel: Kernel,
  builds: readonly BuildResult<Bundle>[],
  warn: (warning: string) => void,
): string[] {
  const settings = kernel.get(gameSettingsModule);
  let isAllKnown = builds.every((build) => "bundle" in build);
  const problems = builds.flatMap((build) => {
    if (!("bundle" in build) || !READS_SETTINGS.test(build.bundle.code)) return [];
    const { refusalCount } = settings;
    const failure = kernel.door.visit(() => kernel.get(scriptsModule).rehearse(build.bundle));
    if (failure === undefined) return [];
    isAllKnown = false;
    if (settings.refusalCount > refusalCount) return kernel.log.secrets.mask(failure);
    warn(`Its settings may not all be checked: ${kernel.log.secrets.mask(failure)}`);
    return [];
  });
  if (isAllKnown) for (const warning of settings.listUnread()) warn(warning);
  return problems;
}
