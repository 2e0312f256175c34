import { execSync } from "node:child_process";
import { cpSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { samplesOf, saveModuleSamples } from "../support/doc-samples.ts";
import { startServerProcess, tempFolder } from "../support/server-process.ts";
import { tryAnticheatAsOutsider, tryCarWarp } from "./installed-modules.ts";

const test = suite("the package");

/** Fails on any type that has come out as `any`, since the expected errors would then be missing. */
const TYPED_TEST = `import { defineModule } from "ganton";
import { Chat } from "ganton/protocol";
import { test } from "ganton/test";
// @ts-expect-error
defineModule({ name: 5, setup() {} });
test("types", async ({ world }) => {
  const carl = await world.join("Carl");
  // @ts-expect-error
  await carl.send(Chat, { text: 5 });
  // @ts-expect-error
  await world.evaluate((_sdk, player) => player.setHealth("full"), carl);
  // @ts-expect-error
  carl.vehicles[0].nothing;
  // @ts-expect-error
  world.kernel;
});`;

function shell(command, cwd) {
  // npm's variables for the script that runs these tests would point the inner npm at this checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
  );
  try {
    return execSync(command, {
      cwd,
      env: { ...env, NO_COLOR: "1" },
      encoding: "utf8",
      stdio: "pipe",
      timeout: 200_000,
    });
  } catch (error) {
    throw new Error(`${command} failed:\n${error.stdout}${error.stderr}`);
  }
}

/** From a copy, since packing builds, and other tests are using the checkout's build. */
function pack() {
  const copy = tempFolder();
  for (const path of ["package.json", "tsconfig.json", ".gitignore", "src", "sdk", "gamemodes", "docs"]) {
    cpSync(path, join(copy, path), { recursive: true });
  }
  symlinkSync(realpathSync("node_modules"), join(copy, "node_modules"), "junction");
  return join(copy, shell("npm pack --silent", copy).trim().split("\n").at(-1));
}

test("installed from its tarball in an empty folder, init, check, test, run and modules work", async () => {
  const folder = tempFolder();
  shell(`npm install --prefix . --prefer-offline --no-audit --no-fund "${pack()}"`, folder);
  assert.not.match(shell("npx --no ganton init .", folder), "npm install");
  assert.match(shell("npx --no ganton check", folder), "No problems");
  assert.match(shell("npx --no ganton test", folder), /Passed: +2\n/);

  const installed = { folder, main: join(folder, "node_modules/ganton/dist/src/cli/main.js") };
  const server = await startServerProcess([], installed);
  assert.is(await server.stop(), 0);

  writeFileSync(join(folder, "src/typed.test.ts"), TYPED_TEST);
  cpSync("test/fixtures/maps", join(folder, "maps"), { recursive: true });
  assert.match(shell("npx --no ganton check maps/game.ts", folder), "No problems");
  saveModuleSamples(folder);
  writeFileSync(
    join(folder, "src/praise.ts"),
    'import { Player } from "ganton/sdk"; Player.all[0].praise().toFixed(); setTimeout(() => {}).toFixed();',
  );
  shell("npx --no ganton types --module karma.ts", folder);
  assert.is(shell("npx --no -- tsc", folder), "");
  writeFileSync(join(folder, "embed.mjs"), samplesOf("cli.md")[0]);
  assert.match(shell("node embed.mjs", folder), /Players can join on port [1-9]/);

  await tryCarWarp(installed);
  await tryAnticheatAsOutsider(installed);
});

test.run();
