import { OnScriptStarting } from "../../core/entities/owner.ts";
import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { networkModule } from "../gateway/module.ts";
import { playersModule } from "../players/module.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { settingsModule } from "../settings.ts";
import { Arrivals } from "./arrivals.ts";
import { CustomModels, checkArtConfig } from "./custom-models.ts";
import { Downloads } from "./downloads.ts";
import { Links } from "./links.ts";
import type { ListedModel } from "./model-list.ts";
import { exposeModels } from "./natives.ts";
import { ModelOptions } from "./options.ts";
import { standInsModule } from "./stand-ins.ts";

interface ModelsCheck {
  /** For `ganton check`, with no start. */
  check(warn: (message: string) => void): void;
}

export const modelsModule: ModuleDefinition<ModelsCheck> = defineModule({
  name: "models",
  description: "Custom skins and objects, which 0.3DL clients download.",
  options: ModelOptions,
  needs: {
    kernel: kernelModule,
    settings: settingsModule,
    network: networkModule,
    players: playersModule,
    streamer: streamerModule,
    list: standInsModule,
  },
  setup(context): ModelsCheck {
    const { kernel, settings, network, players, streamer, list } = context.needs;
    const { options } = context;
    const { bind, port, encoding } = settings;
    const links = new Links(context, { bind, port, isTest: kernel.options.time.virtual, players: () => players.all });
    const arrivals = new Arrivals(context, list, players, streamer);
    const downloads = new Downloads(context, list, players, links, arrivals);
    const onAdded = (model: ListedModel): void => {
      if (model.index === 0) {
        network.rules.set("artwork", "Yes");
        links.open();
        arrivals.watch();
        downloads.begin();
      }
      for (const file of [model.dff, model.txd]) links.serve(file);
      downloads.announce();
    };
    const models = new CustomModels(list, { options, encoding, door: kernel.door, warn: context.log.warn, onAdded });
    if (!options.allow037) {
      players.versions.delete("0.3.7");
      network.rules.set("allowed_clients", "0.3.DL");
    }

    context.onStart(() => models.readArtConfig());
    context.subscribe(OnScriptStarting, ({ info }) => void (info.kind === "gamemode" && models.readArtConfig()));
    exposeModels(context.expose, models, downloads);
    return { check: (warn) => checkArtConfig(options, encoding, warn) };
  },
});
