import { join } from "node:path";
import iconv from "iconv-lite";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { readSampBan } from "../../src/formats/bans/old-bans.ts";
import { readLegacyBans } from "../../src/formats/server-config/legacy-text.ts";
import { readMigrations } from "../../src/formats/sql/migration-files.ts";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { readSource } from "../../src/formats/text/text-file.ts";
import { bundleScript } from "../../src/script/javascript/bundler.ts";
import { readMap } from "../../src/script/javascript/map-imports.ts";
import { runCommand, tempFolder } from "../support/server-process.ts";

const test = suite("files that are not Unicode");
const fileOf = (bytes) => join(tempFolder({ file: bytes }), "file");
const withStrayByte = (text) => Buffer.from(Buffer.from(text).toString("latin1").replace("?", "\xeb"), "latin1");
const mapWith = (comment, text) =>
  `// ${comment}\nsign = CreateObject(980, 1, 2, 3, 0, 0, 0);\nSetObjectMaterialText(sign, "${text}");`;
const signOf = async (bytes, encoding) => (await readMap(fileOf(bytes), encoding)).objects[0].materials[0].text;
const FOREIGN = [
  ["windows-1251", "Её магазин"],
  ["gbk", "武器商店 猫"],
  ["shift_jis", "ショップ表"],
  ["cp949", "무기 상점"],
  ["windows-874", "ร้านค้า"],
];

async function buildErrorOf(files) {
  const request = { path: tempFolder(files), apiNames: ["removeBuilding", "WorldObject"], hiddenPaths: [] };
  return (await bundleScript({ ...request, encoding: "windows-1252" })).error;
}

test("a map's text is read in the server's code page", async () => {
  const western = ["Promoção à €5", "»»» Café «««", "Größe ¯¯¯¯"].map((text) => ["windows-1252", text]);
  for (const [encoding, text] of [...FOREIGN, ...western, ["windows-1250", "Żółć"]]) {
    assert.is(await signOf(iconv.encode(mapWith(text, text), encoding), encoding), text);
  }
});

test("a map's text in another code page is refused with its line and the fix", async () => {
  for (const [encoding, text] of FOREIGN) {
    const files = { "index.ts": 'import "./a.Pwn";', "a.Pwn": iconv.encode(mapWith(text, text), encoding) };
    assert.match(await buildErrorOf(files), /a\.Pwn:3:1: this text is neither UTF-8 nor windows-1252.*set `encoding`/);
  }
});

test("a map's comments may be in any code page", async () => {
  assert.is(await signOf(iconv.encode(mapWith("Магазин", "Shop"), "win1251"), "windows-1252"), "Shop");
});

test("a stray byte among UTF-8 is refused with its line, whatever the server's code page", () => {
  for (const [encoding, text] of [...FOREIGN, ["windows-1252", "Café"]]) {
    const file = fileOf(withStrayByte(`${text}\r\n\r\nZo?\r\n`));
    assert.throws(() => readSource(file, codePageOf(encoding), "a"), /^a:3: this line has bytes that are not UTF-8/);
  }
});

test("a line of UTF-8 that was pasted into a file in a code page is refused", () => {
  const file = fileOf(Buffer.concat([iconv.encode("Оружейный магазин\n", "win1251"), Buffer.from("Вход")]));
  assert.throws(() => readSource(file, codePageOf("windows-1251"), "a"), /^a:2: this line is UTF-8, while other/);
});

test("bytes that the code page lacks, and torn UTF-16, are refused with their line", () => {
  const gbk = codePageOf("gbk");
  assert.throws(() => readSource(fileOf(Buffer.from("a\ncaf\xe9\n", "latin1")), gbk, "a"), /^a:2: .* nor gbk/);
  const torn = Buffer.from("\ufeffone\ntwo", "utf16le").subarray(0, -1);
  assert.throws(() => readSource(fileOf(torn), gbk, "a"), /^a:2: this line of UTF-16 is damaged/);
});

test("sources, JSON, migrations and tests are held to the same", async () => {
  const russian = (text) => iconv.encode(text, "win1251");
  assert.match(await buildErrorOf({ "index.ts": russian('\nconsole.log("Привет");') }), /index\.ts:2:1: this text/);
  const shops = { "index.ts": 'import "./shops.JSON";', "shops.JSON": withStrayByte('["Café",\n"Zo?"]') };
  assert.match(await buildErrorOf(shops), /shops\.JSON:2:1: this line has bytes/);
  const folder = tempFolder({ "migrations/1.sql": russian("\ninsert into a values ('Привет');") });
  assert.match(readMigrations(folder, "sqlite", "windows-1251")[0].sql, "'Привет'");
  assert.throws(() => readMigrations(folder, "sqlite", "windows-1252"), /^migrations\/1\.sql:2: this text/);
  const { output, status } = await runCommand(["test"], { files: { "a.test.ts": russian('\n"Привет";') } });
  assert.match(output, /a\.test\.ts:2: this line is not UTF-8. Save the file as UTF-8\n/);
  assert.is(status, 1);
});

test("a migration with no statement yet is left for later", () => {
  const folder = tempFolder({ "migrations/1.sql": "select 1;", "migrations/2.sql": "-- to do\n" });
  assert.equal(
    readMigrations(folder, "sqlite", "windows-1252").map(({ name }) => name),
    ["1.sql"],
  );
});

test("old bans keep their UTF-8 beside a stray byte, and a guess at their code page is made known", () => {
  const mixed = readLegacyBans(fileOf(withStrayByte("1.2.3.4 [31/12/24\u00a0| 23:59:59] Carl – café Zo?")), undefined);
  const [{ name, reason }] = readSampBan(mixed.text, "samp.ban").bans;
  assert.equal([name, reason], ["Carl", "café Zoë"]);
  const russian = fileOf(iconv.encode("1.2.3.4 Carl - читер", "win1251"));
  assert.equal(readLegacyBans(russian, undefined), { text: "1.2.3.4 Carl - читер", guess: "windows-1251" });
  assert.is(readLegacyBans(russian, "windows-1251").guess, undefined);
});

test.run();
