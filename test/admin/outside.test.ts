import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { GameDig } from "gamedig";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { scriptsModule } from "../../src/script/module.ts";
import { runCommand, startServerProcess } from "../support/server-process.ts";
import { until, withServer } from "./running-server.ts";

const test = suite("the server from outside");
const ADMIN = { admin: { port: 0, stallMs: 60_000 } };

async function ask(url, { body = undefined, ...headers } = {}) {
  const [response] = await once(
    request(url, { method: body ? "POST" : "GET", headers, agent: false }).end(body),
    "response",
  );
  return { status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() };
}

test("gamedig reads the name, the mode and the players", () =>
  withServer({ name: "Grove Street" }, async ({ port, joinAs }) => {
    await joinAs("Carl");
    const state = await GameDig.query({
      type: "gtasao",
      host: "127.0.0.1",
      port,
      givenPortOnly: true,
      socketTimeout: 8000,
      attemptTimeout: 30_000,
    });
    assert.equal(
      [state.name, state.raw.gamemode, Array.from(state.players, ({ name }) => name)],
      ["Grove Street", "grove", ["Carl"]],
    );
  }));

test("the UDP remote console answers the right password, and only once one is set", async () => {
  for (const [password, expected] of [
    ["", []],
    ["sésame", ["Invalid RCON password.", "Invalid RCON password.", "café"]],
  ]) {
    await withServer({ modules: { console: { password } } }, async ({ port }) => {
      const [socket, replies] = [createSocket("udp4"), []];
      const text = (value) => [value.length, 0, ...Buffer.from(value, "latin1")];
      const send = (opcode, body) =>
        socket.send(Buffer.from([...Buffer.from(`SAMP\x7f\0\0\x01ab${opcode}`), ...body]), port, "127.0.0.1");
      socket.on("message", (reply) => replies.push(reply));
      for (const given of ["", "sesame", "sésame"]) send("x", [...text(given), ...text("echo café")]);
      send("p", [1, 2, 3, 4]);
      await until(() => replies.at(-1)?.[10] === 0x70);
      socket.close();
      assert.equal(
        replies.slice(0, -1).map((reply) => reply.toString("latin1", 13, 13 + reply.readUInt16LE(11))),
        expected,
      );
    });
  }
});

test("the terminal runs lines in turn; its end is fine, and exit stops the server", async () => {
  const options = { files: { "game.ts": "" }, stdin: "pipe" };
  const server = await startServerProcess(["game.ts", "--admin", "0"], options);
  const [, url, token] = await server.waitFor(/(http\S+\/)#token=([\w-]+)/);
  server.child.stdin.end("reload\r\nplayrs\n");
  await server.waitFor(/"Reloaded game"[\s\S]*did you mean \\"players/);
  for (const line of server.output.trim().split("\n")) JSON.parse(line);
  assert.match((await ask(`${url}main.js`)).text, "api/");
  const { text } = await ask(`${url}api/command`, { authorization: `Bearer ${token}`, body: '{"line":"exit"}' });
  assert.equal([text, await server.exited], ['{"value":"Stopping"}', 0]);
});

test("a run that the terminal and the web console steered replays to the same bytes", async () => {
  const options = { files: { "game.ts": "", "side.ts": "" }, stdin: "pipe" };
  const server = await startServerProcess(["game.ts", "--admin", "0", "--record", "run.journal"], options);
  const [, url, token] = await server.waitFor(/(http\S+\/)#token=([\w-]+)/);
  const authorization = `Bearer ${token}`;
  const { client, abort } = await connectOverUdp({ name: "Carl", host: "127.0.0.1", serverPort: server.port });
  await until(() => client.settings);
  for (const path of ["api/status", "api/places", "metrics"]) await ask(url + path, { authorization });
  await ask(`${url}api/command`, { authorization, body: '{"line":"say from the web"}' });
  server.child.stdin.end("load side\nweather 9\nprofile\nexit\n");
  assert.is(await server.exited, 0);
  abort();
  const { output } = await runCommand(["replay", "run.journal", "--verbose"], { folder: server.folder });
  assert.match(output, /ran: say from the web[\s\S]*ran: exit[\s\S]*The outgoing bytes are identical/);
  assert.not.match(output, "Web console at");
});

test("announcing is opt-in, names the port and reports a refusal", async () => {
  const paths = [];
  const list = createServer(({ url }, response) => {
    paths.push(url);
    response.writeHead(url.startsWith("/full") ? 400 : 200).end("no room");
  });
  await once(list.listen(0, "127.0.0.1"), "listening");
  const urlOf = (path) => `http://127.0.0.1:${list.address().port}/${path}/{port}`;
  try {
    await withServer({ modules: { serverList: { url: urlOf("off") } } }, ({ joinAs }) => joinAs("Carl"));
    for (const [path, said] of [
      ["announce", /^Announced/],
      ["full", /status 400 no room/],
    ]) {
      await withServer({ modules: { serverList: { announce: true, url: urlOf(path) } } }, async ({ port, logs }) => {
        await until(() => logs.some((line) => said.test(line)));
        assert.equal(paths.splice(0), [`/${path}/${port}`]);
      });
    }
  } finally {
    list.close();
  }
});

test("the web console refuses a wrong token, host, origin or body", () =>
  withServer({ modules: ADMIN }, async ({ url, token, logs, joinAs }) => {
    const [authorization, body] = [`Bearer ${token}`, '{"line":"say hi"}'];
    const refusals = [
      [401, { body }],
      [401, { body, authorization: `${authorization}x` }],
      [403, { body, authorization, host: "other.example" }],
      [403, { body, authorization, origin: "http://127.0.0.1:1" }],
      [403, { body, authorization, origin: "null" }],
      [405, { authorization }],
      [400, { authorization, body: "{" }],
      [400, { authorization, body: '{"line":5}' }],
      [413, { authorization, body: body.padEnd(9000) }],
    ];
    for (const [status, headers] of refusals) assert.is((await ask(`${url}api/command`, headers)).status, status);
    for (const path of ["api/status", "api/places", "metrics"]) assert.is((await ask(url + path)).status, 401);
    await joinAs("Carl");
    const stale = JSON.stringify({ line: "kick 0", player: { id: 0, name: "Ryder" } });
    assert.is((await ask(`${url}api/command`, { authorization, body: stale })).text, '{"error":"Ryder has left"}');
    assert.not.match(logs.join(), "ran:");
    const { text } = await ask(`${url}metrics`, { authorization });
    for (const line of [
      /^ganton_players 1$/m,
      /^ganton_tick_seconds_count [1-9]/m,
      /^ganton_script_memory_bytes\{script="grove"\} [1-9]/m,
    ]) {
      assert.match(text, line);
    }
  }));

test("health fails when the gamemode is down", () =>
  withServer({ modules: ADMIN }, async ({ url, kernel }) => {
    assert.equal(await ask(`${url}health`), { status: 200, text: "ok\n" });
    kernel.door.visit(() => kernel.get(scriptsModule).gamemode.end());
    assert.equal(await ask(`${url}health`), { status: 503, text: "the gamemode is stopped\n" });
  }));

test("health fails after a stall", () =>
  withServer({ modules: { admin: { port: 0, stallMs: 100 } } }, async ({ url, kernel }) => {
    kernel.door.listen("stall", () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 150));
    kernel.door.enter("stall", undefined);
    const { status, text } = await ask(`${url}health`);
    assert.equal([status, /stalled for \d+ ms/.test(text)], [503, true]);
  }));

test.run();
