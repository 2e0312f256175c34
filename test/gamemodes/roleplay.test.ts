// The roleplay example as it is really run: in a process of its own, on each kind of database.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createConnection } from "mysql2/promise";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { connectOverUdp } from "../../src/client/udp.ts";
import { packageRoot } from "../../src/core/package-file.ts";
import { findProgram, startMariaDb } from "../support/outside-programs.ts";
import { startServerProcess, tempFolder } from "../support/server-process.ts";

const test = suite("roleplay");
const STEP_ASIDE = { x: 1745, y: -1862, z: 13.5 };

async function until(isDone) {
  for (const endMs = Date.now() + 30_000; !isDone(); await sleep(20)) assert.ok(Date.now() < endMs, `${isDone}`);
}

/** Starts the server, answers its dialog, plays, and stops the server with the player still on it. */
async function visit(folder, flags, title, play) {
  const server = await startServerProcess([join(packageRoot, "gamemodes/roleplay"), ...flags], { folder });
  const { client, abort } = await connectOverUdp({ name: "Carl", host: "127.0.0.1", serverPort: server.port });
  try {
    await until(() => client.prompts.dialog?.title === title);
    client.prompts.answerDialog({ input: "grove4life" });
    await until(() => client.character.phase === "playing" && !client.busy);
    await play(client);
  } finally {
    const status = await server.stop();
    abort();
    assert.is(status, 0, server.output);
  }
}

async function comesBackAfterShutdown(flags) {
  const folder = tempFolder();
  await visit(folder, flags, "Register", async (client) => {
    client.movement.walkTo(STEP_ASIDE);
    await until(() => !client.busy);
    client.chat("here");
    await until(() => client.screen.messages.includes("Carl says: here"));
  });
  await visit(folder, flags, "Log in", ({ character }) => {
    assert.equal([character.money, character.position], [500, STEP_ASIDE]);
  });
}

test("an account outlasts the server on SQLite", () => comesBackAfterShutdown([]));

const mariadbd = findProgram("mariadbd", "the roleplay example on MariaDB");
if (mariadbd) {
  test("an account outlasts the server on MariaDB", async () => {
    const mariaDb = await startMariaDb(mariadbd);
    try {
      const connection = await createConnection(mariaDb.urlOf(""));
      await connection.query("create database roleplay");
      await comesBackAfterShutdown(["--set", `modules.database.url=${mariaDb.urlOf("roleplay")}`]);
      const [rows] = await connection.query("select name from roleplay.accounts");
      await connection.end();
      assert.equal(rows, [{ name: "carl" }]);
    } finally {
      await mariaDb.remove();
    }
  });
}

test.run();
