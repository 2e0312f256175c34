// Where the web's globals differ from Node's on purpose: they are lazy, repeatable and bounded.
import { join } from "node:path";
import { assert, test } from "ganton/test";
import { checkProject } from "../../../src/cli/check.ts";
import { replay } from "../../../src/server/replay.ts";
import { runInWorld } from "../../../src/testing/test.ts";
import { samplesOf } from "../../support/doc-samples.ts";
import { tempFolder } from "../../support/server-process.ts";

const scripts = (options) => ({ modules: { scripts: { budgetMs: 5000, ...options } } });
const OWN_NAMES = `import { fetch, on } from "ganton/sdk";
declare global { var performance: { laps: number }; }
class URL { constructor(readonly port: number) {} }
const Intl = 5;
globalThis.performance = { laps: 3 };
on("OnPlayerText", (player) => player.message([new URL(1).port, Intl, performance.laps, fetch.name].join()));`;
const CHANCE_AND_TIME = `import { on } from "ganton/sdk";
on("OnPlayerText", async (player) => {
  const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 128 }, true, ["encrypt"]);
  player.message([crypto.randomUUID(), (await crypto.subtle.exportKey("jwk", key)).k, performance.now()].join());
  player.message([new Intl.DateTimeFormat("zz", { timeStyle: "long" }).format(), new Date(0).getHours(), 1e3.toLocaleString()].join());
});`;

test("a global is compiled on its first use, and a script may have its own", { source: OWN_NAMES }, async ({
  world,
}) => {
  const carl = await world.join("Carl");
  await carl.chat("go");
  assert.match(carl.messages.at(-1), /^1,5,3,fetch/);
  const isLazy = () => ["URL", "Intl"].map((name) => "get" in Object.getOwnPropertyDescriptor(globalThis, name));
  assert.equal(await world.evaluate(isLazy), [true, true]);
  assert.is(await world.evaluate(() => new URL("http://a").href), "http://a/");
  assert.equal(await world.evaluate(isLazy), [false, true]);
  assert.ok(await world.evaluate((_, player) => structuredClone({ player }).player === player, carl));
});

test("`ganton check` knows what there is, and lets a script declare a name itself", { source: "" }, async () => {
  const problemsOf = (source) => {
    const folder = tempFolder({ "game.ts": source });
    return checkProject({ folder, modules: [], settings: { gamemode: join(folder, "game.ts") } });
  };
  assert.equal(await problemsOf(OWN_NAMES), []);
  const problems = await problemsOf(`${samplesOf("packages.md").join("\n")}
    using stack = new DisposableStack();
    const link: URL = new URL("http://a");
    (await fetch(link, { signal: AbortSignal.timeout(5), body: link.searchParams })).body;
    new ReadableStream();`);
  assert.equal(
    problems.map((problem) => /'(\w+)'/.exec(problem)[1]),
    ["body", "ReadableStream"],
  );
});

test("chance, time, locale and zone come from the seed and the settings, and replay", { source: "" }, async () => {
  const folder = tempFolder({ "game.ts": CHANCE_AND_TIME });
  const file = join(folder, "run.journal");
  const run = async (seed, modules = {}) => {
    let messages;
    await runInWorld({ gamemode: "game.ts", seed, settings: { modules } }, file, async ({ world }) => {
      const carl = await world.join("Carl");
      await carl.chat("go");
      messages = carl.messages.slice(-2);
    });
    return messages;
  };
  const first = await run(1);
  const { TZ = "UTC" } = process.env;
  process.env.TZ = "America/Lima";
  try {
    assert.equal(await run(1, { journal: { record: true, file } }), first);
    assert.is((await replay(file)).difference, undefined);
  } finally {
    process.env.TZ = TZ;
  }
  assert.match(first[1], /M UTC,0,1,000$/);
  const other = await run(2, { scripts: { locale: "de", timeZone: "Asia/Kolkata" } });
  assert.is.not(other[0].slice(0, 36), first[0].slice(0, 36));
  assert.match(other[1], /:\d\d GMT\+5:30,5,1\.000$/);
  assert.match(await run(1, { scripts: { timeZone: "Mars" } }).catch(String), 'such as "Europe/Kyiv", not "Mars"');
});

