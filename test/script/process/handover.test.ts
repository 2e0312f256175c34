import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { runCommand, startServerProcess } from "../../support/server-process.ts";
import { spawnOverUdp, until } from "../../support/udp-players.ts";

const test = suite("a real server's handover");
const game = (more) => `import { addPlayerClass, command, db, on, sleep } from "ganton/sdk";
  addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 } });
  let { n } = (await db.query("select n from t")).rows[0];
  ${more}
  on("OnGameModeInit", () => console.log("loaded " + n));
  on("OnGameModeExit", () => db.transaction(async ({ query }) => {
    console.log("saving " + n);
    await sleep(700);
    await query("update t set n = ?", [n]);
  }));
  command("add", {}, (player) => player.message("n=" + ++n));`;

test("a slow save outlasts a failed reload, a good one and a signal, and all of it replays", async () => {
  const files = { "game.ts": game(""), "migrations/001-t.sql": "create table t (n int); insert into t values (0);" };
  const server = await startServerProcess(["game.ts", "--watch", "--record", "run.journal"], { files });
  const { folder } = server;
  await server.waitFor(/loaded 0/);
  const carl = await spawnOverUdp(server.port, "Carl");
  const add = (n) => {
    carl.command("/add");
    return until(() => carl.screen.messages.includes(`n=${n}`));
  };
  await add(1);
  for (const [n, more] of [
    [1, "null.x;"],
    [2, "// mended"],
  ]) {
    writeFileSync(join(folder, "game.ts"), game(more));
    await server.waitFor(new RegExp(`saving ${n}`));
    await add(n + 1);
  }
  await server.waitFor(/start-up threw.*started again.*game: reloaded/s);
  carl.abort();
  if (process.platform === "win32") return server.stop("SIGKILL");
  await server.stop("SIGTERM");
  assert.match((await runCommand(["replay", "run.journal"], { folder })).output, "The outgoing bytes are identical");
  const again = await startServerProcess(["game.ts"], { folder });
  await again.waitFor(/loaded 3/);
  await again.stop("SIGKILL");
});

test.run();
