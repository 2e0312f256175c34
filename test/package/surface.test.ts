// What the package promises. `GANTON_UPDATE_SURFACE=1 npm test -- surface` adds new lines to the record.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { assert, test } from "ganton/test";
import { playersModule } from "../../src/world/players/module.ts";
import { outlineOf, surfaceOf } from "./outline.ts";

const RECORD = "test/package/surface.txt";

test("nothing promised has changed or gone, and nothing new is exported by accident", async () => {
  const now = new Set(await surfaceOf());
  const recorded = new Set(existsSync(RECORD) ? readFileSync(RECORD, "utf8").split(/\r?\n/).filter(Boolean) : []);
  assert.equal(
    [...recorded].filter((line) => !now.has(line)),
    [],
    "These were promised",
  );
  const added = [...now].filter((line) => !recorded.has(line));
  if (process.env.GANTON_UPDATE_SURFACE) writeFileSync(RECORD, `${[...now].join("\n")}\n`);
  else assert.equal(added, [], "These are new: record them if they are meant to be promised");
});

test("a player has every member that modules are promised", async ({ world }) => {
  await world.join("Carl");
  const player = world.kernel.get(playersModule).byId(0);
  const paths = outlineOf("src/world/players/module-player.d.ts").flatMap(
    (line) => /^ModulePlayer((?:\.\w+)*): (?:readonly )?(\w+)[:(<]/.exec(line)?.slice(1).join(".").slice(1) ?? [],
  );
  assert.ok(paths.includes("connection.pingMs") && paths.includes("kick"));
  assert.equal(
    paths.filter((path) => path.split(".").reduce((holder, key) => holder[key], player) === undefined),
    [],
  );
});
