// The three regex plugins, and their matcher against JavaScript's.
import fc from "fast-check";
import { assert, test } from "ganton/test";
import { groupOf, Matcher } from "../../../src/script/pawn/plugins/regex/matcher.ts";
import { compile } from "../../../src/script/pawn/plugins/regex/program.ts";
import { OUT, pawnConsole, pawnMode } from "../console.ts";

const settings = { modules: { scripts: { budgetMs: 30_000, deadlineMs: 60_000 } } };
const importing = (names) => pawnMode({ settings, natives: names.split(" ") });

function search(source, text, modes = "") {
  const marks = new Matcher(compile(source, modes), text, {}, () => {}).find();
  return marks && [marks[0], groupOf(text, marks, 0)];
}

test("random expressions match what JavaScript's match", () => {
  const atom = fc.constantFrom("a", "b", "A", ".", "[ab]", "[^a]", "\\w", "\\S", " ", "[\\d-b]");
  const repeat = fc.constantFrom("", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}", "{2,}");
  // Each repeated part takes a character: engines differ on repeats of nothing.
  const { expression } = fc.letrec((tie) => ({
    expression: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
    piece: fc.oneof(
      { maxDepth: 2 },
      fc.tuple(atom, repeat).map((parts) => parts.join("")),
      fc.constantFrom("^", "$", "\\b", "\\B"),
      fc.tuple(atom, tie("expression"), atom, repeat).map(([a, b, c, count]) => `(${a}${b}|${c})${count}`),
      fc
        .tuple(fc.constantFrom("=", "!", "<=", "<!", ":"), tie("expression"))
        .map(([kind, body]) => `(?${kind}${body})`),
    ),
  }));
  const texts = fc.string({ unit: fc.constantFrom(..."abA1 \n"), maxLength: 10 });
  const agrees = fc.property(expression, texts, fc.constantFrom("", "i", "ms"), (source, text, modes) => {
    const match = new RegExp(source, modes).exec(text);
    assert.equal(search(source, text, modes), match ? [match.index, match[0]] : undefined);
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

test("Perl's additions work, and a slip is refused with its place", () => {
  assert.equal(
    [search("a++a", "aaa"), search("(?>a|ab)c", "abc"), search("a{1,2}+b", "aaab")],
    [undefined, undefined, [1, "aab"]],
  );
  assert.equal(
    [search("(?i)(ab)\\1", "xabAB"), search("[[:digit:]\xe0-\xff]+", "a1\xe9")],
    [
      [1, "abAB"],
      [1, "1\xe9"],
    ],
  );
  assert.equal(
    [search("(a*)*b", "aab"), search("(a*)*\\1b", "aab")],
    [
      [0, "aab"],
      [0, "aab"],
    ],
  );
  for (const source of ["(a", "a)", "[a", "*a", "a{2,1}", "[b-a]", "\\", "\\p{L}", "(".repeat(500)]) {
    assert.throws(() => compile(source, ""), /at character \d+/);
  }
  assert.throws(() => compile("((a{999}){999}){999}", ""), /too large/);
});

test(
  "Fro1sha's regex matches whole texts, and no text stalls it",
  importing("regex_build regex_match regex_match_exid regex_search regex_replace regex_delete regex_isvalid"),
  ({ world }) => {
    const pawn = pawnConsole(world).now;
    const name = pawn.regex_build("[A-Z][a-z]{2,9}+_[A-Z][a-z]{2,9}");
    const verdicts = ["Carl_Johnson", "Carl_Johnson1", ""].map((text) => pawn.regex_match_exid(text, name));
    assert.equal([...verdicts, pawn.regex_search("a 12", "\\d+"), pawn.regex_build("(")], [1, 0, 0, 1, 0]);
    assert.equal(pawn.regex_replace("a=1 b=2", "(\\w)=(\\d)", "$2\\1", OUT.text, 5), [1, "1a 2"]);
    assert.equal([pawn.regex_delete(name), pawn.regex_isvalid(name), pawn.regex_match_exid("x", name)], [1, 0, 0]);

    const long = "a".repeat(144);
    assert.equal([pawn.regex_match(`${long}!`, "(a+)+"), pawn.regex_match(`${long}!`, "(a|aa)+b|a*!")], [0, 1]);
    assert.not.match(world.logs.join(), "steps");
    assert.equal(pawn.regex_match(`${long}!`, "(a*)*(a*)*(a*)*\\1\\2\\3"), 0);
    assert.match(world.logs.join(), "regex_match did nothing: the expression takes more than 500000 steps");
  },
);

test(
  "Koala's regex gives lengths and places",
  importing("regex_exbuild regex_exmatch regex_exsearch regex_set regex_match regex_replace regex_syntax"),
  ({ world }) => {
    const pawn = pawnConsole(world).now;
    const id = pawn.regex_exbuild("\\d+");
    assert.equal(
      [id, pawn.regex_exmatch("12a", id), pawn.regex_match("a1", "\\d"), pawn.regex_exbuild("[")],
      [0, 2, -1, -1],
    );
    assert.equal(pawn.regex_exsearch("ab123", id, OUT.int, OUT.int), [1, 2, 4]);
    assert.equal(pawn.regex_exsearch("ab", id, OUT.int, OUT.int), [1, -1, -1]);
    assert.equal(pawn.regex_replace(OUT.array(4, [97, 49, 50, 98]), "\\d+", "-"), [1, [97, 45, 98, 0]]);
    pawn.regex_syntax(8);
    assert.equal(
      [pawn.regex_set("\\(a\\)\\{2\\}+", id), pawn.regex_exmatch("aa+", id), pawn.regex_set("a", 9)],
      [1, 3, -1],
    );
  },
);

const NEW_NAMES = "Regex_New Regex_Delete Regex_Check Regex_Match Regex_Search Regex_Replace Match_GetGroup Match_Free";
const OLD_NAMES = NEW_NAMES.toLowerCase().replace("getgroup", "get_group");

for (const names of [NEW_NAMES, OLD_NAMES]) {
  test(`Pawn.Regex gives groups and obeys its flags, with ${names.split(" ")[0]}`, importing(names), ({ world }) => {
    const [make, remove, check, match, find, replace, group, free] = names
      .split(" ")
      .map((name) => pawnConsole(world).now[name]);
    const pair = make("^(\\w+)=(\\d+)?", 1, 0);
    assert.equal([check("a=1", pair, 1), check("a=1 ", pair, 1), check("a=1", pair, 2)], [1, 0, 0]);
    const [, result] = match("key=", pair, OUT.int, 1);
    const groups = [1, 2, 3].map((number) => group(result, number, OUT.text, OUT.int, 3));
    assert.equal(groups, [
      [1, "ke", 3],
      [1, "", 0],
      [0, "", 0],
    ]);
    assert.equal([free(OUT.array(1, [result])), group(result, 0, OUT.text, OUT.int, 9)[0]], [[1, [0]], 0]);

    const word = make("o+", 2, 0);
    assert.equal(find("foo bOOt", word, OUT.int, OUT.int, 3, 1)[2], 2);
    const replacing = (format, flags) => replace("foo bOt", word, format, OUT.text, flags, 99)[1];
    const results = [
      replacing("<$&$$>", 1),
      replacing("&\\&", 1 << 9),
      replacing("$`", 1 << 10),
      replacing("", 1 << 11),
    ];
    assert.equal(results, ["f<oo$> b<O$>t", "foo& bO&t", "ffoo b", "f bOt"]);
    assert.equal(replace("ab", make("x*", 1, 0), "-", OUT.text, 1, 99), [1, "-a-b-"]);
    assert.equal([remove(OUT.array(1, [word])), check("o", word, 1)], [[1, [0]], 0]);
  });
}
