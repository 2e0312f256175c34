import { messageOf, UserError } from "../../core/errors.ts";
import { kernelModule, provide } from "../../core/modules/kernel.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { codePageOf } from "../../formats/text/code-page.ts";
import type { Datagram, OpenPort } from "../../net/ports/port.ts";
import { openUdpPort } from "../../net/ports/udp-port.ts";
import { settingsModule } from "../settings.ts";
import { DATAGRAM_INPUT, Gateway, ROUND_INPUT } from "./gateway.ts";
import { NetworkOptions } from "./options.ts";

/** Provide a module of this name to put the server on something other than UDP. */
export const portModule: ModuleDefinition<OpenPort> = provide("port", openUdpPort);

const openPlainPort: OpenPort = (address, receive) => openUdpPort(address, receive);

export const networkModule: ModuleDefinition<Gateway> = defineModule({
  name: "network",
  description: "The UDP port, the transport and the server browser's queries.",
  essential: true,
  options: NetworkOptions,
  needs: { kernel: kernelModule, settings: settingsModule },
  wants: { openPort: portModule },
  setup(context): Gateway {
    const { kernel, settings, openPort = context.options.batching ? openUdpPort : openPlainPort } = context.needs;
    const { door } = kernel;
    const network = new Gateway(context, settings, door);
    context.onStop(door.listen(DATAGRAM_INPUT, (datagram: Datagram) => network.receive(datagram)));
    context.onStop(door.listen(ROUND_INPUT, () => network.endRound()));
    context.onStart(async () => {
      try {
        for (const name of [settings.encoding, context.options.browserEncoding]) if (name) codePageOf(name);
        // What comes while the scripts start is dropped; clients try again.
        const enter = (datagram: Datagram): unknown => door.isOpen && door.enter(DATAGRAM_INPUT, datagram);
        const pulse = (goesOn: boolean): void => {
          door.pulse(goesOn);
          if (goesOn && door.isOpen) door.enter(ROUND_INPUT, undefined);
        };
        const address = await door.sampleAtStart("network", async () => {
          network.port = await openPort({ ip: settings.bind, port: settings.port }, enter, pulse);
          return network.port.address;
        });
        network.port ??= { address, send: () => {}, close: async () => {} };
      } catch (error) {
        throw new UserError(messageOf(error));
      }
    });
    context.onClosing(() => network.sayGoodbye(!kernel.options.time.virtual && door.live && door.isOpen));
    context.onStop(() => network.port?.close());
    return network;
  },
});
