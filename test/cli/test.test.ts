import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { samplesOf } from "../support/doc-samples.ts";
import { runCommand, startCommand, tempFolder } from "../support/server-process.ts";

const test = suite("ganton test and ganton init");
const tests = (body) => `import { assert, test } from "ganton/test";\n${body}`;

test("the testing guide's samples pass", async () => {
  const [gamemode, ...samples] = samplesOf("testing.md");
  const { status, output } = await runCommand(["test"], {
    files: { "index.ts": gamemode, "index.test.ts": samples.join("") },
  });
  assert.is(status, 0, output);
  assert.match(output, /Passed: +7\n/);
});

test("a wrong expectation shows the difference and its line; a script's error shows its own", async () => {
  const { status, output } = await runCommand(["test"], {
    files: {
      "a #1/index.ts": `import { on } from "ganton/sdk";\non("OnPlayerConnect", (player) => player.message("Hello"));\non("OnPlayerText", () => { throw new Error("boom"); });`,
      "a #1/index.test.ts":
        tests(`test("wrong", async ({ world }) => assert.equal((await world.join("Carl")).messages, ["Bye"]));
        test("faulty", async ({ world }) => { await (await world.join("Carl")).chat("hi"); assert.is(41, 42); });`),
    },
  });
  assert.is(status, 1);
  assert.match(output, /--··"Hello".*\+\+··"Bye".*index.test.ts:2:/s);
  assert.match(output, /"faulty".*boom.*index.ts:3.*After that.*\+\+42.*--41/s);
  assert.not.match(output, /node_modules|chunk/);
});

test("tests get the config's gamemode, settings and modules, and can be filtered and seeded", async () => {
  const folder = tempFolder({
    "ganton.json": `{ gamemode: "game/main.ts", password: "secret", load: ["./extra.ts"], modules: { extra: { enabled: true } } }`,
    "extra.ts": `export default { name: "extra", setup: ({ log }) => log.info("extra is on") };`,
    "game/main.ts": `console.log("dice " + Math.random());`,
    "tests/dice.test.ts": tests(`test("rolls", async ({ world }) => {
      assert.is((await world.join("Carl")).phase, "selecting");
      assert.ok(world.logs.includes("extra is on"));
      console.log(world.logs.find((line) => line.startsWith("dice")));
    });`),
    "tests/other.test.ts": tests(`test("fails", () => assert.unreachable()); test.skip("later", () => {});`),
  });
  const rolls = [];
  for (const args of [["tests/dice"], ["ROLLS", "--seed", "1"], ["dice", "--seed", "2"]]) {
    const { status, output } = await runCommand(["test", ...args], { folder });
    assert.is(status, 0, output);
    rolls.push(/dice 0\.\d+/.exec(output)[0]);
  }
  assert.equal([rolls[0] === rolls[1], rolls[0] === rolls[2]], [true, false]);
  const none = await runCommand(["test", "nothing"], { folder });
  assert.equal([none.status, none.output], [1, 'error: No file or test matches "nothing"\n']);
});

test("--watch runs again when a file changes", async () => {
  const run = startCommand(["test", "--watch"], { files: { "src/a.test.ts": "let = = 1" } });
  await run.waitFor(/Cannot load src.a.test.ts: .*Waiting/s);
  writeFileSync(join(run.folder, "src/a.test.ts"), tests(`test("mended", () => {});`));
  await run.waitFor(/Passed: +1.*Waiting/s);
  assert.is(await run.stop("SIGINT"), 0);
});

test("init keeps what is there, and depends on this copy by its path", async () => {
  const { status, folder } = await runCommand(["init", "My Server"], { files: { "My Server/src/index.ts": "mine" } });
  const path = (name) => join(folder, "My Server", name);
  assert.equal(
    [status, readFileSync(path("src/index.ts"), "utf8"), existsSync(path("src/index.test.ts"))],
    [0, "mine", false],
  );
  const { name, dependencies } = JSON.parse(readFileSync(path("package.json"), "utf8"));
  assert.equal([name, path(dependencies.ganton.replace("file:", ""))], ["my-server", process.cwd()]);
  const { configurations } = JSON.parse(readFileSync(path(".vscode/launch.json"), "utf8"));
  const { bin } = JSON.parse(readFileSync("package.json", "utf8"));
  const launched = configurations.filter(({ program }) => program?.endsWith(`/node_modules/ganton/${bin.ganton}`));
  assert.equal(
    launched.map(({ args }) => args.slice(0, 2).join(" ")),
    ["run --inspect", "test --inspect"],
  );
});

test("init gives npm's own package.json its scripts, and leaves the user's", async () => {
  const scripts = { test: 'echo "Error: no test specified" && exit 1', start: "mine" };
  const { folder } = await runCommand(["init"], {
    files: { "package.json": `\ufeff${JSON.stringify({ name: "x", scripts })}` },
  });
  assert.equal(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), {
    name: "x",
    scripts: { test: "ganton test", start: "mine", dev: "ganton run --watch", check: "ganton check" },
  });
});

test("an import that run refuses fails in test and check too", async () => {
  const files = {
    "ganton.json": '{ "gamemode": "index.ts" }',
    "data/secrets.json": "{}",
    "index.ts": 'import secrets from "./data/secrets.json";\nconsole.log(secrets);',
    "index.test.ts": tests('test("starts", () => {});'),
  };
  for (const command of ["test", "check"]) {
    const { status, output } = await runCommand([command], { files });
    assert.equal([status, /Cannot import data.secrets.json: it belongs to the server/.test(output)], [1, true], output);
  }
});

test.run();
