import { kernelModule } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { scriptsModule } from "../module.ts";
import { Dispatcher } from "./dispatcher.ts";
import { Entrance } from "./entrance.ts";
import type { Listener } from "./listener.ts";
import { exposeRoutes } from "./natives.ts";
import { RouteOptions } from "./options.ts";

export const routesModule: ModuleDefinition<Entrance> = defineModule({
  name: "routes",
  description: "HTTP requests to the scripts' routes. See [HTTP routes](routes.md).",
  options: RouteOptions,
  needs: { kernel: kernelModule, scripts: scriptsModule },
  setup(context): Entrance {
    const { options, log, clock } = context;
    const { kernel, scripts } = context.needs;
    const dispatcher = new Dispatcher(scripts, clock, log, options.timeoutMs);
    const salt = Math.floor(context.random() * 2 ** 32);
    const entrance = new Entrance(kernel, options, salt, (request) => dispatcher.dispatch(request));
    const isReal = kernel.door.live && !kernel.options.time.virtual;
    let owesHint = isReal && options.port === undefined;
    let listener: Listener | undefined;

    exposeRoutes(context, dispatcher, () => {
      if (owesHint) log.info("A script has HTTP routes, but they are off: set modules.routes.port");
      owesHint = false;
    });
    context.onStart(async () => {
      if (!isReal || options.port === undefined) return;
      listener = await (await import("./listener.ts")).listen(entrance, options);
      log.info(`HTTP routes at ${listener.url}`, { routes: listener.url });
    });
    context.onClosing(() => entrance.close());
    context.onStop(() => {
      entrance.refuseWaiting();
      return listener?.close();
    });
    return entrance;
  },
});
