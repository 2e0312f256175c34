import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { surfaceOf } from "../../src/script/host/api-surface.ts";
import { bundleScript } from "../../src/script/javascript/bundler.ts";
import { assemble } from "../../src/server/assemble.ts";

const test = suite("bundler");
const root = mkdtempSync(join(tmpdir(), "ganton-bundler-"));
const project = join(root, "my project");
const apiNames = surfaceOf(assemble().api).exportedNames;

function save(path, contents) {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), contents);
}

function build(source) {
  save("modes/game.ts", source);
  const hiddenPaths = [join(project, "data"), join(project, "live.json")];
  return bundleScript({ path: join(project, "modes/game"), apiNames, hiddenPaths, encoding: "windows-1251" });
}

test.before(() => {
  for (const path of ["ganton.json", "live.json", "data/bans.json", "../secret.json", "cars.json"])
    save(path, '{"a":"found"}');
  save("node_modules/pure/package.json", '{"main":"main.js"}');
  save("node_modules/pure/main.js", 'module.exports = "from a package";');
  save("node_modules/nosy/index.js", 'require("fs");');
  save("node_modules/both/package.json", '{"browser":{"./node.js":"./web.js","crypto":false}}');
  save("node_modules/both/index.js", 'require("./node.js"); require("crypto");');
  save("node_modules/both/node.js", 'require("http");');
  save("node_modules/both/web.js", 'console.log("for the web");');
  symlinkSync(join(root, "secret.json"), join(project, "link.json"));
});
test.after(() => rmSync(root, { recursive: true }));

test("a package's browser field stands in for its files that need Node", async () => {
  const { bundle, error } = await build('import "both";');
  assert.match(bundle?.code ?? error, "for the web");
});

test("the entry runs though its package.json says that it has no side effects", async () => {
  save("package.json", '{"sideEffects":false}');
  const { bundle } = await build('console.log("kept");');
  rmSync(join(project, "package.json"));
  assert.match(bundle.code, "kept");
});

test("the project's files and pure packages bundle", async () => {
  const { bundle, error } = await build(
    'import cars from "../cars.json"; import pure from "pure"; console.log(cars, pure);',
  );
  assert.is(error, undefined);
  assert.is(bundle.name, "game");
  for (const text of ["found", "from a package"]) assert.match(bundle.code, text);
});

for (const [specifier, complaint] of [
  ["node:fs", /^modes\/game\.ts:2:15: Cannot import "node:fs": scripts run in a sandbox/],
  ["child_process", /has no Node modules/],
  ["nosy", /node_modules\/nosy\/index\.js:1:9: Cannot import "fs"/],
  ["ganton", /a script imports "ganton\/sdk"/],
  ["https://example.test/x.js", /no reach to the network/],
  ["../../secret.json", /game\.ts:2:15: Cannot import \.\.\/secret\.json: it lies outside the script's project/],
  [join(root, "secret.json"), /outside the script's project/],
  ["../link.json", /outside the script's project/],
  ["../ganton.json", /the server's config or data/],
  ["../live.json", /the server's config or data/],
  ["../data/bans.json", /the server's config or data/],
]) {
  test(`importing ${specifier.replace(root, "")} is refused`, async () => {
    assert.match((await build(`\nimport x from ${JSON.stringify(specifier)}; console.log(x);`)).error, complaint);
  });
}

test("a pattern or an import attribute is no way round", async () => {
  assert.match(
    (await build('import x from "../../secret.json" with { type: "text" }; console.log(x);')).error,
    "outside",
  );
  assert.match((await build('console.log(require("../data/" + Date.now() + ".json"));')).error, "config or data");
});

test("a name that the SDK lacks is a build error", async () => {
  assert.match(
    (await build('import { Vehicel } from "ganton/sdk"; Vehicel.all;')).error,
    /game\.ts:1:10: No matching export in "ganton\/sdk"/,
  );
});

test("a syntax error does not suggest what it has just said", async () => {
  assert.match((await build("new playerid id;")).error, /Expected ";" but found "id"$/);
});

test("a Pawn name or script is told to be one", async () => {
  assert.match((await build('import { SetTimer } from "ganton/sdk"; SetTimer();')).error, /pawn\.md has Pawn's names$/);
  save("old.pwn", "");
  const request = { path: join(project, "old.pwn"), apiNames, hiddenPaths: [], encoding: "windows-1252" };
  assert.match((await bundleScript(request)).error, "old.pwn is Pawn source: compile it");
});

test("a source builds the same however it was saved", async () => {
  const text = "// note\nconsole.log(`Привет\n`);\n";
  const { bundle } = await build(text);
  const utf16 = (given) => Buffer.from(given, "utf16le");
  const saved = [
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    `${text}\x1a`,
    utf16(text),
  ];
  for (const bytes of [
    ...saved,
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
    codePageOf("windows-1251").encode(text),
  ]) {
    assert.is((await build(bytes)).bundle?.code, bundle.code);
  }
});

test.run();
