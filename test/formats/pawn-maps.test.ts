import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { ownersFile, parsePawn } from "./maps.ts";

const test = suite("Pawn maps");
const read = (name) => parsePawn(ownersFile(name));
const put = (x, more = "") => `CreateDynamicObject(980, ${x}, 2.0, 3.0, 0.0, 0.0, 0.0${more});`;
const xsOf = (text) => parsePawn(text).objects.map(({ position }) => position.x);
const linesOf = ({ warnings }) => warnings.map(({ line }) => line);

test("what editors write is read", () => {
  const first = (name) => read(name).objects[0];
  assert.equal(Object.keys(first("editor-variables.pwn")), ["model", "position", "rotation", "drawDistance"]);
  assert.is(first("define.pwn").drawDistance, 45);
  assert.equal(
    [first("named-argument.pwn").streamDistance, first("named-argument.pwn").virtualWorld],
    [650, undefined],
  );
  assert.is(first("arithmetic.pwn").position.z, 795.5);
  assert.is(first("nested-call.pwn").materials[0].texture, "brick");
  assert.is(first("text-escapes.pwn").materials[0].text, "Gate A");
  assert.is(first("odd-material.pwn").materials[0].model, -1);
});

test("ColAndreas's objects are loaded, and take their own materials", () => {
  assert.is(read("wrapper-dropped.pwn").objects.length, 3);
  const [gate, wall] = read("material-on-wrong-object.pwn").objects;
  assert.equal([gate.materials, wall.materials[0].txd], [undefined, "walls"]);
});

test("a material never lands on the object before one that is skipped", () => {
  for (const other of [put("nowhere"), put("1 2"), "Mine(1, 1.0, 2.0, 3.0, 0.0, 0.0, 0.0);"]) {
    const map = parsePawn(`t = ${put(1)}\nt = ${other}\nSetDynamicObjectMaterial(t, 0, 1, "a", "b");`);
    assert.equal([map.objects.length, map.objects[0].materials, linesOf(map)], [1, undefined, [2, 3]]);
  }
});

test("an object that a vehicle carries is left out, and one that is moved as it is made stands there", () => {
  const map = parsePawn(`public A() { a = ${put(0)} b = ${put(1)} SetDynamicObjectPos(b, 7.0, 0.0, 0.0);
    AttachDynamicObjectToVehicle(a, car, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0); }
    public B() { SetDynamicObjectPos(b, 9.0, 0.0, 0.0); MoveDynamicObject(b, 8.0, 0.0, 0.0, 1.0); }`);
  assert.equal([map.objects.map(({ position }) => position.x), linesOf(map)], [[7], [2]]);
  assert.equal(map.skipped, { AttachDynamicObjectToVehicle: 1, SetDynamicObjectPos: 1, MoveDynamicObject: 1 });
});

test("what a skipped object carries is counted with it", () => {
  const attach = (kind, ids) => `AttachDynamicObjectTo${kind}(${ids}, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);`;
  const code = `a = ${put(0)} b = ${put(1)} ${put(2)} ${attach("Object", "b, a")} ${attach("Vehicle", "a, car")}`;
  assert.equal([xsOf(code), parsePawn(code).skipped], [[2], { AttachDynamicObjectToVehicle: 2 }]);
});

test("values are worked out as Pawn does", () => {
  const values = { "7 / 2": 3, "-7 / 2": -4, "7.0 / 2": 3.5, "-7 % 3": 2, "2 + 3 * (4 - 1)": 11, "1 | 2 == 3": 1 };
  const more = {
    "Float:(1 ? 2.5 : 3.5)": 2.5,
    "0xFFFFFFFF": -1,
    "'A'": 65,
    "1_000": 1000,
    "floatsin(90.0, degrees)": 1,
  };
  for (const [code, x] of Object.entries({ ...values, ...more })) assert.equal(xsOf(put(code)), [x], code);
  const sign = `#define RED "{FF0000}"\nSetDynamicObjectMaterialText(${put(1).slice(0, -1)}, 0, ""RED"Caf\\233;\\x21 \\\n  ok");`;
  assert.is(parsePawn(sign).objects[0].materials[0].text, "{FF0000}Café! ok");
});

