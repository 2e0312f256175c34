// What the object natives of SA-MP, open.mp and the streamer plugin mean for a map.
import { checked, EntryFault, type Fields, type GameMap, type MapRules } from "../game-map.ts";
import type { Arguments } from "./arguments.ts";
import { type Handle, isHandle, type Value } from "./values.ts";

interface PlacedObject extends Handle {
  readonly fields: Fields;
  /** It is made once for each of these. */
  readonly places: readonly Fields[];
  /** The function that made it. */
  readonly scope: object;
  attachment?: { readonly carrier: PlacedObject; readonly options: Fields };
  carried?: PlacedObject[];
  isDropped?: boolean;
}

export interface Native {
  /** Names that open.mp has for a parameter follow SA-MP's, after a `|`. */
  readonly parameters: readonly string[];
  readonly act: "create" | "remove" | "texture" | "text" | "attach" | "carry" | "position" | "rotation" | "camera";
}

const POSE = "modelid x y z rx|rotationx ry|rotationy rz|rotationz";
const TEXT_LOOKS =
  "materialsize fontface fontsize bold fontcolor|fontcolour backcolor|backgroundcolour textalignment|alignment";
const OFFSET = "offsetx offsety offsetz rx|rotx|rotationx ry|roty|rotationy rz|rotz|rotationz";

/** ColAndreas's `CA_…_SC` and `_DC` make the same object, and give the server a copy of its shape. */
const NATIVES: readonly (readonly [RegExp, Native["act"], string])[] = [
  [/^(CreateObject|CA_CreateObject_[SD]C)$/, "create", `${POSE} drawdistance`],
  [
    /^(CreateDynamicObject|CA_CreateDynamicObject_[SD]C)$/,
    "create",
    `${POSE} worldid interiorid playerid streamdistance|distance drawdistance areaid priority`,
  ],
  [
    /^(CreateDynamicObjectEx|CA_CreateDynamicObjectEx_[SD]C)$/,
    "create",
    `${POSE} streamdistance drawdistance worldid|worlds interiorid|interiors playerid|players areaid|areas priority ` +
      "maxworlds maxinteriors maxplayers maxareas",
  ],
  [/^RemoveBuildingForPlayer$/, "remove", "playerid modelid x|fx|centerx y|fy|centery z|fz|centerz radius|fradius"],
  [
    /^Set(Dynamic)?ObjectMaterial$/,
    "texture",
    "objectid materialindex modelid txdname|texturelibrary texturename materialcolor|materialcolour",
  ],
  [/^SetObjectMaterialText$/, "text", `objectid text materialindex ${TEXT_LOOKS}`],
  [/^SetDynamicObjectMaterialText$/, "text", `objectid materialindex text ${TEXT_LOOKS}`],
  [/^Attach(Dynamic)?ObjectToObject$/, "attach", `objectid attachtoid|parentid ${OFFSET} syncrotation`],
  [/^Attach(Dynamic)?ObjectTo(Vehicle|Player)$/, "carry", `objectid vehicleid|playerid|parentid ${OFFSET}`],
  [/^Set(Dynamic)?ObjectPos$/, "position", "objectid x y z"],
  [/^Set(Dynamic)?ObjectRot$/, "rotation", "objectid x|rx|rotx|rotationx y|ry|roty|rotationy z|rz|rotz|rotationz"],
  [/^Set(Dynamic)?ObjectNoCameraCol(lision)?$/, "camera", "objectid"],
];
const KNOWN = NATIVES.map(([pattern, act, names]) => ({ pattern, act, parameters: names.split(" ") }));
const FARTHEST_STREAM = 100_000;
const USUAL_STREAM = 300;

export const nativeNamed = (name: string): Native | undefined =>
  /Object|Building/.test(name) ? KNOWN.find(({ pattern }) => pattern.test(name)) : undefined;

/** Leaves out what is at its default, so that a large map stays small. */
function streamingOf(args: Arguments): Fields {
  const [draw, priority] = [Math.max(0, args.number("drawdistance", 0)), args.number("priority", 0)];
  const stream = args.takes("streamdistance")
    ? args.number("streamdistance", USUAL_STREAM)
    : Math.max(draw, USUAL_STREAM);
  return {
    // To the streamer plugin a negative distance means "always".
    ...(stream !== USUAL_STREAM && {
      streamDistance: stream < 0 ? FARTHEST_STREAM : Math.min(stream, FARTHEST_STREAM),
    }),
    ...(draw !== 0 && { drawDistance: draw }),
    ...(priority !== 0 && { priority }),
  };
}

function placesOf(args: Arguments): Fields[] {
  if ([...args.list("playerid"), ...args.list("areaid")].some((id) => id !== -1))
    throw new EntryFault("a map cannot name players or areas; give `loadMap` an audience");
  return args.list("worldid").flatMap((virtualWorld) =>
    args.list("interiorid").map((interior) => ({
      ...(virtualWorld !== -1 && { virtualWorld }),
      ...(interior !== -1 && { interior }),
    })),
  );
}

