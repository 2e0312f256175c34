// The samples of the pages that have no test of their own, and every page's links.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert, test } from "ganton/test";
import { samplesOf } from "./support/doc-samples.ts";
import { runCommand, tempFolder } from "./support/server-process.ts";

const [keeping, fining] = samplesOf("sandbox.md");
const [accounts, login, shouting] = samplesOf("database.md");
const [readmeGame, readmeTest] = samplesOf("../README.md");

test("sandbox.md: persist", { source: keeping }, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.chat("a");
  await world.reload();
  await carl.chat("b");
  assert.equal(carl.messages, ["Line 1, after 1 joins", "Line 2, after 1 joins"]);
});

test("sandbox.md: messages", { source: fining }, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.command("/speed");
  assert.equal(carl.messages, ["Fined $50"]);
});

const bank = tempFolder({ "index.ts": accounts, "migrations/001-accounts.sql": samplesOf("database.md", "sql")[0] });

test("database.md: queries", { gamemode: bank }, async ({ world }) => {
  const [carl] = [await world.join("Carl"), await world.join("Ryder")];
  for (let time = 0; time < 2; time++) await carl.command("/pay ryder 70");
  assert.equal(await world.query("select money from accounts order by name"), [{ money: 30 }, { money: 170 }]);
});

test("database.md: passwords", { source: login }, async ({ world }) => {
  const carl = await world.join("Carl");
  for (const word of ["abd", "abc", "abc"]) await carl.command(`/login ${word}`);
  assert.equal(carl.messages, ["Wrong", "Welcome", "Welcome"]);
});

test("database.md: the cluster", { source: shouting }, async ({ world }) => {
  const [carl, ryder] = [await world.join("Carl"), await (await world.addServer({ source: shouting })).join("Ryder")];
  await world.advance(200);
  await carl.command("/shout hi there");
  await ryder.command("/online");
  assert.equal(ryder.messages, ["Carl on server1: hi there", "2 online"]);
});

test("the README's test passes, and the samples have no type errors", async () => {
  const { output, status } = await runCommand(["test"], {
    files: { "index.ts": readmeGame, "index.test.ts": readmeTest },
  });
  assert.is(status, 0, output);
  const files = Object.fromEntries(
    [readmeGame, keeping, fining, accounts, login, shouting].map((code, at) => [`s${at}.ts`, code]),
  );
  const checked = await runCommand(["check", "s0.ts", "--set", `scripts=${Object.keys(files).slice(1)}`], { files });
  assert.is(checked.status, 0, checked.output);
});

test("every link in the docs leads somewhere", () => {
  const pages = [
    "README.md",
    "gamemodes/README.md",
    ...readdirSync("docs", { recursive: true }).map((page) => join("docs", page)),
  ];
  const anchorsOf = (page) =>
    Array.from(readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const isBroken = (page, [, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  };
  const linksOf = (page) => [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = pages
    .filter((page) => page.endsWith(".md"))
    .flatMap((page) =>
      linksOf(page)
        .filter((link) => isBroken(page, link))
        .map(([link]) => `${page} ${link}`),
    );
  assert.equal(broken, []);
});
