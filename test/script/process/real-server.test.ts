import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { OnFootSync } from "../../../src/protocol/index.ts";
import { runCommand, startServerProcess } from "../../support/server-process.ts";
import { spawnOverUdp, until, usageOf } from "../../support/udp-players.ts";
import { budgetMsFor, HAZARD_GAMEMODE, HAZARDS } from "../hazards.ts";

const test = suite("a real server");
const CAP_MB = 128;

for (const [name, [, complaint, lost]] of Object.entries(HAZARDS).filter(
  ([name, [, , lost]]) => lost || name === "jobs",
)) {
  test(`"${name}" leaves two real clients connected and relaying`, async () => {
    const server = await startServerProcess(["game.ts", "--set", `modules.scripts.budgetMs=${budgetMsFor(name)}`], {
      files: { "game.ts": HAZARD_GAMEMODE },
    });
    const [carl, ryder] = [await spawnOverUdp(server.port, "Carl"), await spawnOverUdp(server.port, "Ryder")];
    let relayed = 0;
    ryder.on(OnFootSync, () => relayed++);
    carl.movement.walkTo({ x: 100, y: 0, z: 5 });
    await until(() => relayed > 0);
    const before = process.platform === "linux" ? await usageOf(server.child.pid) : undefined;
    carl.command(`/${name}`);
    await server.waitFor(new RegExp(complaint));
    if (lost) await server.waitFor(/game: restarted/);
    relayed = 0;
    carl.command("/ping");
    await until(() => relayed > 3 && carl.screen.messages.includes("pong"));
    assert.equal([carl.dropReason, ryder.dropReason], [undefined, undefined]);
    if (before) {
      assert.ok((await usageOf(server.child.pid)).peakMb <= before.peakMb + CAP_MB);
      await until(async () => (await usageOf(server.child.pid)).rssMb < before.peakMb + CAP_MB / 2);
    }
    for (const client of [carl, ryder]) client.abort();
    await server.stop("SIGKILL");
  });
}

test("--watch reloads on each kind of save, and outlasts mistakes; its journal replays after kill -9", async () => {
  const game = `import { addPlayerClass, on } from "ganton/sdk"; import { word } from "./parts/word.ts";
    addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });
    on("OnPlayerConnect", (player) => player.message(word));`;
  const files = { "game.ts": game, "parts/word.ts": "export const word = ;" };
  const server = await startServerProcess(["game.ts", "--watch", "--record", "run.journal"], { files });
  const path = (name) => join(server.folder, "parts", name);
  await server.waitFor(/parts\/word.ts:1:21: Unexpected.*Waiting for the files to change/);
  writeFileSync(path("word.ts"), 'export const word = "one";');
  await server.waitFor(/game: reloaded/);
  const carl = await spawnOverUdp(server.port, "Carl");
  writeFileSync(path("word.ts"), 'export { word } from "./later.ts";');
  await server.waitFor(/Could not resolve.*The old game goes on running/);
  writeFileSync(path("later.tmp"), 'export const word = "two";');
  renameSync(path("later.tmp"), path("later.ts"));
  await until(() => carl.screen.messages.includes("two"));
  assert.equal([carl.screen.messages, carl.character.phase], [["one", "two"], "playing"]);
  const replay = () => runCommand(["replay", "run.journal", "--verbose"], { folder: server.folder });
  await until(async () => (await replay()).output.split("game: reloaded").length === 3);
  carl.abort();
  await server.stop("SIGKILL");
  const { output, status } = await replay();
  assert.match(output, /The journal ends early, because it is cut short.*\nThe outgoing bytes are identical/);
  assert.is(status, 0);
});

test.run();
