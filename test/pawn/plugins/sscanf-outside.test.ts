// sscanf's own test script. GANTON_SSCANF_TESTS names its tests/sscanfErr.pwn, compiled.
import { readFileSync } from "node:fs";
import { assert, test } from "ganton/test";
import { saveAmx } from "../amx-file.ts";

const path = process.env.GANTON_SSCANF_TESTS;

if (path) {
  test("sscanf's own tests pass", { gamemode: saveAmx(readFileSync(path)) }, async ({ world }) => {
    await world.advance(100);
    assert.equal(
      world.logs.filter((line) => /sscanf/i.test(line)),
      [],
    );
  });
} else console.log("skipped: sscanf's own tests, because GANTON_SSCANF_TESTS is not set");
