import type { IncomingMessage } from "node:http";
import Type from "typebox";
import { messageOf, UserError } from "../core/errors.ts";
import { kernelModule } from "../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../core/modules/module.ts";
import { packageVersion } from "../core/package-file.ts";
import { networkModule } from "../world/gateway/module.ts";

const TIMEOUT_MS = 60_000;
const MOST_REDIRECTS = 3;
const LONGEST_REASON = 200;

/** The list takes the server's address from the request, so that goes over IPv4 and from the game's own address. */
async function announce(url: URL, localAddress: string, signal: AbortSignal, redirects = 0): Promise<void> {
  const { get } = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  const options = {
    family: 4,
    localAddress,
    signal,
    agent: false,
    headers: { "user-agent": `Ganton/${packageVersion}` },
  };
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    get(url, options, resolve).on("error", reject),
  );
  const { statusCode = 0, headers } = response;
  const { value: reason = "" } = await response.setEncoding("utf8")[Symbol.asyncIterator]().next();
  response.destroy();
  if (statusCode >= 300 && statusCode < 400 && headers.location && redirects < MOST_REDIRECTS) {
    return announce(new URL(headers.location, url), localAddress, signal, redirects + 1);
  }
  if (statusCode !== 200) throw new Error(`status ${statusCode} ${reason.slice(0, LONGEST_REASON)}`.trim());
}

export const serverListModule: ModuleDefinition<void> = defineModule({
  name: "serverList",
  description: "Announces the server to open.mp's public list, if asked to.",
  essential: true,
  options: Type.Object({
    announce: Type.Boolean({ default: false, description: "Whether to announce the server, once, as it starts." }),
    url: Type.String({
      default: "https://api.open.mp/0.3.7/announce/{port}",
      description: "What is fetched to announce it. `{port}` stands for the game's port.",
    }),
  }),
  needs: { kernel: kernelModule, network: networkModule },
  setup({ options, needs: { kernel, network }, log, defer, onStart, onStop }): void {
    if (!options.announce || !kernel.door.live || kernel.options.time.virtual) return;
    const stopping = new AbortController();
    onStop(() => stopping.abort());
    onStart(() => {
      const { ip, port } = network.port?.address ?? { ip: "0.0.0.0", port: 0 };
      const url = options.url.replaceAll("{port}", String(port));
      if (!/^https?:\/\//.test(url) || !URL.canParse(url))
        throw new UserError("modules.serverList.url must be an http or https URL");
      // Deferred until the server answers queries, which is how a list checks it.
      defer(() =>
        announce(new URL(url), ip, AbortSignal.any([stopping.signal, AbortSignal.timeout(TIMEOUT_MS)])).then(
          () => log.info("Announced to the server list"),
          (error) => stopping.signal.aborted || log.warn(`Could not announce to the server list: ${messageOf(error)}`),
        ),
      );
    });
  },
});
