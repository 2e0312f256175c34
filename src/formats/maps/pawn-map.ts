import { messageOf } from "../../core/errors.ts";
import { ALIGNMENTS, SIZES } from "../../world/objects/materials.ts";
import { DECIMAL, emptyMap, faultOf, type GameMap, lineFinder, MapError, noteSkipped } from "./game-map.ts";
import { findCalls, type PawnCall } from "./pawn-calls.ts";

type Fields = Record<string, unknown>;

const CALLS = /^(Create\w+|AddStatic\w+|RemoveBuildingForPlayer|Set(Dynamic)?ObjectMaterial(Text)?)$/;
const MOST_ARGUMENTS: Readonly<Record<string, number>> = {
  CreateObject: 8,
  CreateDynamicObject: 14,
  RemoveBuildingForPlayer: 6,
};
const FARTHEST_STREAM = 100_000;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", "\n": "" };
const CONSTANTS = new Map<string, number>([
  ...Object.entries({ true: 1, false: 0, STREAMER_OBJECT_SD: 300, STREAMER_OBJECT_DD: 0 }),
  ...["LEFT", "CENTER", "RIGHT"].map((name, index) => [`OBJECT_MATERIAL_TEXT_ALIGN_${name}`, index] as const),
  ...SIZES.map((size, index) => [`OBJECT_MATERIAL_SIZE_${size}`, (index + 1) * 10] as const),
]);

/** A call's arguments as values. */
class Arguments {
  constructor(private readonly args: readonly string[]) {}

  number(at: number, fallback?: number): number {
    const text = this.args[at];
    if (fallback !== undefined && (text === undefined || text === "_")) return fallback;
    const value = DECIMAL.test(text) || /^0x[\da-f]+$/i.test(text) ? Number(text) : CONSTANTS.get(text);
    if (value === undefined) throw this.refusal(at, "a plain number");
    return value;
  }

  /** The `Ex` natives take lists such as `{ -1 }`. */
  sole(at: number): number {
    const text = this.args[at]?.replace(/^\{([^,]*)\}$/, "$1");
    if (text?.startsWith("{")) throw this.refusal(at, "a list of one");
    return new Arguments(this.args.map((arg, index) => (index === at ? text : arg))).number(at, -1);
  }

  text(at: number, fallback?: string): string {
    const text = this.args[at];
    if (fallback !== undefined && (text === undefined || text === "_")) return fallback;
    if (!/^!?"(?:[^"\\]|\\[\s\S])*"$/.test(text)) throw this.refusal(at, "text in quotes");
    return text
      .slice(text.indexOf('"') + 1, -1)
      .replace(/\\([\s\S])/g, (_, letter: string) => ESCAPES[letter] ?? letter);
  }

  vector(at: number): Fields {
    return { x: this.number(at), y: this.number(at + 1), z: this.number(at + 2) };
  }

  /** Pawn gives material colours with alpha first. */
  colour(at: number, fallback: number): number {
    const argb = this.number(at, fallback);
    return ((argb << 8) | (argb >>> 24)) >>> 0;
  }

  private refusal(at: number, wanted: string): Error {
    const text = this.args[at];
    return new Error(`argument ${at + 1} ${text ? `must be ${wanted}, not ${text.slice(0, 40)}` : "is missing"}`);
  }
}

/** Leaves out what is at its default, so that a large map stays small. */
function streaming(
  args: Arguments,
  world: number,
  interior: number,
  at: { stream: number; draw: number; priority: number },
): Fields {
  const [stream, draw, priority] = [args.number(at.stream, 300), args.number(at.draw, 0), args.number(at.priority, 0)];
  return {
    ...(world !== -1 && { virtualWorld: world }),
    ...(interior !== -1 && { interior }),
    // To the streamer plugin a negative distance means "always".
    ...(stream !== 300 && { streamDistance: stream < 0 ? FARTHEST_STREAM : Math.min(stream, FARTHEST_STREAM) }),
    ...(draw !== 0 && { drawDistance: draw }),
    ...(priority !== 0 && { priority }),
  };
}

