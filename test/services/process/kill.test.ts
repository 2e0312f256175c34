import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { randomStream } from "../../../src/core/door/random.ts";
import { startServerProcess, tempFolder } from "../../support/server-process.ts";

const test = suite("kill -9");
const KILLS = 50;
const childrenOf = (pid) =>
  spawnSync("pgrep", ["-P", String(pid)])
    .stdout?.toString()
    .match(/\d+/g)
    ?.map(Number) ?? [];
const game = `import { db } from "ganton/sdk";
const { rows: [found] } = await db.query("select count(*) as count, coalesce(max(n), 0) as last from notes");
console.log("found", found.count, "up to", found.last, ".");
for (let n = found.last; ; ) {
  const write = (on) => on.query("insert into notes values (?, ?)", [++n, "x".repeat(3000)]);
  await db.transaction(async (own) => [await write(own), await write(own)]);
  console.log("written", n, ".");
}`;

test(`across ${KILLS} of them during writes, all that the script was told of is there`, async () => {
  const folder = tempFolder({
    "game.ts": game,
    "migrations/1.sql": "create table notes (n integer primary key, body text)",
  });
  const random = randomStream("kills", "");
  let told = 0;
  for (let round = 0; round <= KILLS; round++) {
    const server = await startServerProcess(["game.ts", "--set", "modules.scripts.maxLogLines=100000"], { folder });
    const [count, last] = (await server.waitFor(/found (\d+) up to (\d+) \./)).slice(1).map(Number);
    assert.ok(
      last >= told && count === last && count % 2 === 0,
      `round ${round}: told of ${told}, found ${count} up to ${last}`,
    );
    await server.waitFor(/written/);
    await sleep(random() * 40);
    // Every other time, the database process dies with the server, as when a container is killed.
    if (round % 2 === 1) for (const pid of childrenOf(server.child.pid)) process.kill(pid, "SIGKILL");
    await server.stop("SIGKILL");
    told = Number([...server.output.matchAll(/written (\d+) \./g)].at(-1)[1]);
  }
});

test.run();
