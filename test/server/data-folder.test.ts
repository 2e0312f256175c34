import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { markDataFolder } from "../../src/server/data-folder-mark.ts";
import { startServer } from "../../src/server/start.ts";
import { startServerProcess, tempFolder } from "../support/server-process.ts";
import { until } from "../support/udp-players.ts";

const test = suite("two servers on one data folder");

async function warningsOfAStart(dataFolder) {
  const warnings = [];
  const log = ({ level, message }) => level === "warn" && warnings.push(message);
  await (await startServer({ settings: { bind: "127.0.0.1", port: 0 }, dataFolder, log })).stop();
  return warnings.join("\n");
}

test("the second is warned of the first, but not of one that has been killed or has stopped", async () => {
  const first = await startServerProcess([], { files: { "index.ts": "export {};" } });
  const dataFolder = join(first.folder, "data");
  assert.match(await warningsOfAStart(dataFolder), `Another server (process ${first.child.pid} on `);
  await first.stop("SIGKILL");
  assert.is(await warningsOfAStart(dataFolder), "");
});

test("one on another machine shows by its next beat, and a mark that is long dead is cleared", async () => {
  const mark = '{"version":1,"pid":1,"host":"elsewhere"}';
  const folder = tempFolder({ ".server-aa.json": mark, ".server-bb.json": mark });
  utimesSync(join(folder, ".server-bb.json"), 1, 1);
  const warnings = [];
  const unmark = markDataFolder(folder, (warning) => warnings.push(warning), 200);
  assert.equal(warnings, []);
  await until(() => {
    writeFileSync(join(folder, ".server-aa.json"), mark);
    return warnings.length > 0;
  });
  unmark();
  assert.match(warnings.join("\n"), /^Another server \(process 1 on elsewhere\).*$/);
  assert.equal(readdirSync(folder), [".server-aa.json"]);
});

test.run();
