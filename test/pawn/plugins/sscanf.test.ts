// sscanf's specifiers, from a real Pawn script.
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { saveAmx } from "../amx-file.ts";
import { arg, native, out, ref, returns } from "../assembler.ts";
import { asFloat, f, OUT, pawnConsole, pawnMode } from "../console.ts";

const mode = pawnMode({
  settings: { modules: { scripts: { budgetMs: 30_000, deadlineMs: 60_000, maxLogLines: 100_000 } } },
  hears: { sscanf_rank: "s" },
  answers: { sscanf_rank: 7 },
});
const NOBODY = 0xffff;
const CELLMIN = -(2 ** 31);
const cellsOf = (text, size) => Array.from({ length: size }, (_, at) => text.charCodeAt(at) || 0);
/** An argument that is given, where the others are expected. */
const given = (value) => ({ given: typeof value === "string" ? value : [value] });
const outputFor = (value) =>
  value.given ?? (typeof value === "string" ? OUT.text : Array.isArray(value) ? OUT.array(value.length) : OUT.int);

/** Each case is the input, the format, the result, and what each destination then holds. */
function check(pawn, cases) {
  for (const [input, format, result, ...values] of cases) {
    const got = [pawn.now.SSCANF__("a.pwn", 1, input, format, ...values.map(outputFor))].flat();
    assert.equal([input, format, ...got], [input, format, result, ...values.filter((value) => !value.given)]);
  }
}

test("numbers, strings, delimiters and searches are read, and a failure gives its place", mode, ({ world }) => {
  check(pawnConsole(world), [
    ["  12\t-7 +3\r\n", "idi", 0, 12, -7, 3],
    ["12 x", "ii", 2, 12, 0],
    ["12x", "i", 1, 0],
    ["-", "i", 1, 0],
    ["\x01", "s[8]", 1, ""],
    ["4294967297", "i", 0, 1],
    ["ff 0x10 17 0b11 101", "hxobb", 0, 255, 16, 15, 3, 5],
    ["0x1F -010 0b11 09 0", "nnnnn", 0, 31, -8, 3, 9, 0],
    ["1.5 -.25 2e2 3", "ffff", 0, f(1.5), f(-0.25), f(200), f(3)],
    ["nan", "f", 1, 0],
    ["NAN nan_e -infinity INFINITY 2", "ggggg", 0, -1, 2 ** 31 - 1, f(-Infinity), f(Infinity), f(2)],
    ["FALSE 00 true no", "llll", 0, 0, 0, 1, 1],
    ["a \\  \xe9", "ccc", 0, 97, 32, 0xe9],
    ["ab", "c", 1, 0],
    ["#1A2 {102030} 0x10203040 102030", "mmmm", 0, 0x11aa22ff, 0x102030ff, 0x10203040, 0x102030ff],
    ["102030", "?<SSCANF_ARGB=1>?<SSCANF_ALPHA=1>m", 0, 0x01102030],
    ["{123}", "?<ERROR_CODE_IN_RET=1>m", 2 | (1014 << 16), 0],
    ["#123", "?<ERROR_CODE_IN_RET=1>?<SSCANF_COLOUR_FORMS=2>m", 3 | (1001 << 16), 0],
    ["5 to the end ", "is[32]", 0, 5, "to the end "],
    ["one two", "s[32] ", 0, "one"],
    ["one\\ two 3", "s[32]i", 0, "one two", 3],
    ["overflowing 3", "s[5]i", 0, "over", 3],
    ["no length", "ss", 0, "no", "length"],
    ["abcde", "z[8]", 0, [0x61626364, 0x65000000]],
    ["1", "iz", 0, 1, ""],
    ["abcdef", "s[*]", 0, given(4), "abc"],
    ["a b|2, c", "p<|>s[8]p<,>is[8]", 0, "a b", 2, "c"],
    ["1,,3", "p<,>iI(9)i", 0, 1, 9, 3],
    ["1>2", "p<>>ii", 0, 1, 2],
    ["1;2", "p;ii", 0, 1, 2],
    ["[1; 2]", "P<[;]>{s[2]}ii", 0, 1, 2],
    ["1 2 at 3", "i'at'i", 0, 1, 3],
    ["1 2", "i'at'i", 2, 1, 0],
    ["it's 4", "'it\\'s'i", 0, 4],
    ["1 2 3", "{i}i{i}", 0, 2],
    ["x 2", "{i}i", 2, 0],
    ["1 2 ", "ii!", 0, 1, 2],
    ["1 2 3", "ii!", 3, 1, 2],
    ["1", "ii", 0, 1],
    ["1", "i", 0, 1, 0],
  ]);
});

