// The server of the abuse benchmark. It answers each message from its parent with its figures.
import { assemble } from "../../../src/server/assemble.ts";
import { saveInlineScript } from "../../../src/testing/inline-script.ts";
import { networkModule } from "../../../src/world/gateway/module.ts";
import { heldMb } from "../held-memory.ts";

const source = `
import { addPlayerClass, on } from "ganton/sdk";
for (let group = 0; group < 11; group++) addPlayerClass({ skin: 0, position: { x: 500 * group - 2500, y: 0, z: 10 }, angle: 0 });
on("OnPlayerUpdate", (player) => player.position.z > -100);
on("OnPlayerConnect", (player) => {
  if (player.name.startsWith("Deaf")) for (let line = 0; line < 3000; line++) player.message("x".repeat(140));
});`;

const log = ({ level, message }) => level === "error" && console.error(message);
const kernel = assemble({ settings: { bind: "127.0.0.1", port: 0, gamemode: saveInlineScript("game", source) }, log });
await kernel.start();
const { port, listener } = kernel.get(networkModule);
const report = () => {
  const { user, system } = process.cpuUsage();
  const { counters, connections } = listener;
  process.send({
    port: port.address.port,
    cpuMs: (user + system) / 1000,
    counters,
    connections: connections.size,
    heldMb: heldMb(),
  });
};
process.on("message", report);
process.on("disconnect", () => process.exit());
report();
