import fc from "fast-check";
import { assert, test } from "ganton/test";
import { tempFolder } from "../../support/server-process.ts";
import { saveAmx } from "../amx-file.ts";
import { native, out, packed, ref as refTo } from "../assembler.ts";
import { f, OUT, pawnConsole, pawnMode, ref } from "../console.ts";
import { PATIENT } from "./patient.ts";
import { buffer, cells, packedBuffer, programOf, resultsIn, SAME } from "./printed-calls.ts";

const ALL = 2 ** 31 - 1;

const OWN_WAYS = [
  ["5|[12]", ["format", buffer(), 64, "[%-d]", refTo(12)]],
  ["4|abc", ["format", buffer(), 0, "abc"]],
  ["5|[   ", ["format", buffer(), 5, "[%-14s]", "abcd"]],
  ["1|61203500", ["strformat", cells(1), 2, 1, "a %d", refTo(5)]],
  ["1|1,7,8", ["memcpy", cells(3, [1, 2, 3]), [7, 8], 4, 8, 3]],
  ["1|abcd", ["strins", buffer("ad"), "bc", 1, 0]],
  ["1|aabcbc", ["strins", buffer("abc"), SAME, 1, 64]],
  ["3|bcd", ["strmid", packedBuffer("abcdef"), SAME, 1, 4, 64]],
  ["6|#0V%T", ["uuencode", buffer(), [0x746143], 3, 64]],
  ["11|a%20b%26%E9", ["urlencode", buffer(), "a b&\xe9", 64, 0]],
  ["5|a b%z", ["urldecode", buffer(), packed("a%20b%z"), 64, 0]],
];

test("where open.mp overflows or slips, the library does what the includes say", {
  gamemode: saveAmx(programOf(OWN_WAYS.map(([, call]) => call))),
}, ({ world }) => {
  // A line of uuencoding ends in a line break, which parts the printed line too.
  const results = resultsIn(world.logs.join("\n").replaceAll("\n;", ";"));
  assert.equal(
    [...results.values()],
    OWN_WAYS.map(([expected]) => expected),
  );
});

test("string natives agree with JavaScript's strings, packed or not", pawnMode({ settings: PATIENT }), ({ world }) => {
  const pawn = pawnConsole(world).now;
  const word = fc.string({ unit: fc.constantFrom(..."abAB %\xe9\xff"), maxLength: 12 });
  const place = fc.integer({ min: -2, max: 14 });
  const lower = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const property = fc.property(
    word,
    word,
    place,
    place,
    fc.boolean(),
    fc.boolean(),
    (a, b, from, to, packsA, packsB) => {
      const [one, other] = [packsA ? packed(a).cells : a, packsB ? packed(b).cells : b];
      const start = Math.max(0, from);
      assert.equal(pawn.strlen(one), a.length);
      assert.equal(pawn.strcmp(one, other, true, ALL), Number(lower(a) > lower(b)) - Number(lower(a) < lower(b)));
      assert.equal(pawn.strfind(one, other, false, from), b === "" ? -1 : a.indexOf(b, start));
      assert.equal(pawn.strmid(OUT.text, one, from, to, 256)[1], a.slice(start, Math.max(start, to)));
      assert.equal(pawn.strpack(OUT.text, one, 2)[1], a.slice(0, 7));
      const whole = `${a.padEnd(to)}|${from}|${b}`;
      assert.equal(pawn.format(OUT.text, 16, "%*s|%d|%s", ref(to), one, ref(from), other)[1], whole.slice(0, 15));
    },
  );
  fc.assert(property, { seed: 16, numRuns: 300 });

  assert.equal(
    pawn.format(OUT.text, 256, "%.1f %.20f", ref(f(1e20)), ref(0.5))[1],
    `100000002004087700000.0 0.5${"0".repeat(19)}`,
  );
  assert.equal(pawn.format(OUT.text, 256, "'%q'", [0x127, 65, 0])[1], "'''A'", "a cell whose low byte is a quote");
  const long = "x".repeat(9000);
  assert.equal(
    pawn.format(OUT.array(9100), 9100, "%s%d", packed(long).cells, ref(7))[1].slice(8999, 9002),
    [120, 55, 0],
  );
});

const printing = [
  native("print", "\n---\n \xcf\xf0\xe8\xe2\xe5\xf2 100%d\n"),
  ...[1, 2].map(() => native("format", out("text", 8), 8, "%d and %d", refTo(1))),
];
test("what is printed is in the server's code page, and a slip is logged once with its place", {
  gamemode: saveAmx({ publics: { OnGameModeInit: printing }, debug: true }),
  settings: { encoding: "windows-1251" },
}, ({ world }) => {
  const first = world.logs.indexOf("---");
  assert.equal(world.logs.slice(first, first + 2), ["---", " Привет 100%d"]);
  const warnings = world.logs.filter((line) => line.includes("needs more"));
  assert.equal(warnings, ['The format "%d and %d" needs more arguments than the 1 given at test.pwn:2']);
});

for (const [config, digits] of [
  ["server.cfg", "CD16A1C8BF5792B48142FF6B67C9CB5B"],
  ["config.json", "CD16A1C8BF5792B48142FF6B67C9CB5"],
]) {
  const options = pawnMode({ natives: ["SHA256_PassHash"], folder: tempFolder({ [config]: "" }) });
  test(`a hash is cut as the server with a ${config} cuts it`, options, ({ world }) => {
    assert.is(pawnConsole(world).now.SHA256_PassHash("test", "78sdjs86d2h", OUT.text, 32)[1], digits);
  });
}
