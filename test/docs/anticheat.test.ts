import { readFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { CHECKS } from "../../src/anticheat/checks.ts";
import { inScene } from "../anticheat/scene.ts";
import { samplesOf } from "../support/doc-samples.ts";

const test = suite("the anti-cheat's page");
const rows = readFileSync("docs/anticheat.md", "utf8")
  .split("\n")
  .filter((line) => line.startsWith("| "))
  .map((line) => line.slice(2, -2).split(" | "));

test("lists each check with its default and its codes", () => {
  const listed = rows.filter((row) => row.length === 4 && row[0].startsWith("`") && row[0] !== "`unoccupiedVehicles`");
  const declared = Object.entries(CHECKS).map(([name, { action, codes, description }]) => [
    `\`${name}\``,
    action,
    codes.join(", ") || "none",
    description,
  ]);
  assert.equal(listed, declared);
});

test("accounts for each of Nex-AC's 53 codes once: with a check, or with a reason", () => {
  const checked = new Set(Object.values(CHECKS).flatMap(({ codes }) => codes));
  const explained = rows.filter(([codes]) => /^\d/.test(codes)).flatMap(([codes]) => codes.split(", ").map(Number));
  assert.equal(
    [...checked, ...explained].sort((a, b) => a - b),
    [...Array(53).keys()],
  );
});

test(
  "has a sample that pardons a jetpack and nothing else",
  inScene(
    (scene) => {
      scene.takeOver();
      scene.foot({ specialAction: 2, health: 90 });
      scene.foot({ armour: 50 });
      assert.equal(scene.stage.read('[carl.health, carl.armour, carl.isExempt("teleport")]'), [90, 0, false]);
    },
    { source: samplesOf("anticheat.md")[0].replace(/^import.*/, "") },
  ),
);

test.run();
