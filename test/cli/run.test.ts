import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { openLogOutput } from "../../src/cli/log-output.ts";
import { runCommand, startCommand, startServerProcess } from "../support/server-process.ts";

const test = suite("ganton run");
const moduleNamed = (name) => `import { defineModule } from "ganton"; import Type from "typebox";
export default defineModule({
  name: "${name}",
  options: Type.Object({ limit: Type.Integer({ default: 5 }) }),
  setup({ log, options }) { log.info("${name} has limit " + (options.limit + 1)); setInterval(() => {}, 1000); },
});`;
const exitLogger = `import { on } from "ganton/sdk"; on("OnGameModeExit", () => console.log("goodbye"));`;

for (const signal of ["SIGINT", "SIGTERM"]) {
  test(`it logs JSON lines, writes only under --data, and stops cleanly at ${signal}`, async () => {
    const server = await startServerProcess(["game.ts", "--data", "kept"], { files: { "game.ts": exitLogger } });
    await new Promise((resolve) => setTimeout(resolve, 300));
    const signalledAtMs = Date.now();
    assert.is(await server.stop(signal), 0);
    const lines = server.output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.ok(lines.some(({ msg }) => msg === "goodbye"));
    const stopping = lines.find(({ msg }) => msg.endsWith("stopping"));
    assert.ok(Date.parse(stopping.time) > signalledAtMs - 100, "an idle server's log has the present time");
    assert.equal(readdirSync(server.folder).sort(), ["game.ts", "kept"]);
  });
}

test("modules load from a path and a package, with their options", async () => {
  const server = await startServerProcess(["--module", "first.ts", "--set", "modules.first.limit=7"], {
    env: { GANTON_MODULES_SECOND_LIMIT: "2" },
    files: {
      "index.ts": "",
      "ganton.json": `{ load: ["second-package"] }`,
      "first.ts": moduleNamed("first"),
      "node_modules/second-package/package.json": `{ "type": "module", "exports": { "import": "./main.js" } }`,
      "node_modules/second-package/main.js": moduleNamed("second"),
    },
  });
  assert.is(await server.stop(), 0);
  assert.match(server.output, /second has limit 3.*first has limit 8/s);
});

test("--watch reloads, and a closed standard output stops nothing", async () => {
  const server = await startServerProcess(["game.ts", "--watch"], { files: { "game.ts": "" } });
  writeFileSync(join(server.folder, "game.ts"), `${exitLogger} console.log("second version");`);
  await server.waitFor(/second version/);
  server.child.stdout.destroy();
  assert.is(await server.stop(), 0);
});

test("a mistake gives one line and status 1", async () => {
  const files = {
    "game.ts": "",
    "bad.ts": "let = = 1",
    "plain.ts": "export default 5",
    "guest.ts": 'import "ganton/sdk"',
    "throws.ts": "\nnull.x",
  };
  const { folder, port, stop } = await startServerProcess(["game.ts", "--data", "running"], { files });
  for (const [args, line] of [
    [`game.ts --port ${port}`, /Cannot listen on 127.0.0.1:\d+: the port is in use/],
    ["", /There is no gamemode here/],
    ["gone.ts", /There is no script at .*gone.ts/],
    ["bad.ts", /bad.ts:1:\d+/],
    ["game.ts --prot 1", /unknown option '--prot'.*--port/],
    ["game.ts --port x", /--port: port must be a whole number/],
    ["game.ts --set port", /--set takes key=value/],
    ["game.ts --config gone.json", /Cannot read gone.json: there is no such file/],
    ["game.ts --data game.ts", /Cannot keep data in .*game.ts/],
    ["game.ts --module gone", /--module: cannot load the module gone: .* is installed$/m],
    ["game.ts --module bad.ts", /bad.ts:1:\d+: /],
    ["game.ts --module guest.ts", /only inside the sandbox/],
    ["game.ts --module plain.ts", /export default defineModule/],
    ["game.ts --module throws.ts", /throws.ts:2:\d+/],
  ]) {
    const command = `run --bind 127.0.0.1 --port 0 ${args}`.trim().split(" ");
    const { status, output } = await runCommand(command, { folder });
    assert.match(output, line);
    assert.equal([status, output.trim().split("\n").length], [1, 1], output);
  }
  await stop();
});

test("players' text reaches no terminal as control codes, nor as a line of its own", async () => {
  const message = "a\x1b[2J\x9b1m\r\u202e%s\n12:00:00 server forged";
  const record = { dateMs: 0, level: "info", source: "chat", message };
  const [terminal, pipe] = [Object.assign(new PassThrough(), { isTTY: true }), new PassThrough()];
  for (const stream of [terminal, pipe]) (await openLogOutput(stream, "info"))(record);
  const [readable, json] = [String(terminal.read()), String(pipe.read())];
  assert.is(readable.slice(9), "chat a\\u001b[2J\\u009b1m\\u000d\\u202e%s\n    12:00:00 server forged\n");
  assert.match(json, /^[ -~]+\n$/);
  assert.is(JSON.parse(json).msg, message);
});

test("lines that nobody reads are dropped and counted", async () => {
  const stream = Object.assign(new PassThrough(), { isTTY: true });
  const write = await openLogOutput(stream, "info");
  const record = { dateMs: 0, level: "info", source: "chat", message: "x".repeat(2 ** 20) };
  for (let line = 0; line < 20; line++) write(record);
  assert.ok(stream.writableLength < 10 * 2 ** 20);
  let last = "";
  stream.on("data", (chunk) => (last += String(chunk).slice(0, 80)));
  await new Promise((resolve) => stream.once("drain", resolve));
  write({ ...record, message: "again" });
  await new Promise((resolve) => stream.end().once("end", resolve));
  assert.match(last, /1\d lines were dropped unread\n.*again/);
});

test("bots walk and drive, and those who are turned away fail the command", async () => {
  const files = { "game.ts": readFileSync("gamemodes/starter/index.ts") };
  const server = await startServerProcess(["game.ts", "--set", "password=secret"], { files });
  const target = ["bots", "--port", String(server.port), "--count", "4"];
  const bots = startCommand([...target, "--password", "secret", "--command", "/car 411", "--seconds", "100"]);
  await bots.waitFor(/2 walking, 2 driving/);
  assert.is(await bots.stop(), 0);
  assert.match(bots.output, /4 of 4 joined.*sent [1-9]\d* movements/s);
  await server.waitFor(/(has left \(quit\).*){4}/s);
  const refused = await runCommand(target);
  assert.match(refused.output, /No bot could join 127.0.0.1:\d+: \d wrongPassword/);
  assert.is(refused.status, 1);
  await server.stop();
});

test.run();
