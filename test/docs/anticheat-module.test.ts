import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { parseBans } from "../../src/formats/bans/ban-format.ts";
import { at, reportUnoccupied, staged } from "../world/vehicles/stage.ts";

const test = suite("the anti-cheat tutorial");
const blocksOf = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);
const [RULE, MODULE] = blocksOf("docs/anticheat-module.md", "ts");

/** The shortest such module: it only drops. */
const DROPPING_MODULE = `export default defineModule({
  name: "vehicleSpam",
  options: Type.Object({ limit: Type.Integer({ default: 5 }) }),
  setup({ onIncoming, playerData, options, clock }) {
    const recent = playerData(() => new RecentVehicles(options.limit));
    onIncoming(UnoccupiedSync, (player, packet) => recent.of(player).admit(clock.now(), packet.vehicle), Priority.High);
  },
});`;

const CARS = `for (let x = 1; x <= 8; x++) Vehicle.create({ model: 411, position: at(x) });
  on("OnUnoccupiedVehicleUpdate", (vehicle) => void calls.push(vehicle.id));`;

async function load(source) {
  // Inside the project, where "ganton" and "typebox" resolve.
  const folder = mkdtempSync(resolve("test/docs/sample-"));
  try {
    writeFileSync(join(folder, "vehicle-spam.ts"), source);
    return (await import(pathToFileURL(join(folder, "vehicle-spam.ts")).href)).default;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [name, source, reasons] of [
  ["bans at", MODULE, ["vehicle spam"]],
  ["without `bans` drops", DROPPING_MODULE, []],
]) {
  test(`the module ${name} the fifth vehicle in a second`, async () => {
    const play = (stage) => {
      const carl = stage.join("Carl");
      for (const ids of [
        [5, 6, 7, 8, 8],
        [1, 2, 3, 4, 5],
      ]) {
        for (const id of ids) reportUnoccupied(carl, id, at(id));
        stage.advance(1100);
      }
      assert.equal(stage.calls(), [5, 6, 7, 8, 8, 1, 2, 3, 4]);
      assert.equal(stage.read("server.bans.map(({ reason }) => reason)"), reasons);
    };
    await staged(CARS, play, {
      modules: [await load(RULE + source)],
      settings: { unoccupiedVehicles: { enabled: false } },
    })();
  });
}

test("the sample ban file reads as a ban that was lifted", () => {
  const [text] = blocksOf("docs/bans.md", "json");
  const { bans, problems } = parseBans(text, "bans.jsonl", 0);
  assert.equal([bans, problems], [[], []]);
  assert.is(parseBans(text.split("\n", 2).join("\n"), "bans.jsonl", 0).bans[0].name, "Carl");
});

test.run();
