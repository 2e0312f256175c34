import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { samplesOf } from "../support/doc-samples.ts";
import { runCommand, startServerProcess } from "../support/server-process.ts";

const test = suite("the guide to a first gamemode");
const [gamemode, tests] = samplesOf("first-gamemode.md");
const projectWith = (code) => ({
  files: { "ganton.json": '{ gamemode: "src/index.ts" }', "src/index.ts": code, "src/index.test.ts": tests },
});

test("its tests pass", async () => {
  const { status, output } = await runCommand(["test"], projectWith(gamemode));
  assert.is(status, 0, output);
  assert.match(output, /Passed: +2\n/);
});

test("its mistake is the only type error, and reads as shown", async () => {
  const { status, output } = await runCommand(["check"], projectWith(gamemode.replace("(PAY)", '("100")')));
  assert.is(status, 1);
  assert.equal(output.match(/^src.*\n/gm), samplesOf("first-gamemode.md", "text"));
});

test("saving the file reloads it", async () => {
  const server = await startServerProcess(["--watch"], projectWith(gamemode));
  writeFileSync(join(server.folder, "src/index.ts"), `${gamemode}console.log("now paying " + PAY);`);
  await server.waitFor(/now paying 100/);
  assert.is(await server.stop(), 0);
});

test.run();
