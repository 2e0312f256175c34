// The built-in web server of a real server, and its journal.
import { once } from "node:events";
import { rmSync } from "node:fs";
import { request } from "node:http";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { startServer } from "ganton";
import { assert, test } from "ganton/test";
import { connectOverUdp } from "../../../src/client/udp.ts";
import { loadConfig } from "../../../src/config/load.ts";
import { assemble } from "../../../src/server/assemble.ts";
import { replay } from "../../../src/server/replay.ts";
import { modelsModule } from "../../../src/world/models/module.ts";
import { tempFolder } from "../../support/server-process.ts";
import { until } from "../../support/udp-players.ts";
import { artFolder, DL, FILES, withModels } from "./art.ts";

const gamemode = tempFolder({ "index.ts": "" });

function get(port, path, options = {}) {
  return new Promise((resolve, reject) => {
    const headers = { "User-Agent": "SAMP/0.3" };
    const asking = request({ host: "127.0.0.1", port, path, headers, agent: false, ...options }, async (response) =>
      resolve([response.statusCode, Buffer.concat(await response.toArray()).toString("latin1")]),
    );
    asking.on("error", reject).end();
  });
}

async function withPlayer(modules, run) {
  const logs = [];
  const settings = { bind: "127.0.0.1", port: 0, gamemode, modules: { ...modules, scripts: { watch: false } } };
  const server = await startServer({ settings, dataFolder: tempFolder(), log: ({ message }) => logs.push(message) });
  const { client, abort } = await connectOverUdp({
    name: "Carl",
    serverPort: server.address.port,
    host: "127.0.0.1",
    ...DL,
  });
  try {
    await until(() => client.character.phase === "selecting" && !client.busy);
    await run(client, logs);
  } finally {
    await server.stop();
    abort();
  }
}

test("it serves listed files to players alone, and the run replays without them", async () => {
  const large = Buffer.from(Array.from({ length: 300_000 }, (_, at) => at % 251));
  const folder = artFolder({ "wall.txd": large });
  const file = join(tempFolder(), "run.journal");
  await withPlayer({ models: { folder }, journal: { record: true, file } }, async (client, logs) => {
    const { port } = new URL(client.downloads.answered[0].url);
    const idle = connect(port, "127.0.0.1").on("error", () => {});
    await once(idle, "connect");
    assert.equal(await get(port, "/guard.dff"), [200, FILES["guard.dff"]]);
    assert.ok((await get(port, "/wall%2Etxd"))[1] === large.toString("latin1"));
    rmSync(join(folder, "wall.dff"));
    for (const path of ["/", "/artconfig.txt", "/Late/Car%20Park%231.DFF", "/Late/../guard.dff", "/%", "/wall.dff"])
      assert.equal(await get(port, path), [404, ""], path);
    await until(() => logs.some((line) => /wall\.dff cannot be sent/.test(line)));
    const elsewhere = process.platform === "linux" ? [{ localAddress: "127.0.0.9" }] : [];
    for (const options of [{ method: "POST" }, { headers: {} }, ...elsewhere])
      assert.equal(await get(port, "/guard.dff", options), [403, ""]);
    client.quit();
    await once(idle.resume(), "close");
    assert.equal(await get(port, "/guard.dff"), [403, ""]);
  });
  rmSync(folder, { recursive: true });
  const report = await replay(file);
  assert.equal([report.difference, report.cut, report.datagramsOut > 5], [undefined, undefined, true]);
});

test("when its port is taken, the log says so and players get in without the models", async () => {
  const other = createServer().listen(0, "127.0.0.1");
  await once(other, "listening");
  await withPlayer({ models: { folder: artFolder(), port: other.address().port } }, (client, logs) => {
    assert.equal(
      client.downloads.answered.map(({ url }) => url),
      Array(4).fill(undefined),
    );
    assert.match(logs.join(), /Players get no custom models: listen EADDRINUSE/);
  }).finally(() => other.close());
});

test("a check names the faulty lines", () => {
  const folder = artFolder({ "artconfig.txt": '\nAddCharModel(1, 20001, "guard.dff", "gone.txd")' });
  const warnings = [];
  assemble({ settings: withModels(folder) })
    .get(modelsModule)
    .check((warning) => warnings.push(warning));
  assert.equal(warnings, [`${join(folder, "artconfig.txt")}:2: "gone.txd" is not in ${folder}. The line is skipped`]);
});

test("an old server's artwork keys become the settings", async () => {
  const modelsOf = async (files) => {
    const serverFolder = tempFolder({ ...files, "gamemodes/a.amx": "" });
    const { folder, ...rest } = (await loadConfig({ serverFolder })).settings.modules.models;
    return { folder: folder.slice(serverFolder.length + 1), ...rest };
  };
  assert.equal(await modelsOf({ "server.cfg": "gamemode0 a\nuseartwork 0\n" }), { folder: "models", enabled: false });
  assert.equal(await modelsOf({ "server.cfg": "gamemode0 a\nartpath my art\n" }), { folder: "my art" });
  const config = {
    artwork: { enable: true, models_path: "art", cdn: "", port: 80, web_server_bind: "127.0.0.2" },
    network: { public_addr: "play.example.com", allow_037_clients: false },
    pawn: { main_scripts: ["a 1"] },
  };
  assert.equal(await modelsOf({ "config.json": JSON.stringify(config) }), {
    ...{ folder: "art", enabled: true, port: 80, bind: "127.0.0.2" },
    ...{ publicAddress: "play.example.com", allow037: false },
  });
});
