// What the tarball's test does with modules. `installed` is the project's folder, and its copy of the command.
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { DriverSync } from "../../src/protocol/index.ts";
import { until } from "../admin/running-server.ts";
import { runCommand, startServerProcess } from "../support/server-process.ts";

const GAMEMODE = `import { addPlayerClass, type CheatCheck, on, Vehicle } from "ganton/sdk";
const position = { x: 0, y: 0, z: 3 };
const car = Vehicle.create({ model: 411, position });
const mine: CheatCheck = "carWarp";
addPlayerClass({ skin: 0, position });
on("OnPlayerSpawn", (player) => {
  player.setExempt(mine, false);
  // @ts-expect-error
  () => player.setExempt("carWrap");
  setTimeout(() => player.putInVehicle(car), 200);
});
on("OnCheatDetected", (_player, { check, evidence }) => {
  if (check === "carWarp") console.log("the script heard of", evidence.metres);
});`;

/** Opens a port, and its timer's work shows in a replay. */
const panelOn = (port) => `import { once } from "node:events";
import { createServer } from "node:net";
import { defineModule, playersModule } from "ganton";
import { ClientMessage } from "ganton/protocol";
export default defineModule({
  name: "panel",
  needs: { players: playersModule },
  setup({ onStart, onStop, clock, needs }) {
    const server = createServer();
    onStart(async () => {
      clock.every(50, () => needs.players.all()[0]?.send(ClientMessage, { colour: 0, text: "tick" }));
      await once(server.listen(${port}, "127.0.0.1"), "listening");
    });
    onStop(() => void server.close());
  },
});`;

async function listening(port) {
  const server = createServer().listen(port, "127.0.0.1").unref();
  await once(server, "listening");
  return server;
}

async function warp(server) {
  const socket = await connectOverUdp({ name: "Carl", host: "127.0.0.1", serverPort: server.port });
  const { client } = socket;
  try {
    await until(() => client.settings && !client.busy);
    client.life.spawn();
    await until(() => client.character.vehicle);
    await until(() => {
      const sync = client.reports.driver();
      client.send(DriverSync, { ...sync, position: { ...sync.position, x: 600 } });
      return /the script heard of 600/.test(server.output);
    });
  } finally {
    socket.abort();
  }
}

export async function tryCarWarp(installed) {
  const { folder } = installed;
  const free = await listening(0);
  const { port } = free.address();
  await once(free.close(), "close");
  writeFileSync(join(folder, "warp-mode.ts"), GAMEMODE);
  writeFileSync(join(folder, "panel.ts"), panelOn(port));
  const modules = ["car-warp", "panel", "karma", "proof", "odometer"].flatMap((name) => ["--module", `${name}.ts`]);
  await runCommand(["types", ...modules], installed);
  assert.match((await runCommand(["check", "warp-mode.ts", ...modules], installed)).output, /^No problems/);

  const server = await startServerProcess(
    ["warp-mode.ts", ...modules, "--record", "run.journal", "--admin", "0"],
    installed,
  );
  const [, url, token] = await server.waitFor(/(http:[^\s"]+\/)#token=([\w-]+)/);
  const get = async (path) => (await fetch(url + path, { headers: { authorization: `Bearer ${token}` } })).text();
  await warp(server);
  await server.waitFor(/Carl failed the check \\"carWarp\\": drop/);
  assert.match(await get("metrics"), /ganton_cheat_findings_total\{check="carWarp",action="drop"\} [1-9]/);
  assert.match(await get("api/status"), '"check":"carWarp"');
  assert.is(await server.stop(), 0);

  const rival = await listening(port);
  const replayed = await runCommand(["replay", "run.journal", ...modules], installed);
  assert.match(replayed.output, /bytes are identical\n.*\n.*Carl at 127.0.0.1: carWarp \(drop\) \{"metres":600\}/);
  assert.is(replayed.status, 0);
  assert.match(
    (await runCommand(["replay", "run.journal", ...modules, "--live", "panel"], installed)).output,
    "EADDRINUSE",
  );
  rival.close();

  writeFileSync(join(folder, "proof-thread.ts"), 'export default (): number => "text";');
  writeFileSync(join(folder, "panel.ts"), panelOn(port).replace("[0]?.send", "[0]?.sned"));
  const { output, status } = await runCommand(["check", "warp-mode.ts", ...modules], installed);
  assert.match(output, /^panel\.ts:11:\d+: Property 'sned' does not exist.*\nproof-thread\.ts:1:\d+: /);
  assert.is(status, 1);
}

/** In the sources a `Player` is its class. Only the built types show whether the checks keep to what is promised. */
export async function tryAnticheatAsOutsider(installed) {
  const copy = join(installed.folder, "anticheat");
  cpSync("src/anticheat", copy, { recursive: true });
  for (const name of readdirSync(copy, { recursive: true }).filter((path) => path.endsWith(".ts"))) {
    const source = readFileSync(join(copy, name), "utf8")
      .replace(/"[./]+module-api\/index\.ts"/g, '"ganton/module"')
      .replace(/"[./]+protocol\/index\.ts"/g, '"ganton/protocol"');
    writeFileSync(join(copy, name), source);
  }
  // Its modules have the built-in ones' names, so they are checked and not loaded.
  writeFileSync(join(copy, "index.ts"), 'import "./modules.ts";\nexport default [];');
  writeFileSync(join(installed.folder, "empty.ts"), "");
  await runCommand(["types"], installed);
  const { output } = await runCommand(["check", "empty.ts", "--module", "anticheat"], installed);
  assert.is(output.trim(), "No problems found");
}