test("defaults, arrays, enums and alternates fill what they should", mode, ({ world }) => {
  const pawn = pawnConsole(world);
  check(pawn, [
    ["1", "I(5)I(-6)F(0.5)H(ff)L(true)C(x)N(0x10)", 0, 1, -6, f(0.5), 255, 1, 120, 16],
    ["", "S(no (why\\))[16]S()[4]", 0, "no (why)", ""],
    ["", "I(*)S(*)[*]", 0, given(8), 8, given("given"), given(4), "giv"],
    ["x", "I(5)", 1, 0],
    ["1 2 3 4", "a<i>[3]i", 0, [1, 2, 3], 4],
    ["1 2", "a<i>[3]", 1, [1, 2, 0]],
    ["9", "A<i>(1, 3)[*]", 0, given(4), [9, 3, 5, 7]],
    ["", "A<f>(1, 1.5)[3]", 0, [f(1), f(1.5), f(2)]],
    ["", "A<l>(false, true)[3]", 0, [0, 1, 1]],
    ["1", "a<a<i>[2]>[2]", 1],
    ["1 2.5 ab c", "e<ifs[3]c>", 0, [1, f(2.5), 97, 98, 0, 99]],
    ["1 2 3", "e<i-i-s[2]{i}i>", 0, [1, 0, 0, 0, 3]],
    ["1 a b,2,3", "e<ip<,>s[*]i>i", 0, given(4), [1, 97, 32, 98, 0, 2], 3],
    ["4", "E<i-is[3]c>(1, a\\,, z)", 0, [4, 0, 97, 44, 0, 122]],
    ["4", "e<ii>", 1, [4, 0]],
    ["", "E<ii>(1)", 1, [1, 0]],
    ["ff", "b|i|h", 0, 3, 0, 0, 255],
    ["b 1|2", "'a'i|'b'p<|>is[*]", 0, 2, 0, 1, given(3), "2"],
    ["x", "i|f", 1, 0, 0, 0],
  ]);
  // Two rows of three cells behind their offsets, the second row first.
  const rows = (input, format) => pawn.now.sscanf(input, format, OUT.array(8, [20, 4]));
  assert.equal(rows("abc d", "a<s[3]>[2]"), [0, [20, 4, ...cellsOf("d", 3), ...cellsOf("ab", 3)]]);
  assert.equal(rows("a", "A<s[3]>(z)[2]"), [0, [20, 4, ...cellsOf("z", 3), ...cellsOf("a", 3)]]);
});

test("users are found by id or name, and custom specifiers call the script", mode, async ({ world }) => {
  const pawn = pawnConsole(world);
  for (const name of ["Carl_Johnson", "Carl", "[G]Carla", "77up"]) await world.join(name);
  const partial = "?<MATCH_NAME_PARTIAL=1>";
  check(pawn, [
    ["2 car carl_ 9 77", "uuruu", 0, 2, 1, 0, NOBODY, 3],
    ["0", "q", 0, NOBODY],
    ["car", "?<MATCH_NAME_FIRST=1>u", 0, 0],
    ["car", "?<CELLMIN_ON_MATCHES=1>u", 0, CELLMIN],
    ["rla rla", `u${partial}u`, 0, NOBODY, 2],
    ["car car", `u[3]${partial}u[3]`, 0, [0, 1, NOBODY], [0, 1, CELLMIN]],
    ["carl".repeat(100), "?<MATCH_NAME_SIMILARITY=0>u", 0, NOBODY],
    ["jonson", "?<MATCH_NAME_SIMILARITY=0.2>u", 0, 0],
    ["", "U(-1)U(5)[2]?<OLD_DEFAULT_NAME=1>U(Carl)", 0, -1, [5, NOBODY], 1],
    ["big boss of all", "k<rank>k<rank>K<rank>(0x10)", 0, 7, 7, 7],
    ["big boss", "k<rank>", 0, 7],
    ["", "K<rank>(0x10)", 0, 16],
  ]);
  assert.equal(
    pawn.heard.take().map(([, text]) => text),
    ["big", "boss", "of all", "big boss"],
  );
  assert.equal([pawn.now.SSCANF_IsConnected(3), pawn.now.SSCANF_IsConnected(4)], [1, 0]);
});

