import Type, { type Static } from "typebox";
import { annotate } from "../../core/schemas/schema.ts";
import { LIMITS } from "../../protocol/constants.ts";
import type { Material } from "../../protocol/groups.ts";
import { orCustom } from "../custom-ids.ts";
import { Colour, WhiteByDefault } from "../values.ts";

/** On the wire the first is 10, the second 20, and so on. */
export const SIZES = [
  ...(["32x32", "64x32", "64x64", "128x32", "128x64", "128x128", "256x32"] as const),
  ...(["256x64", "256x128", "256x256", "512x64", "512x128", "512x256", "512x512"] as const),
] as const;
export const ALIGNMENTS = ["left", "centre", "right"] as const;
const NO_MODEL = 0xffff;

export const MaterialSlot = Type.Integer({
  minimum: 0,
  maximum: LIMITS.materialSlots - 1,
  description: "Which of the model's surfaces.",
});
/** Clients keep these names in buffers of 32 bytes. */
const Name = Type.String({ maxLength: 31 });

export const TextureMaterial = Type.Object(
  {
    slot: annotate(MaterialSlot, { default: 0 }),
    model: orCustom("object", [-1, 19_999], {
      default: -1,
      description: "A model that has the texture, or −1 only to tint.",
    }),
    txd: annotate(Name, { default: "none", description: "The texture's dictionary." }),
    texture: annotate(Name, { default: "none" }),
    colour: annotate(Colour, { default: 0, description: "A tint, with alpha last as everywhere. 0 is none." }),
  },
  { title: "TextureMaterial" },
);

export const TextMaterial = Type.Object(
  {
    slot: annotate(MaterialSlot, { default: 0 }),
    text: Type.String({ maxLength: 2047 }),
    size: Type.Enum(SIZES, { title: "MaterialSize", default: "256x128", description: "The texture's size in pixels." }),
    font: annotate(Name, { default: "Arial" }),
    fontSize: Type.Integer({ minimum: 1, maximum: 255, default: 24 }),
    bold: Type.Boolean({ default: true }),
    colour: WhiteByDefault,
    backgroundColour: annotate(Colour, { default: 0 }),
    alignment: Type.Enum(ALIGNMENTS, { default: "left" }),
  },
  { title: "TextMaterial" },
);

export const ObjectMaterial = Type.Union([TextMaterial, TextureMaterial], { title: "ObjectMaterial" });
export type ObjectMaterial = Static<typeof ObjectMaterial>;

export function toWire(material: ObjectMaterial): Material {
  if (!("text" in material)) {
    const { slot, model, txd, texture, colour } = material;
    return { kind: "texture", slot, model: model & NO_MODEL, txd, texture, colour };
  }
  const { size, colour, backgroundColour, alignment, ...rest } = material;
  const looks = { fontColour: colour, backColour: backgroundColour, align: ALIGNMENTS.indexOf(alignment) };
  return { kind: "text", ...rest, ...looks, size: (SIZES.indexOf(size) + 1) * 10 };
}
