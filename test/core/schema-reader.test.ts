import fc from "fast-check";
import Type from "typebox";
import { Check } from "typebox/schema";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { annotate, converted, defineEnum } from "../../src/core/schemas/schema.ts";
import { readerFor, ValueError } from "../../src/core/schemas/schema-reader.ts";
import { ObjectMaterial } from "../../src/world/objects/materials.ts";
import { Colour, Position } from "../../src/world/values.ts";

const test = suite("schema reader");

function complaint(schema, value) {
  try {
    readerFor(schema)(value);
    return undefined;
  } catch (error) {
    assert.instance(error, ValueError);
    return error.about("it");
  }
}

const Even = converted(Type.Integer(), (n) => {
  if (n % 2) throw new Error("must be even");
  return n / 2;
});
const Car = Type.Object({
  position: Position,
  colour: annotate(Colour, { default: "#ff0000" }),
  seats: Type.Optional(Even),
});
const here = { x: 1, y: 2, z: 3 };

test("defaults are filled in and conversions made", () => {
  assert.equal(readerFor(Car)({ position: { ...here, name: "home" }, seats: 4 }), {
    position: here,
    colour: 0xff0000ff,
    seats: 2,
  });
});

for (const [schema, value, expected] of [
  [
    Car,
    { position: { ...here, y: Number.NaN } },
    "it.position.y must be a finite number from -20000 to 20000, not NaN",
  ],
  [Car, {}, "it.position is missing: it must be an object { x, y, z }"],
  [Car, { position: here, color: 1 }, 'it.color is not known; did you mean "colour"?'],
  [Car, { position: here, seats: 3 }, "it.seats must be even"],
  [Car, { position: here, colour: "red" }, 'it.colour must be like "#RRGGBB", not "red"'],
  [ObjectMaterial, { model: 1, txd: "a", textur: "b" }, 'it.textur is not known; did you mean "texture"?'],
  [
    ObjectMaterial,
    { model: 20_000, txd: "a" },
    "it.model must be a whole number from -1 to 19999, not 20000, or else a custom object's id",
  ],
  [ObjectMaterial, { text: "a", fontsize: 9 }, 'it.fontsize is not known; did you mean "fontSize"?'],
  [ObjectMaterial, { font: "Arial" }, "it.text is missing: it must be text of at most 2047 characters"],
  [Type.Number(), 1e39, "it must be a finite number, not 1e+39"],
  [Type.Array(Type.Boolean()), [true, 1], "it[1] must be true or false, not 1"],
  [Type.Enum(["kick", "ban"]), "kik", 'it must be one of "kick", "ban", not "kik"; did you mean "kick"?'],
  [defineEnum("Gear", { description: "" }, { Low: 1 }), 2, "it must be a Gear, not 2"],
  [Type.String({ pattern: "^a" }), "b", 'it must be text matching ^a, not "b"'],
]) {
  test(expected, () => assert.is(complaint(schema, value), expected));
}

test("it takes what TypeBox takes, and no more", () => {
  const small = Type.Integer({ minimum: 0, maximum: 3 });
  const schemas = [
    Type.Union([small, Type.Null(), Type.String({ minLength: 2, pattern: "^[ -~]*$" })]),
    Type.Array(Type.Union([Type.Boolean(), small]), { maxItems: 2 }),
    Type.Tuple([small, Type.Boolean()]),
    Type.Record(Type.String(), small),
    Type.Object({ a: small, b: Type.Optional(Type.Boolean()) }, { additionalProperties: false }),
  ];
  const leaves = [fc.integer({ min: -1, max: 4 }), fc.boolean(), fc.constantFrom(null, 0.5, "", "a", "abc")];
  const values = fc.anything({ values: leaves, key: fc.constantFrom("a", "b", "c"), maxDepth: 1, maxKeys: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...schemas), values, (schema, value) => {
      assert.is(complaint(schema, value) === undefined, Check(schema, value));
    }),
    { seed: 3, numRuns: 3000 },
  );
});

test.run();