/** The objects and removals of a Pawn map, as its calls come in. A call that cannot be obeyed throws. */
export class Scene {
  private readonly objects: PlacedObject[] = [];
  private readonly removals = new Map<string, Fields>();

  constructor(private readonly rules: MapRules) {}

  create(args: Arguments, scope: object): Handle {
    const pose = { model: args.number("modelid"), position: args.vector(""), rotation: args.vector("r") };
    const [fields, places] = [{ ...pose, ...streamingOf(args) }, placesOf(args)];
    for (const place of places) checked(this.rules, "object", { ...fields, ...place });
    return this.objects[this.objects.push({ isHandle: true, fields, places, scope }) - 1];
  }

  /** A line that is reached once for each player counts once. */
  remove(args: Arguments): void {
    const removal = { model: args.number("modelid"), position: args.vector(""), radius: args.number("radius") };
    this.removals.set(`${args.call.at} ${JSON.stringify(removal)}`, checked(this.rules, "removal", removal));
  }

  texture(args: Arguments): void {
    // Only 16 bits reach the client, so editors write "no model" as 65535 too.
    const model = args.number("modelid");
    this.dress(args, {
      ...{ slot: args.number("materialindex"), model: model === 0xffff ? -1 : model },
      ...{ txd: args.text("txdname"), texture: args.text("texturename"), colour: args.colour("materialcolor", 0) },
    });
  }

  text(args: Arguments): void {
    const [size, alignment] = [args.number("materialsize", 90), args.number("textalignment", 0)];
    this.dress(args, {
      ...{ slot: args.number("materialindex", 0), text: args.text("text") },
      ...{ size: this.rules.sizes[size / 10 - 1] ?? size, font: args.text("fontface", "Arial") },
      // Mappers give size 0 where they want only the background.
      ...{ fontSize: args.number("fontsize", 24) & 0xff || 1, bold: args.number("bold", 1) !== 0 },
      ...{ colour: args.colour("fontcolor", -1), backgroundColour: args.colour("backcolor", 0) },
      alignment: this.rules.alignments[alignment] ?? alignment,
    });
  }

  attach(args: Arguments): void {
    const [object, carrier] = [this.objectIn(args), this.objectIn(args, "attachtoid")];
    if (object.places.length + carrier.places.length > 2) throw new EntryFault("the two must each be in one world");
    const pose = { offset: args.vector("offset"), rotation: args.vector("r") };
    if (carrier.isDropped) throw new EntryFault("its carrier is left out");
    carrier.carried = [...(carrier.carried ?? []), object];
    object.attachment = { carrier, options: { ...pose, syncRotation: args.number("syncrotation", 1) !== 0 } };
  }

  /** It would stand where it was made, which is seldom anywhere. Says how many go, with those that it carries. */
  drop(value: Value): number {
    const object = value as PlacedObject;
    if (!isHandle(object) || object.isDropped) return 0;
    object.isDropped = true;
    return (object.carried ?? []).reduce((count, carried) => count + this.drop(carried), 1);
  }

  camera(args: Arguments): void {
    this.objectIn(args).fields.cameraCollision = false;
  }

  /** Says whether it was part of making the object. From elsewhere, it is a gate that opens. */
  pose(part: "position" | "rotation", args: Arguments, scope: object): boolean {
    const object = args.value("objectid") as PlacedObject;
    if (!isHandle(object) || object.scope !== scope) return false;
    Object.assign(object.fields, checked(this.rules, "object", { ...object.fields, [part]: args.vector("") }));
    return true;
  }

  get content(): Pick<GameMap, "objects" | "removals" | "attachments"> {
    const [objects, indexes] = [[] as Fields[], new Map<PlacedObject, number>()];
    const kept = this.objects.filter(({ isDropped }) => !isDropped);
    for (const object of kept) {
      indexes.set(object, objects.length);
      for (const place of object.places) objects.push({ ...object.fields, ...place });
    }
    const attachments = kept.flatMap((object) => {
      const carrier = object.attachment && indexes.get(object.attachment.carrier);
      return carrier === undefined ? [] : [{ object: indexes.get(object), carrier, ...object.attachment?.options }];
    });
    return { objects, removals: [...this.removals.values()], ...(attachments.length > 0 && { attachments }) };
  }

  private dress(args: Arguments, material: Fields): void {
    const { fields } = this.objectIn(args);
    const others = ((fields.materials ?? []) as Fields[]).filter(({ slot }) => slot !== material.slot);
    fields.materials = [...others, checked(this.rules, "material", material)];
  }

  private objectIn(args: Arguments, parameter = "objectid"): PlacedObject {
    const value = args.value(parameter);
    if (isHandle(value)) return value as PlacedObject;
    throw new EntryFault(`${args.written(parameter)} was not given an object that is loaded`);
  }
}
