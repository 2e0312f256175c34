// YSI's own tests, which hook, inline and allocate by rewriting the script's code and header.
// GANTON_YSI_TESTS names an .amx compiled with RUN_TESTS and YSI_TESTS, with YSI's `scriptfiles` beside it.
import { cpSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert, test } from "ganton/test";
import { newServerFolder, saveAmx } from "../amx-file.ts";

const path = process.env.GANTON_YSI_TESTS;

if (path) {
  const folder = newServerFolder();
  cpSync(join(dirname(path), "scriptfiles"), join(folder, "scriptfiles"), { recursive: true });
  const gamemode = saveAmx(readFileSync(path), "gamemodes/ysi.amx", folder);
  const settings = { modules: { scripts: { maxLogLines: 1_000_000, startBudgetMs: 120_000 } } };

  test("YSI's own tests pass", { gamemode, settings }, async ({ world }) => {
    await world.advance(1000);
    const log = world.logs.join("\n");
    const [summary, count, fails] = /Tests: (\d+), Checks: \d+, Fails?: (\d+)/.exec(log) ?? ["no summary"];
    console.log(`YSI says: ${summary}`);
    assert.equal(
      log.split("*** Test ").filter((report) => report.includes("FAIL") && !report.includes("PASS!")),
      [],
    );
    assert.ok(Number(count) > 0 && Number(fails) === 0, summary);
  });
} else console.log("skipped: YSI's own tests, because GANTON_YSI_TESTS is not set");
