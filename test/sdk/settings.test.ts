// `readSettings` and `readSecrets`.
import { assert, test } from "ganton/test";
import { consoleModule } from "../../src/admin/console/module.ts";
import { loadConfig } from "../../src/config/load.ts";
import { surfaceOf } from "../../src/script/host/api-surface.ts";
import { bundleScript } from "../../src/script/javascript/bundler.ts";
import { samplesOf } from "../support/doc-samples.ts";
import { tempFolder } from "../support/server-process.ts";

const WORD = 'open "sesame" & more';
const refusal = (promise) => promise.then(() => "went through", String);
const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
const [text, integer] = [{ type: "string" }, { type: "integer" }];
const read = (world, schema) => world.evaluate((sdk, given) => sdk.readSettings(given), schema);

test("the manual's sample, through a reload", {
  source: samplesOf("game-settings.md")[0],
  settings: { gameSettings: { town: "Dillimore" }, secrets: { staffWord: WORD } },
}, async ({ world }) => {
  const carl = await world.join("Carl");
  await world.reload();
  await carl.command("/wage");
  assert.equal(carl.messages, ["Dillimore pays $250"]);
  assert.ok(world.logs.includes("The staff word is ********"));
});

const environment = {
  GANTON_GAME_SETTINGS_WAGE: "300",
  GANTON_GAME_SETTINGS_CHANNEL_ID: "00712345678901234567890",
  GANTON_GAME_SETTINGS_IS_OPEN: "yes",
  GANTON_GAME_SETTINGS_SKINS: "1, 2",
  GANTON_GAME_SETTINGS_SITE_URL: "from the environment",
  GANTON_GAME_SETTINGS_BANK_INTEREST: "3",
  GANTON_SECRETS_KEYS: "first-key,second-key",
};
const inFile = { gameSettings: { siteURL: "from the file", bank: { interest: 1, name: "Fleeca" } } };
const { settings: fromEnvironment, warnings } = await loadConfig({ environment });
const settings = {
  gameSettings: { ...inFile.gameSettings, ...fromEnvironment.gameSettings },
  secrets: { ...fromEnvironment.secrets, word: WORD, pin: 90210 },
};

test("text is read as the schema says, and all that is wrong is named", { source: "", settings }, async ({ world }) => {
  const bank = object({ interest: integer, name: text, fee: { ...integer, default: 5 } });
  const properties = {
    ...{ wage: integer, channelId: text, isOpen: { type: "boolean" }, skins: { type: "array", items: integer } },
    ...{ siteURL: text, bank, jail: object({ minutes: { ...integer, default: 2 } }) },
  };
  assert.equal(warnings, []);
  assert.equal(await read(world, object({ ...properties, motd: text, shop: bank }, Object.keys(properties))), {
    ...{ wage: 300, channelId: "00712345678901234567890", isOpen: true, skins: [1, 2] },
    ...{ siteURL: "from the environment", bank: { interest: 3, name: "Fleeca", fee: 5 }, jail: { minutes: 2 } },
  });

  const wrong = object({ wage: { ...integer, maximum: 100 }, startMoney: integer, bank: object({ owner: text }) });
  const complaint = await refusal(read(world, wrong));
  assert.match(complaint, "gameSettings.wage must be a whole number of at most 100, not 300");
  assert.match(complaint, /gameSettings.startMoney is missing.* GANTON_GAME_SETTINGS_START_MONEY/);
  assert.match(complaint, /gameSettings.bank.owner is missing.* GANTON_GAME_SETTINGS_BANK_OWNER/);
  assert.match(await refusal(read(world, text)), "the schema must be a Type.Object");
});

test("a schema cannot hang the server", { source: "" }, async ({ world }) => {
  const slow = { type: "string", pattern: "^(a+)+$", default: `${"a".repeat(60)}!` };
  await world.evaluate((sdk, schema) => {
    setTimeout(() => sdk.readSettings(schema));
  }, object({ slow }));
  await world.advance(10);
  assert.match(world.takeErrors().join(), /took over|ran over|ran past/);
});

test("a live script that uses none of this has none of its code", { source: "" }, async ({ world }) => {
  const path = tempFolder({ "index.ts": 'import { on } from "ganton/sdk"; on("OnGameModeInit", () => {});' });
  const apiNames = surfaceOf(world.kernel.api).exportedNames;
  const { bundle } = await bundleScript({ path, apiNames, hiddenPaths: [], encoding: "utf-8", isLean: true });
  assert.not.match(bundle.code, /readSettings|readSecrets|answerRequest|claimEntity|typebox/);
});

const LEAKY = `import { consoleCommand, readSecrets } from "ganton/sdk";
  const all = readSecrets({ type: "object", properties: { word: {}, pin: {}, keys: { type: "array" } } });
  console.log(all, all.word, JSON.stringify(all), encodeURIComponent(all.word));
  consoleCommand("tell", () => "it is " + all.word + all.keys[1]);
  consoleCommand("fail", () => { throw new Error("not " + all.word); });`;

test("secrets stay out of the log, errors and the console", { source: LEAKY, settings }, async ({ world }) => {
  const errors = world.watch({ name: "OnScriptError" });
  const ask = async (line) => {
    const answer = world.kernel.get(consoleModule).submit(line, "test");
    await world.advance(10);
    return answer.catch(String);
  };
  const answers = [await ask("tell"), await ask("fail"), await ask("settings"), await ask("settings secrets")];
  const tooShort = object({ word: { type: "string", minLength: 99 } });
  const complaint = await refusal(world.evaluate((sdk, schema) => sdk.readSecrets(schema), tooShort));
  assert.match(complaint, /secrets.word must be text of at least 99 characters$/);
  assert.match(JSON.stringify(answers[0]), "it is ****************");
  assert.match(world.takeErrors().join(), "not ********");
  assert.is(errors.length, 1);
  assert.not.match(JSON.stringify([world.logs, errors, answers]), /sesame|90210|first-key|second-key/);
});
