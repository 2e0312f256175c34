import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { scriptsModule } from "../../script/module.ts";
import { networkModule } from "../../world/gateway/module.ts";
import { playersModule } from "../../world/players/module.ts";
import { settingsModule } from "../../world/settings.ts";
import { vehiclesModule } from "../../world/vehicles/module.ts";
import { consoleModule } from "../console/module.ts";
import { AdminOptions } from "./options.ts";

export const adminModule: ModuleDefinition<void> = defineModule({
  name: "admin",
  description: "The web console, `/metrics` and `/health`.",
  options: AdminOptions,
  needs: {
    ...{ kernel: kernelModule, settings: settingsModule, network: networkModule },
    ...{ players: playersModule, scripts: scriptsModule, console: consoleModule },
  },
  wants: { vehicles: vehiclesModule },
  setup(context): void {
    const { kernel } = context.needs;
    if (context.options.port === undefined || !kernel.door.live || kernel.options.time.virtual) return;
    let close: (() => Promise<void>) | undefined;
    context.onStart(async () => {
      const site = await (await import("./site.ts")).openSite(context);
      close = site.close;
      // A browser keeps the fragment to itself, so no proxy or access log sees the token.
      const link = context.options.token === "" ? `${site.url}#token=${site.token}` : site.url;
      context.log.info(`Web console at ${link}`, { webConsole: site.url });
    });
    context.onStop(() => close?.());
  },
});