test("macros, variables, loops, tables and the file's own functions are followed", () => {
  const cases = [
    [`#define Put(%0) ${put("%0 * 2")}\n#define Add CreateObject\nPut(1 + 2)\nAdd(1, 9, 0, 0, 0, 0, 0);`, [5, 9]],
    [`new Float:x = 1.5; ${put("x")} x += 2; ${put("x")}`, [1.5, 3.5]],
    [
      `main() { for (new i; i < 9; i++) { printf("%d", i); if (i == 1) continue; if (i > 3) break; ${put("i")} } }`,
      [0, 2, 3],
    ],
    [`main() { new i = 2; while (i--) ${put("i")} do ${put(7)} while (i > 0); }`, [1, 0, 7]],
    [
      `enum E { M, Float:X }; new T[][E] = { {1, 4.0}, {2, 6.0} }; for (new i; i < sizeof T; i++) ${put("T[i][X]")}`,
      [4, 6],
    ],
    [`main() { Wall(1.0); Wall(.x = 2.0, .by = 5); } stock Wall(Float:x, by = 1) return ${put("x + by")}`, [2, 7]],
    [`Kind(k) { switch (k) { case 0, 2..3: ${put("k")} default: ${put(-1)} } } main() { Kind(3); Kind(1); }`, [3, -1]],
    [`A() { for (new i; i < 3; i++) { ${put("i")} return 1; } } B() { ${put(8)} }`, [0, 8]],
    [`[12/03 10:15] Carl saved: ${put(4)}`, [4]],
    [`#if 0\n${put(1)}\n#elseif 1\n${put(2)}\n#else\n${put(3)}\n#endif`, [2]],
    [`#if defined STREAMER\n${put(1)}\n#else\n${put(2)}\n#endif`, [1]],
    [
      `#if defined _town\n#endinput\n#endif\nHere's my new map, for all:\n${put(1)}\nEnjoy :)\n${put(2).slice(0, -1)}`,
      [1, 2],
    ],
  ];
  for (const [code, xs] of cases) assert.equal(xsOf(code), xs, code);
});

test("each world and interior in a list gets the object, and a removal for each player counts once", () => {
  const { objects, removals } =
    parsePawn(`CreateDynamicObjectEx(1, 0, 0, 0, 0, 0, 0, .worlds = {1, 2}, .interiors = {5});
    Remove(p) { RemoveBuildingForPlayer(p, 700, 1.0, 2.0, 3.0, 0.25); } main() { for (new p; p < 50; p++) Remove(p); }`);
  assert.equal(
    [objects.map(({ virtualWorld, interior }) => `${virtualWorld} ${interior}`), removals.length],
    [["1 5", "2 5"], 1],
  );
});

test("what only a running server would know is skipped with its line, never guessed", () => {
  const unknowns = [
    `new Float:x; GetPlayerPos(p, x, y, z); ${put("x")}`,
    `new x = 1; if (IsAdmin(p)) x = 2; ${put("x")}`,
    `for (new i = 0; i < count; i++) ${put("i")}`,
    put(1, ", -1, -1, playerid"),
    '#include "more.pwn"',
  ];
  for (const code of unknowns) {
    const map = parsePawn(`main() { ${put(5)}\n${code}\n}`);
    assert.equal([map.objects.length, new Set(linesOf(map))], [1, new Set([2])], code);
  }
  const search = parsePawn(`for (new i; i < 500; i++) if (IsFree(i)) { ${put(1)} break; }`);
  assert.equal([search.objects.length, search.skipped], [1, { for: 1 }]);
});

test("code without end is given up", () => {
  assert.is(parsePawn(`${put(1)}\nfor (;;) { continue; ${put(1)} }`).skipped.for, 1);
  const doubling = Array.from({ length: 40 }, (_, level) => `#define M${level} M${level + 1} M${level + 1}\n`);
  assert.throws(() => parsePawn(`${doubling.join("")}M0`), /expand without end/);
  assert.throws(() => parsePawn(put("(".repeat(50_000))), /nested too deeply/);
});

test("whatever stands between them, every object is loaded or counted", () => {
  const words = "if else for while do switch case new stock return enum x Foo 1 = , ; : ? ( ) { } [ ] \" ' \n".split(
    " ",
  );
  const noise = fc.oneof(
    fc.array(fc.constantFrom(...words), { maxLength: 6 }).map((tokens) => tokens.join(" ")),
    fc.constantFrom("#if 0", "#if X", "#else", "#endif", "#endinput"),
  );
  const property = fc.property(fc.array(noise, { minLength: 1, maxLength: 6 }), (pieces) => {
    const map = parsePawn(`${put(0)}\n${pieces.map((piece, at) => `${piece}\n${put(at + 1)}\n`).join("")}`);
    const loaded = new Set(map.objects.map(({ position }) => position.x));
    return loaded.size + (map.skipped.CreateDynamicObject ?? 0) === pieces.length + 1;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.run();
