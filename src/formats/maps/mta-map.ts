import { XMLParser, XMLValidator } from "fast-xml-parser";
import { messageOf } from "../../core/errors.ts";
import { DECIMAL, emptyMap, faultOf, type GameMap, lineFinder, MapError, noteSkipped } from "./game-map.ts";

/** As the parser gives it: the children under the tag's name, the attributes under `:@`. */
type XmlNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ":@";
const PLACE = XMLParser.getMetaDataSymbol() as unknown as symbol;

const tagOf = (node: XmlNode): string => Object.keys(node).find((key) => key !== ATTRIBUTES) ?? "";

function take(map: GameMap, tag: string, attributes: Record<string, string | undefined>): void {
  const number = (name: string, fallback?: number): number => {
    const text = attributes[name]?.trim();
    if (text === undefined && fallback !== undefined) return fallback;
    if (text !== undefined && DECIMAL.test(text)) return Number(text);
    throw new Error(text === undefined ? `${name} is missing` : `${name} must be a number, not "${text.slice(0, 40)}"`);
  };
  const add = (kind: "object" | "removal", fields: Record<string, unknown>): void => {
    const fault = faultOf(kind, fields);
    if (fault) throw new Error(fault);
    (kind === "object" ? map.objects : map.removals).push(fields);
  };
  const placed = { model: number("model"), position: { x: number("posX"), y: number("posY"), z: number("posZ") } };
  if (tag === "object") {
    const rotation = { x: number("rotX", 0), y: number("rotY", 0), z: number("rotZ", 0) };
    add("object", { ...placed, rotation, virtualWorld: number("dimension", 0), interior: number("interior", 0) });
    if (number("scale", 1) !== 1) noteSkipped(map, "scale");
    if (number("alpha", 255) !== 255) noteSkipped(map, "alpha");
    if (attributes.collisions === "false") noteSkipped(map, "collisions");
    return;
  }
  const [radius, distantModel] = [number("radius"), number("lodModel", 0)];
  add("removal", { ...placed, radius });
  if (distantModel > 0) add("removal", { ...placed, model: distantModel, radius });
}

function parse(text: string): XmlNode[] {
  // An editor may leave blank lines before the declaration, which XML forbids.
  const verdict = XMLValidator.validate(text.replace(/^(\s*)<\?xml[^>\n]*>/, "$1"));
  if (verdict !== true) throw new MapError(verdict.err.line ?? 1, `it is not well-formed XML: ${verdict.err.msg}`);
  const options = {
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    captureMetaData: true,
    processEntities: false,
  };
  try {
    return new XMLParser(options).parse(text);
  } catch (error) {
    throw new MapError(1, `it cannot be read as XML: ${messageOf(error)}`);
  }
}

/** Reads the objects and removals of a map from Multi Theft Auto's editor. */
export function parseMtaMap(text: string): GameMap {
  const map = emptyMap();
  const visit = (node: XmlNode): void => {
    const tag = tagOf(node);
    const children = node[tag];
    if (!Array.isArray(children) || tag.startsWith("?")) return;
    try {
      if (tag === "object" || tag === "removeWorldObject")
        take(map, tag, (node[ATTRIBUTES] ?? {}) as Record<string, string>);
      else if (tag !== "map") noteSkipped(map, tag);
    } catch (error) {
      const { startIndex = 0 } = (node[PLACE] ?? {}) as { startIndex?: number };
      throw new MapError(lineFinder(text)(startIndex), `<${tag}>: ${messageOf(error)}`);
    }
    for (const child of children) visit(child);
  };
  const root = parse(text).find((node) => tagOf(node) === "map");
  if (root === undefined) throw new MapError(1, "it has no <map> element");
  visit(root);
  return map;
}
