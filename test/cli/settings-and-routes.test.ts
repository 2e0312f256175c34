// Settings, secrets and routes with the real command: its environment, a real socket, a journal and `check`.
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { replay } from "../../src/server/replay.ts";
import { samplesOf } from "../support/doc-samples.ts";
import { runCommand, startServerProcess } from "../support/server-process.ts";

const test = suite("settings and routes");
const GAME = `${samplesOf("routes.md")[0]}
import { readSettings } from "ganton/sdk";
const { town } = readSettings(Type.Object({ town: Type.String(), wage: Type.Integer({ default: 1 }) }));
console.log("town " + town + ", key " + shopKey);
route("GET", "/town", () => ({ body: town, headers: { "x-town": "yes" } }));`;
const config = (town) =>
  JSON.stringify({
    ...{ gameSettings: { town, wgae: 2 }, secrets: { panelToken: "let-me-in" } },
    modules: { routes: { port: 0, maxBodyKb: 1, timeoutMs: 3000 } },
  });

/** Sends raw text, and gives all that comes back until the server hangs up. */
async function exchange(port, text) {
  const socket = connect(port, "127.0.0.1").setEncoding("latin1");
  let heard = "";
  socket.on("data", (part) => {
    heard += part;
  });
  socket.write(text);
  await once(socket, "close");
  return heard;
}

test("a webhook over a socket, a reload with a changed config, and the replay of both", async () => {
  const server = await startServerProcess(["--record", "run.journal"], {
    files: { "index.ts": GAME, "ganton.json": config("Dillimore") },
    env: { GANTON_SECRETS_SHOP_KEY: "from-the-environment" },
    stdin: "pipe",
  });
  const [, url, port] = await server.waitFor(/HTTP routes at (http:\/\/127\.0\.0\.1:(\d+))/);
  const { client, abort } = await connectOverUdp({ name: "Carl", host: "127.0.0.1", serverPort: server.port });
  try {
    const slow = exchange(port, "POST /donations HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nhalf");
    const panel = () => fetch(`${url}/players/Carl`, { headers: { authorization: "Bearer let-me-in" } });
    for (let tries = 0; tries < 100 && (await panel()).status !== 200; tries++)
      await new Promise((go) => setTimeout(go, 200));
    const body = '{ "name": "Sweet" }';
    const headers = { "x-signature": createHmac("sha256", "from-the-environment").update(body).digest("hex") };
    assert.is(await (await fetch(`${url}/donations`, { method: "POST", body, headers })).text(), "Received");
    assert.is((await fetch(`${url}/donations`, { method: "POST", body })).status, 401);
    const head = "POST /donations HTTP/1.1\r\nHost: a\r\n";
    assert.match(await exchange(port, `${head}Content-Length: 2000\r\n\r\n`), /^HTTP\/1.1 413/);
    assert.match(
      await exchange(port, `${head}Transfer-Encoding: chunked\r\n\r\n500\r\n${"x".repeat(0x500)}\r\n`),
      /^HTTP\/1.1 413/,
    );

    writeFileSync(join(server.folder, "ganton.json"), config("Bayside"));
    server.child.stdin.write("reload\n");
    await server.waitFor(/town Bayside, key \*{8}/);
    const town = await fetch(`${url}/town`);
    assert.equal([await town.text(), town.headers.get("x-town")], ["Bayside", "yes"]);
    assert.match(await slow, /^HTTP\/1.1 408/);
    assert.equal(client.screen.messages, ["Thank you, Sweet!"]);
  } finally {
    const status = await server.stop();
    abort();
    assert.is(status, 0, server.output);
  }
  assert.match(server.output, /No script reads gameSettings.wgae.*wage/);
  assert.not.match(server.output, "from-the-environment");

  const lines = [];
  const report = await replay(join(server.folder, "run.journal"), { log: ({ message }) => lines.push(message) });
  assert.equal([report.difference, report.scriptErrors], [undefined, []]);
  assert.equal(
    lines.filter((line) => /^town|HTTP routes/.test(line)),
    ["town Dillimore, key ********", "town Bayside, key ********"],
  );
});

test("check and run name a missing secret, and where it is read", async () => {
  const files = { "index.ts": GAME, "ganton.json": config("Dillimore"), "side.ts": samplesOf("game-settings.md")[0] };
  for (const args of [
    ["check", "--set", "scripts=side.ts"],
    ["run", "--bind", "127.0.0.1", "--port", "0"],
  ]) {
    const { status, output } = await runCommand(args, { files });
    assert.is(status, 1, output);
    assert.match(output.trim(), /secrets.shopKey is missing.*GANTON_SECRETS_SHOP_KEY at index.ts:4:\d+$/m);
    assert.not.match(output, /\.ts:\d+:\d+: /);
  }
});

test("the manual's test passes", async () => {
  const [game, itsTest] = samplesOf("routes.md");
  const { status, output } = await runCommand(["test"], { files: { "index.ts": game, "index.test.ts": itsTest } });
  assert.is(status, 0, output);
});

test.run();
