// Faults that users have reported of other servers' databases, played as a player meets them.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { runInWorld } from "../../src/testing/test.ts";
import { tempFolder } from "../support/server-process.ts";

const test = suite("databases");

/** What a player is told by a command that runs the queries, and then shows `shown` of the last one's result. */
async function answerTo(queries, shown) {
  const folder = tempFolder({
    "index.ts": `import { command, db } from "ganton/sdk";
      command("go", {}, async (player) => {
        let result;
        for (const sql of ${JSON.stringify(queries)}) result = await db.query(sql);
        player.message(String(result.${shown}));
      });`,
  });
  let answer;
  await runInWorld({ gamemode: folder }, folder, async ({ world }) => {
    const nora = await world.join("Nora");
    await nora.command("/go");
    await world.advance(500);
    answer = nora.messages.at(-1);
  });
  return answer;
}

test("an upsert that updates does not report another table's row as its insertId", async () => {
  const queries = [
    "create table heroes (id integer primary key, name text unique, cash integer)",
    "create table visits (id integer primary key)",
    "insert into heroes values (1, 'Nora', 0)",
    "insert into visits values (77)",
    "insert into heroes (name, cash) values ('Nora', 5) on conflict (name) do update set cash = 5",
  ];
  assert.is(await answerTo(queries, "insertId"), "undefined");
});

test("the zero date of an imported table reads as its text", async () => {
  const queries = [
    "create table perks (ends date not null default '0000-00-00')",
    "insert into perks default values",
    "select ends from perks",
  ];
  assert.is(await answerTo(queries, "rows[0].ends"), "0000-00-00");
});

test.run();