test("what would hold the host up is refused", { source: "", settings: scripts() }, async ({ world }) => {
  const refusals = await world.evaluate(async () => {
    const { subtle } = crypto;
    const { internal } = globalThis.__ganton;
    const han = String.fromCharCode(...Array.from({ length: 20_000 }, (_, index) => 0x4e00 + index));
    const password = await subtle.importKey("raw", new Uint8Array(1), "PBKDF2", false, ["deriveBits"]);
    const stretch = { name: "PBKDF2", salt: new Uint8Array(1), hash: "SHA-1" };
    const rsa = { name: "RSA-PSS", hash: "SHA-1", modulusLength: 1024, publicExponent: Uint8Array.of(1, 0, 1) };
    const direct = (...args) => internal.intl(...args)[2];
    const attempts = [
      ...["http://", "http:", " http:\\\\", "http:/\t/", "blob:http://"].map((start) => () => new URL(start + han)),
      () => new URL(`//${han}`, "http://a"),
      () => Object.assign(new URL("http://a"), { host: `/${han}` }),
      () => new URLSearchParams("a&".repeat(2e5)),
      () => new TextEncoder().encode("x".repeat(5e6)),
      () => `a${"\u0301\u0316".repeat(5e4)}`.localeCompare("a"),
      () => new Intl.Segmenter().segment("x".repeat(1e5)),
      () => new Intl.ListFormat().format(new Array(1e4).fill("x")),
      () => new Intl.NumberFormat().format("9".repeat(1e5)),
      () => new Intl.Collator(new Array(1e4).fill("ru")),
      () => direct('["Collator",{"length":1e9},{}]', "check"),
      () => direct('["constructor",[],{}]', "check"),
      () => direct('["Collator",[],{}]', "constructor"),
      () => direct('["DateTimeFormat",[],{}]', "format"),
      () => internal.webPart("../../../package.json"),
      () => internal.randomBytes(1e9),
      () => internal.decodeText({ length: 1e9 }, "utf-8", false, false, false),
      () => internal.subtle("constructor", []),
      () => subtle.deriveBits({ ...stretch, iterations: ["4000000000"] }, password, 8),
      () => subtle.deriveBits({ ...stretch, iterations: 1e6 }, password, 8000),
      () => subtle.generateKey({ ...rsa, modulusLength: 16_384 }, true, ["sign"]),
      () => subtle.generateKey({ ...rsa, publicExponent: Uint8Array.of(2) }, true, ["sign"]),
      () => subtle.generateKey({ name: "HMAC", hash: "SHA-1", length: 2 ** 31 }, true, ["sign"]),
      () => Promise.all(Array.from({ length: 1100 }, () => subtle.digest("SHA-1", stretch.salt))),
    ];
    const outcomes = [];
    for (const attempt of attempts) outcomes.push(await (async () => attempt())().then(String, String));
    return [...outcomes, new Intl.NumberFormat("en", { maximumSignificantDigits: 1 }).format("1e-99999999")];
  });
  const expected = [
    ...new Array(7).fill("host is too long"),
    ...["query is too long", "larger than", "combining marks", "segment is too long", "list is too long"],
    ...["argument is too long", "recipe must be", "not iterable", "no Intl.constructor", "has no constructor"],
    ...["Invalid time value", "there is no", "count must be", "must be a Uint8Array", "method must be"],
    ...["iterations may be", "length may be 1024", "modulusLength may be", "publicExponent must", "length may be"],
    ...["1024 calls are waiting", /^0$/],
  ];
  assert.is(refusals.length, expected.length);
  for (const [index, words] of expected.entries()) assert.match(refusals[index], words, `${index}: ${refusals[index]}`);
});

test("an endless loop over the natives costs one callback, and a listener's error is logged", {
  source: `import { on } from "ganton/sdk";
on("OnPlayerText", (_, text) => {
  const target = new EventTarget();
  target.addEventListener("x", () => { throw new Error("from a listener"); });
  if (text === "event") target.dispatchEvent(new Event("x"));
  if (text === "intl") for (let id = 0; ; id++) try { new Intl.DateTimeFormat("en-x-" + id).format(); } catch {}
  if (text === "random") for (;;) crypto.getRandomValues(new Uint8Array(65536));
});`,
}, async ({ world }) => {
  const carl = await world.join("Carl");
  for (const [text, complaint] of [
    ["event", "from a listener at game.ts:4:"],
    ["intl", "ran over its budget"],
    ["random", "ran over its budget"],
  ]) {
    await carl.chat(text);
    assert.match(world.takeErrors().join(), complaint);
    await world.advance(11_000);
  }
  assert.is(await world.evaluate(() => (1e3).toLocaleString("de")), "1.000");
});

test(
  "the log shows what a URL and headers hold",
  {
    source: 'console.log(new URL("http://a"), new Headers({ b: "c" }), new Map([[1, 2]]));',
  },
  ({ world }) => assert.match(world.logs.join(), 'URL(http://a/) Headers { "b" => "c" } Map { 1 => 2 }'),
);

test("a DisposableStack releases in reverse, and keeps every error", { source: "" }, async ({ world }) => {
  const outcome = await world.evaluate(async () => {
    const log = [];
    const stack = new AsyncDisposableStack();
    stack.use(new DisposableStack()).adopt("inner", (name) => log.push(name));
    for (const name of ["a", "b"]) stack.defer(() => log.push(name) && Promise.reject(name));
    const failure = await stack
      .move()
      .disposeAsync()
      .catch((error) => error);
    return [log, stack.disposed, failure instanceof SuppressedError, failure.error, failure.suppressed];
  });
  assert.equal(outcome, [["b", "a", "inner"], true, true, "a", "b"]);
});

test("packages.md: the receipt", { source: samplesOf("packages.md")[0], settings: scripts() }, async ({ world }) => {
  const carl = await world.join("Carl");
  await carl.command("/receipt");
  assert.match(carl.messages.join("\n"), /^\d+ .+ \d{4}.+: 0 .+\nhttps:\/\/example.com\/receipts\/[\da-f-]{36}$/);
});
