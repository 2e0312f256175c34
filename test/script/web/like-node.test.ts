import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { v8Module } from "../../../src/script/inspector/inspector.ts";
import { tempFolder } from "../../support/server-process.ts";
import { attempt, PROBES } from "./probes.ts";

const settings = { modules: { scripts: { budgetMs: 5000 } } };
const plain = (value) => JSON.parse(JSON.stringify(value));

async function assertLikeNode(world, name, probe, input?) {
  const call = `async (_, input) => JSON.stringify(await (${probe})(${attempt}, input))`;
  const inSandbox = JSON.parse(await world.evaluate(call, input));
  assert.equal({ [name]: inSandbox }, { [name]: plain(await probe(attempt, input)) });
}

test("each global gives what Node's gives", { source: "", settings }, async ({ world }) => {
  for (const [name, probe] of Object.entries(PROBES)) await assertLikeNode(world, name, probe);
});

test("so it does under --inspect", { source: "", settings, modules: [v8Module] }, async ({ world }) => {
  for (const [name, probe] of Object.entries(PROBES)) await assertLikeNode(world, name, probe);
});

test("so do random queries, and random bytes in random chunks", { source: "", settings }, async ({ world }) => {
  const unit = fc.constantFrom(..."%%&=+? a9Fя😀~!\0");
  const queries = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 200 });
  const rewrite = (_, texts) => texts.map((text) => `${new URLSearchParams(text)} ${new URLSearchParams({ text })}`);
  await assertLikeNode(world, "queries", rewrite, queries);

  const byte = fc.constantFrom(0, 0x41, 0x80, 0x9f, 0xbb, 0xbf, 0xd0, 0xd8, 0xdc, 0xe2, 0xf0, 0xff);
  const streams = fc.sample(fc.array(fc.array(byte, { maxLength: 5 })), { seed: 1, numRuns: 200 });
  const decode = (_, all) =>
    all.map((chunks) => {
      const decoder = new TextDecoder();
      return (
        chunks.map((chunk) => decoder.decode(Uint8Array.from(chunk), { stream: true })).join("") + decoder.decode()
      );
    });
  await assertLikeNode(world, "streams", decode, streams);
});

test("packages, decorators and `using` give what they give on Node", {
  gamemode: "packages/game.ts",
  settings,
}, async ({ world }) => {
  const { outputFiles } = await build({
    entryPoints: ["test/script/web/packages/game.ts"],
    ...{ bundle: true, write: false, platform: "node", format: "esm", target: "node20" },
  });
  const file = join(tempFolder({}), "on-node.mjs");
  writeFileSync(file, outputFiles[0].text);
  await import(pathToFileURL(file).href);
  const inSandbox = JSON.parse(await world.evaluate(() => JSON.stringify(globalThis.results)));
  assert.equal(inSandbox, plain(globalThis.results));
  assert.equal(inSandbox.i18next[0], ["1 машина", "2 машины", "5 машин", "21 машина"]);
  assert.equal(inSandbox.dayjs[0], ["31 марта 02:30 +02:00", "31 марта 04:30 +03:00"]);
  assert.equal([inSandbox.zod[0], inSandbox.nanoid, inSandbox.tsyringe], ["valid", [true, true, true], [3, true]]);
});
