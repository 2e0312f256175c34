// Runs of fields that several packets share, and those whose shape depends on their own content.
import { MalformedError } from "./bits.ts";
import { LIMITS, NO_ID } from "./constants.ts";
import { type Field, type Inline, struct, type ValueOf } from "./layout.ts";
import { abgr, argb, bit, f32, flag8, flag32, u8, u16, u32, type Vector2, vec2, vec3 } from "./numbers.ts";
import { array, counted, dlOnly, fixed } from "./shapes.ts";
import { huffmanText, str8, text32 } from "./texts.ts";

export const spawnInfo = {
  team: u8,
  skin: u32,
  customSkin: dlOnly(u32),
  unused: fixed(u8, 0),
  position: vec3,
  angle: f32,
  weapons: array(u32, 3, 0),
  ammo: array(u32, 3, 0),
};
export type SpawnInfo = ValueOf<typeof spawnInfo>;

export const animation = {
  library: str8,
  name: str8,
  delta: f32,
  loop: bit,
  lockX: bit,
  lockY: bit,
  freeze: bit,
  time: u32,
};
export type Animation = ValueOf<typeof animation>;

const textureLayout = { slot: u8, model: u16, txd: str8, texture: str8, colour: abgr };
const textLayout = {
  slot: u8,
  size: u8,
  font: str8,
  fontSize: u8,
  bold: flag8,
  fontColour: argb,
  backColour: argb,
  align: u8,
  text: huffmanText,
};
const textureMaterial = struct(textureLayout);
const textMaterial = struct(textLayout);

export type Material =
  ({ kind: "texture" } & ValueOf<typeof textureLayout>) | ({ kind: "text" } & ValueOf<typeof textLayout>);

export const material: Field<Material> = {
  read(reader, dialect, untrusted) {
    const kind = reader.u8();
    if (kind === 1) return { kind: "texture", ...textureMaterial.read(reader, dialect, untrusted) };
    if (kind === 2) return { kind: "text", ...textMaterial.read(reader, dialect, untrusted) };
    throw new MalformedError(`unknown material kind ${kind}`);
  },
  write(writer, value, dialect) {
    writer.u8(value.kind === "texture" ? 1 : 2);
    if (value.kind === "texture") textureMaterial.write(writer, value, dialect);
    else textMaterial.write(writer, value, dialect);
  },
};

const carrierLayout = { onVehicle: u16, onObject: u16 };
const placementLayout = { offset: vec3, attachRotation: vec3, syncRotation: flag8 };
const carrier = struct(carrierLayout);
const placement = struct(placementLayout);
const ORIGIN = { x: 0, y: 0, z: 0 };

type Attachment = ValueOf<typeof carrierLayout> & Partial<ValueOf<typeof placementLayout>>;

function isAttached({ onVehicle, onObject }: Attachment): boolean {
  return onVehicle !== NO_ID || onObject !== NO_ID;
}

/** What carries an object. The placement is there only when something does. */
export const attachment: Inline<Attachment> = {
  keys: Object.keys({ ...carrierLayout, ...placementLayout }),
  read(reader, dialect, untrusted) {
    const ids = carrier.read(reader, dialect, untrusted);
    return isAttached(ids) ? { ...ids, ...placement.read(reader, dialect, untrusted) } : ids;
  },
  write(writer, value, dialect) {
    const { offset = ORIGIN, attachRotation = ORIGIN, syncRotation = true } = value;
    carrier.write(writer, value, dialect);
    if (isAttached(value)) placement.write(writer, { offset, attachRotation, syncRotation }, dialect);
  },
};

export interface MenuColumn {
  width: number;
  header: string;
  items: readonly string[];
}

interface MenuBody {
  title: string;
  position: Vector2;
  enabled: boolean;
  /** Rows that are not listed are enabled. */
  rowEnabled: readonly boolean[];
  /** One or two. */
  columns: readonly MenuColumn[];
}

const menuHeading = struct({ title: text32, position: vec2 });
const menuSwitches = struct({ enabled: flag32, rowEnabled: array(flag32, LIMITS.menuRows, true) });
const menuTexts = struct({ header: text32, items: counted(u8, text32, LIMITS.menuRows) });
const EMPTY_COLUMN: MenuColumn = { width: 0, header: "", items: [] };

/** On the wire, the widths of the columns lie apart from their texts. */
export const menuBody: Inline<MenuBody> = {
  keys: ["title", "position", "enabled", "rowEnabled", "columns"],
  read(reader, dialect, untrusted) {
    const twoColumns = flag32.read(reader, dialect, untrusted);
    const heading = menuHeading.read(reader, dialect, untrusted);
    const widths = twoColumns ? [reader.f32(), reader.f32()] : [reader.f32()];
    const switches = menuSwitches.read(reader, dialect, untrusted);
    const columns = widths.map((width) => ({ width, ...menuTexts.read(reader, dialect, untrusted) }));
    return { ...heading, ...switches, columns };
  },
  write(writer, value, dialect) {
    const columns = value.columns.length > 0 ? value.columns.slice(0, 2) : [EMPTY_COLUMN];
    flag32.write(writer, columns.length === 2, dialect);
    menuHeading.write(writer, value, dialect);
    for (const { width } of columns) writer.f32(width);
    menuSwitches.write(writer, value, dialect);
    for (const column of columns) menuTexts.write(writer, column, dialect);
  },
};
