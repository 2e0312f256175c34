import { assert, test } from "ganton/test";
import { parseArtConfig } from "../../src/formats/models/artconfig.ts";

const skin = { kind: "skin", id: 20001, base: 305, dff: "a.dff", txd: "a.txd" };
const call = 'AddCharModel(305, 20001, "a.dff", "a.txd")';

test("a call reads the same however it is typed", () => {
  for (const text of [
    `${call};`,
    `\t  ${call} ;  // the guard's "new" skin`,
    `${call}, # note`,
    'addcharmodel (305,20001,"a.dff","a.txd")',
    "AddCharModel(0x131, +20001, 'a.dff', ‘a.txd’);",
    "AddCharModel(305,\u00a0020001, “a.dff”, “ a.txd”);\u200b",
    'AddCharModel(305, /* id */ 20001,\n  "a.dff", // model\n  "a.txd");',
    `${call};\n// ${call};\n# ${call}\n; ${call}\n-- ${call}\n/*\n${call};\n*/\n\ufeff`,
  ])
    assert.equal(parseArtConfig(text), [{ line: 1, model: skin }], text);
});

test("objects, two on a line, and names that hold the marks of the syntax", () => {
  const text = `\nAddSimpleModel(−1, 19379, - 2000, "a, b (1).dff", "x//#1's.txd");AddSimpleModelTimed(5,1,-2001,"s\\n.dff","n.txd",20,06)`;
  const object = { kind: "object", id: -2000, base: 19379, virtualWorld: -1, dff: "a, b (1).dff", txd: "x//#1's.txd" };
  const timed = { id: -2001, base: 1, virtualWorld: 5, dff: "s\\n.dff", txd: "n.txd", hours: { on: 20, off: 6 } };
  assert.equal(parseArtConfig(text), [
    { line: 2, model: object },
    { line: 2, model: { ...object, ...timed } },
  ]);
});

test("a faulty line is named with its cause, and costs no other", () => {
  for (const [text, fault] of [
    ['AddCharModel(305, "a.dff", "a.txd");', /takes 4 arguments \(baseid, newid, dff, txd\), not 3/],
    ['AddCharModel(, 305, 20001, "a.dff", "a.txd");', /not 5/],
    ['AddCharModel(305, GUARD, "a.dff", "a.txd");', /newid must be a whole number, not GUARD/],
    ['AddCharModel(305, 20001, a.dff, "a.txd");', /dff must be a file's name in quotes, not a\.dff/],
    ['AddCharModle(305, 20001, "a.dff", "a.txd");', /did you mean AddCharModel/],
    ['AddCharModel(305, 20001, "a.dff", "a.txd"', /neither a whole call nor a comment/],
    ['AddCharModel(305, 20001, "a.dff, "a.txd");', /neither/],
    [`old: ${call}`, /neither/],
    ["Police skins", /neither/],
  ]) {
    const [first, ...rest] = parseArtConfig(`/* a\nb */\n${text}\n${call}`);
    assert.match(first.fault, fault);
    assert.equal([first.line, rest], [3, [{ line: 4, model: skin }]], text);
  }
});