test("options last, errors have codes, and a slip in a format is logged once", mode, ({ world }) => {
  const pawn = pawnConsole(world).now;
  const warnings = () => world.logs.filter((line) => line.includes("sscanf"));
  for (let run = 0; run < 3; run++) pawn.unformat("abcdef", "s[3]", OUT.text);
  assert.equal(warnings().length, 1);
  assert.match(warnings()[0], /"s\[3\]": a string is cut/);
  assert.equal([pawn.SSCANF_GetLastError(), pawn.SSCANF_GetErrorCategory(2)], [2, 7 << 16]);
  for (const name of ["SSCANF_QUIET", "WARNINGS_AS_ERRORS", "ERROR_CODE_IN_RET"]) pawn.SSCANF_Option(name, 1);
  assert.equal(pawn.sscanf("1 abcdef", "is[4]", OUT.int, OUT.text), [2 | (2 << 16), 1, "abc"]);
  assert.equal(pawn.sscanf("", "?<ERROR_CATEGORY_ONLY=1>i", OUT.int), [2 | (4 << 16), 0]);
  assert.equal([pawn.SSCANF_GetLastError(), pawn.SSCANF_GetErrorSpecifier(), warnings().length], [1004, 2, 1]);
  assert.equal([pawn.SSCANF_Option("ERROR_CATEGORY_ONLY"), pawn.SSCANF_Option("SSCANF_ALPHA")], [0, 255]);
  assert.equal([pawn.SSCANF_Version(), pawn.SSCANF_Version(OUT.text, 16)[1]], [0x21501, "2.15.1"]);
  assert.equal(pawn.SSCANF_Levenshtein("kitten", "sitting"), 3);
  assert.equal(asFloat(pawn.SSCANF_TextSimilarity("nrg", "NRG-500")), Math.fround(0.4));
  assert.equal([pawn.SSCANF_TextSimilarity("a", "ab"), pawn.SSCANF_GetLastError()], [0, 1007]);
});

test("no format throws or writes past what it declares, and printed values are read back", mode, ({ world }) => {
  const pawn = pawnConsole(world).now;
  const pieces = [..."iIfFsSzZaAeEuUkKpPcClm<>(){}'|!?-%\\ ,", "[3]", "[0]", "[", "<i>", "<rank>", "(1)", "<ii>"];
  const textOf = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 8 }).map((list) => list.join(""));
  const anyFormat = fc.property(textOf([..."1a ,\\.-", "Carl"]), textOf(pieces), (input, format) => {
    const [result, ...arrays] = pawn.sscanf(input, format, OUT.array(300), OUT.array(300));
    return result !== undefined && arrays.every((cells) => cells.slice(256).every((cell) => cell === 0));
  });
  fc.assert(anyFormat, { seed: 1, numRuns: 1500 });
  const roundTrip = fc.property(fc.integer(), fc.float({ noNaN: true, noDefaultInfinity: true }), (whole, real) => {
    const got = pawn.sscanf(`${whole}|${real}|${(whole >>> 0).toString(16)}`, "p<|>ifx", OUT.int, OUT.float, OUT.int);
    return got[0] === 0 && got[1] === whole && got[2] === real && got[3] === whole;
  });
  fc.assert(roundTrip, { seed: 1, numRuns: 200 });
});

const reckless = saveAmx({
  publics: {
    OnPlayerConnect: [native("sscanf", "", "A<i>(1)[*]", ref(2 ** 28), out("few", 4)), returns(arg(0))],
  },
});
test("a length beyond the script's memory ends the callback", { gamemode: reckless }, async ({ world }) => {
  await world.join("Carl");
  assert.match(world.takeErrors().join(), /outside the script.s memory/);
});
