import Type, { type Static } from "typebox";
import { annotate } from "../../core/schemas/schema.ts";
import type { Outgoing, ShowTextDraw } from "../../protocol/index.ts";
import { orCustom } from "../custom-ids.ts";
import { Colour, ColourValue, Vector2, Vector3 } from "../values.ts";

/** In the order of Pawn's fonts 0 to 5. */
export const FONTS = ["gothic", "subtitles", "menu", "pricedown", "sprite", "model"] as const;
const FLAGS = { box: 1, right: 4, centre: 8, proportional: 16 } as const;

const Thickness = Type.Integer({ minimum: 0, maximum: 255, description: "A thickness; 0 for none." });
const VehicleColour = Type.Integer({
  minimum: -1,
  maximum: 255,
  description: "Of a vehicle that the `model` font shows.",
});

export const Text = Type.String({
  maxLength: 4096,
  description: "`~r~` and its kin colour it; for the `sprite` font it is `library:texture`. The game shows 799 bytes.",
});

const FIELDS = {
  text: Text,
  position: Vector2,
  font: Type.Enum(FONTS, { title: "TextDrawFont", description: "Pawn's fonts 0 to 5, in order." }),
  alignment: Type.Enum(["left", "centre", "right"], { description: "Which side of the text is at `position`." }),
  colour: Colour,
  letterSize: annotate(Vector2, { description: "The width and height of a letter." }),
  textSize: annotate(Vector2, {
    description:
      "The box and the clickable area: its far corner if left-aligned, its height and width if centred, the size of a sprite or model.",
  }),
  box: Type.Boolean({ description: "Whether a box lies behind the text." }),
  boxColour: Colour,
  shadow: Thickness,
  outline: Thickness,
  backgroundColour: annotate(Colour, { description: "Of the shadow and the outline, and behind a model." }),
  proportional: Type.Boolean({ description: "If false, all letters are equally wide." }),
  selectable: Type.Boolean({ description: "Whether it can be clicked after `player.selectTextDraw`." }),
  model: orCustom("object", [0, 65535], { description: "What the `model` font shows." }),
  modelRotation: Vector3,
  modelZoom: Type.Number({ description: "Smaller is nearer." }),
  modelColour1: VehicleColour,
  modelColour2: VehicleColour,
};

const Whole = Type.Object(FIELDS);
export type Look = Static<typeof Whole>;

const DEFAULTS: Omit<Look, "text" | "position"> = {
  ...{ font: "subtitles", alignment: "left", colour: 0xe1e1e1ff, letterSize: { x: 0.48, y: 1.12 } },
  ...{ textSize: { x: 1280, y: 1280 }, box: false, boxColour: 0x80808080, shadow: 2, outline: 0 },
  ...{ backgroundColour: 0x000000ff, proportional: true, selectable: false },
  ...{ model: 0, modelRotation: { x: 0, y: 0, z: 0 }, modelZoom: 1, modelColour1: -1, modelColour2: -1 },
};

export const fieldsWithDefaults = Object.fromEntries(
  Object.entries(FIELDS).map(([name, schema]) => [
    name,
    name in DEFAULTS ? annotate(schema, { default: DEFAULTS[name as keyof typeof DEFAULTS] }) : schema,
  ]),
) as typeof FIELDS;

export const Changes = Type.Object(
  Object.fromEntries(Object.entries(FIELDS).map(([name, schema]) => [name, Type.Optional(schema)])),
  { title: "TextDrawChanges", description: "What is left out stays as it is." },
);

export const LookAsRead = Type.Object(
  { ...FIELDS, colour: ColourValue, boxColour: ColourValue, backgroundColour: ColourValue },
  { title: "TextDrawLook", description: "All that a text draw shows." },
);

export function packetOf(textDraw: number, look: Look, text: string): Outgoing<typeof ShowTextDraw> {
  const { letterSize, textSize, boxColour, shadow, outline, selectable, position, model } = look;
  // Left is what the game does with no flag.
  const alignment = look.alignment === "left" ? 0 : FLAGS[look.alignment];
  return {
    ...{ textDraw, text, letterSize, textSize, boxColour, shadow, outline, selectable, position, model },
    flags: alignment | (look.box ? FLAGS.box : 0) | (look.proportional ? FLAGS.proportional : 0),
    letterColour: look.colour,
    backColour: look.backgroundColour,
    font: FONTS.indexOf(look.font),
    rotation: look.modelRotation,
    zoom: look.modelZoom,
    colour1: look.modelColour1,
    colour2: look.modelColour2,
  };
}
