import { suite } from "uvu";
import * as assert from "uvu/assert";
import { checksModule } from "../../src/anticheat/checks-module.ts";
import { bansModule } from "../../src/services/bans/module.ts";
import { playersModule } from "../../src/world/players/module.ts";
import { findProgram } from "../support/outside-programs.ts";
import { until, withServer } from "./running-server.ts";

const test = suite("the web console in a browser");
const executablePath = process.env.CHROMIUM_PATH || findProgram("chromium", "the web console's browser tests");
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const MARKUP = `<img src=x onerror="document.title='broken'"><b id=planted>`;
const source = `import { addPlayerClass, on } from "ganton/sdk";
addPlayerClass({ skin: 0, position: { x: 0, y: 0, z: 5 }, angle: 0 });
on("OnPlayerText", (_, text) => {
  throw new Error(text);
});`;

/** How many pixels have the colour of a player on foot, and their mean place. */
const findGreen = (page) =>
  page.$eval("#map", (canvas) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let [count, x] = [0, 0];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 1] > 170 && data[at] < 100 && data[at + 2] < 150) [count, x] = [count + 1, x + ((at / 4) % width)];
    }
    return { count, x: x / count };
  });

async function checkMap(page) {
  await until(async () => (await findGreen(page)).count > 0);
  const { x } = await findGreen(page);
  await page.mouse.move(200, 200);
  await page.mouse.down();
  await page.mouse.move(260, 200);
  await page.mouse.up();
  await until(async () => Math.abs((await findGreen(page)).x - x - 60) < 3);
  await page.click("#zoom-in");
  await until(async () => Math.abs((await findGreen(page)).x - x - 96) < 3);
}

async function checkReports(page, kernel, carl) {
  const player = kernel.get(playersModule).byName("Carl");
  carl.chat(MARKUP);
  kernel.door.visit(() => kernel.get(checksModule).named.speed.report(player, { speed: 61.5 }));
  await page.click("[data-tab=faults]");
  const fault = await page.innerText("#faults article");
  for (const part of [MARKUP, "grove.ts:4", "throw new Error(text);"]) assert.match(fault, part);
  await page.click("[data-tab=findings]");
  assert.match(await page.innerText("#findings article"), /Carl\s+speed\s+log[\s\S]*61\.5/);
  await page.click("text=Show trail");
  assert.match(await page.innerText("#selection"), "Carl: speed");
  await page.click("[data-tab=costs]");
  await page.waitForSelector("#costs td:text-is('OnPlayerText')");
  await page.fill("#command", `hostname ${MARKUP}`);
  await page.press("#command", "Enter");
  await until(async () => (await page.innerText("#name")) === MARKUP);
  assert.is(await page.innerText("#log .answer"), `name = ${MARKUP}`);
  await until(async () => /out\s*\d/.test(await page.innerText("#traffic .u-legend")));
}

async function checkSanctions(page, kernel, carl, ryder) {
  await page.click("[data-tab=players]");
  await page.click(".player:has-text('Carl') >> text=Kick");
  await page.click("text=Cancel");
  await page.click(".player:has-text('Ryder') >> text=Ban");
  await page.fill("#reason", "5m of flying");
  await page.click("#confirm");
  await until(() => ryder.dropReason);
  const [{ address, reason, expiresAtMs, bannedAtMs }] = kernel.get(bansModule).list();
  assert.equal(
    [address, reason, expiresAtMs - bannedAtMs, carl.dropReason],
    ["127.0.0.2", "5m of flying", 86_400_000, undefined],
  );
  await page.click(".player:has-text('Carl') >> text=Kick");
  await page.click("#confirm");
  await until(() => carl.dropReason);
}

if (executablePath) {
  test("an owner logs in, watches and acts, and players' text stays text", () =>
    withServer({ source, modules: { admin: { port: 0 } } }, async ({ kernel, url, link, joinAs }) => {
      const browser = await (await import("playwright-core")).chromium.launch({ executablePath, args: FLAGS });
      try {
        const [page, problems] = [await browser.newPage(), []];
        await page.goto(url);
        await page.fill("#token", "wrong");
        await page.press("#token", "Enter");
        await page.waitForSelector("text=That token was refused");
        await page.goto("about:blank");
        page.on("pageerror", (error) => problems.push(error.message));
        page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
        page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
        await page.goto(link);
        const [carl, ryder] = [await joinAs("Carl"), await joinAs("Ryder", "127.0.0.2")];
        carl.life.spawn();
        await checkMap(page);
        await checkReports(page, kernel, carl);
        await checkSanctions(page, kernel, carl, ryder);
        assert.equal([page.url(), problems, await page.locator("#planted, img[src=x]").count()], [url, [], 0]);
      } finally {
        await browser.close();
      }
    }));
}

test.run();