function objectOf(name: string, args: Arguments): Fields {
  const object = { model: args.number(0), position: args.vector(1), rotation: args.vector(4) };
  if (name === "CreateObject") {
    const drawDistance = args.number(7, 0);
    return {
      ...object,
      ...(drawDistance !== 0 && { drawDistance }),
      ...(drawDistance > 300 && { streamDistance: Math.min(drawDistance, FARTHEST_STREAM) }),
    };
  }
  const isEx = name.endsWith("Ex");
  if (args.sole(isEx ? 11 : 9) !== -1 || args.sole(12) !== -1)
    throw new Error("a map cannot name players or areas; give `loadMap` an audience");
  if (isEx) return { ...object, ...streaming(args, args.sole(9), args.sole(10), { stream: 7, draw: 8, priority: 13 }) };
  return {
    ...object,
    ...streaming(args, args.number(7, -1), args.number(8, -1), { stream: 10, draw: 11, priority: 13 }),
  };
}

function materialOf(name: string, args: Arguments): Fields {
  if (!name.endsWith("Text")) {
    return {
      slot: args.number(1),
      model: args.number(2),
      txd: args.text(3),
      texture: args.text(4),
      colour: args.colour(5, 0),
    };
  }
  const [slotAt, textAt] = name.includes("Dynamic") ? [1, 2] : [2, 1];
  const [size, align] = [args.number(3, 90), args.number(9, 0)];
  return {
    ...{ slot: args.number(slotAt, 0), text: args.text(textAt), size: SIZES[size / 10 - 1] ?? size },
    ...{ font: args.text(4, "Arial"), fontSize: args.number(5, 24), bold: args.number(6, 1) !== 0 },
    ...{
      colour: args.colour(7, 0xffffffff),
      backgroundColour: args.colour(8, 0),
      alignment: ALIGNMENTS[align] ?? align,
    },
  };
}

function check(kind: "object" | "removal", fields: Fields): Fields {
  const fault = faultOf(kind, fields);
  if (fault) throw new Error(fault);
  return fields;
}

function take(map: GameMap, variables: Map<string, Fields>, { name, target, args: texts }: PawnCall): void {
  const args = new Arguments(texts);
  const most = MOST_ARGUMENTS[name];
  if (texts.length > most) throw new Error(`it takes ${most} arguments at most; a decimal mark must be a point`);
  if (/^Create(Object|DynamicObject(Ex)?)$/.test(name)) {
    const object = check("object", objectOf(name, args));
    map.objects.push(object);
    if (target) variables.set(target, object);
  } else if (name === "RemoveBuildingForPlayer") {
    map.removals.push(check("removal", { model: args.number(1), position: args.vector(2), radius: args.number(5) }));
  } else if (name.startsWith("Set")) {
    const object = variables.get(texts[0]);
    if (object === undefined) throw new Error(`${texts[0].slice(0, 40)} was not given an object on an earlier line`);
    const material = materialOf(name, args);
    object.materials = [
      ...((object.materials ?? []) as Fields[]).filter(({ slot }) => slot !== material.slot),
      material,
    ];
    check("object", object);
  } else {
    noteSkipped(map, name);
    if (target) variables.delete(target);
  }
}

/** Reads the object, material and removal lines of Pawn source, as map editors export them. */
export function parsePawnMap(text: string): GameMap {
  const map = emptyMap();
  const variables = new Map<string, Fields>();
  for (const call of findCalls(text, CALLS)) {
    try {
      take(map, variables, call);
    } catch (error) {
      throw new MapError(lineFinder(text)(call.offset), `${call.name}: ${messageOf(error)}`);
    }
  }
  if (map.objects.length + map.removals.length > 0) return map;
  throw new MapError(1, "it has no CreateObject, CreateDynamicObject or RemoveBuildingForPlayer line");
}
