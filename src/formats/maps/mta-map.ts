import { XMLParser, XMLValidator } from "fast-xml-parser";
import { messageOf } from "../../core/errors.ts";
import { checked, EntryFault, type Fields, type GameMap, MapError, type MapRules, Omissions } from "./game-map.ts";

/** As the parser gives it: the children under the tag's name, the attributes under `:@`. */
type XmlNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ":@";
const TEXT = "#text";
const PLACE = XMLParser.getMetaDataSymbol() as unknown as symbol;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** What a SA-MP client cannot do to an object, with the values at which there is nothing to do. */
const NEUTRAL_LOOKS = { scale: /^1(\.0*)?$/, alpha: /^255$/, collisions: /^true$/i, doublesided: /^false$/i };

const tagOf = (node: XmlNode): string => Object.keys(node).find((key) => key !== ATTRIBUTES) ?? "";
const childrenOf = (node: XmlNode): XmlNode[] => (tagOf(node) === TEXT ? [] : (node[tagOf(node)] as XmlNode[]));

function numberFrom(name: string, text: string | undefined): number {
  if (text !== undefined && DECIMAL.test(text)) return Number(text);
  throw new EntryFault(
    text === undefined ? `${name} is missing` : `${name} must be a number, not "${text.slice(0, 40)}"`,
  );
}

/** An element's values. The editor writes them as attributes, and the older MTA:Race as elements within. */
class Element {
  constructor(private readonly node: XmlNode) {}

  text(name: string): string | undefined {
    const attribute = (this.node[ATTRIBUTES] as Record<string, string> | undefined)?.[name];
    return attribute?.trim() || this.inner(name);
  }

  number(name: string, fallback?: number): number {
    const text = this.text(name);
    return text === undefined && fallback !== undefined ? fallback : numberFrom(name, text);
  }

  get position(): Fields {
    const [x, y, z] = this.triple("position") ?? ["posX", "posY", "posZ"].map((name) => this.number(name));
    return { x, y, z };
  }

  get rotation(): Fields {
    const listed = this.triple("rotation");
    // Race has radians, and z first.
    const isRace = this.inner("rotation") !== undefined;
    const degrees = isRace ? listed?.reverse().map((radians) => (radians * 180) / Math.PI) : listed;
    const [x, y, z] = degrees ?? ["rotX", "rotY", "rotZ"].map((name) => this.number(name, 0));
    return { x, y, z };
  }

  private inner(name: string): string | undefined {
    const child = childrenOf(this.node).find((node) => tagOf(node) === name);
    return child && (childrenOf(child)[0]?.[TEXT] as string | undefined);
  }

  /** A `position` or `rotation` in one piece. `posZ` and its kin go first. */
  private triple(name: string): number[] | undefined {
    const words = this.text(name)?.split(/,?\s+|,/);
    if (words === undefined || this.text(`${name.slice(0, 3)}Z`) !== undefined) return undefined;
    if (words.length !== 3) throw new EntryFault(`${name} must be three numbers`);
    return words.map((word) => numberFrom(name, word));
  }
}

function objectOf(element: Element): Fields {
  return {
    ...{ model: element.number("model"), position: element.position, rotation: element.rotation },
    ...{ virtualWorld: element.number("dimension", 0), interior: element.number("interior", 0) },
  };
}

function removalsOf(element: Element): Fields[] {
  const [model, distantModel] = [element.number("model"), element.number("lodModel", 0)];
  const place = { position: element.position, radius: element.number("radius") };
  return [{ model, ...place }, ...(distantModel > 0 ? [{ model: distantModel, ...place }] : [])];
}

/**
 * Forgives what MTA does, and what comes of pasting maps together: a bare `&`, a declaration that is not first, and
 * several roots or none. Every line stays where it was.
 */
const wellFormed = (text: string): string =>
  `<file>${text.replace(/<\?xml[^>\n]*>|<!DOCTYPE[^>[\n]*>/gi, "").replaceAll("&", "+")}</file>`;

function parse(xml: string): XmlNode[] {
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    const why = verdict.err.msg.replace("closing tag 'file'", "the end of the file");
    throw new MapError(verdict.err.line ?? 1, `it is not well-formed XML: ${why}`);
  }
  const options = {
    ...{ preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: "", captureMetaData: true },
    ...{ processEntities: false, parseTagValue: false, ignorePiTags: true },
  };
  try {
    return childrenOf(new XMLParser(options).parse(xml)[0]);
  } catch (error) {
    throw new MapError(1, `it cannot be read as XML: ${messageOf(error)}`);
  }
}

/** Gives the lines of elements, which must be asked for in order. */
function lineCounter(xml: string): (node: XmlNode) => number {
  let [line, offset] = [1, 0];
  return (node) => {
    const { startIndex = 0 } = (node[PLACE] ?? {}) as { startIndex?: number };
    for (; offset < startIndex; offset++) if (xml[offset] === "\n") line++;
    return line;
  };
}

/** Reads the objects and removals of a map from Multi Theft Auto's editor, or from MTA:Race's. */
export function parseMtaMap(text: string, rules: MapRules): GameMap {
  const [objects, removals, omissions] = [[] as Fields[], [] as Fields[], new Omissions()];
  const xml = wellFormed(text);
  const lineOf = lineCounter(xml);
  const take = (tag: string, element: Element): void => {
    if (tag === "object") {
      objects.push(checked(rules, "object", objectOf(element)));
      for (const [name, neutral] of Object.entries(NEUTRAL_LOOKS)) {
        const look = element.text(name);
        if (look !== undefined && !neutral.test(look)) omissions.count(name);
      }
    } else if (tag === "removeWorldObject")
      removals.push(...removalsOf(element).map((removal) => checked(rules, "removal", removal)));
    else if (tag !== "map") omissions.count(tag);
  };
  const visit = (node: XmlNode): void => {
    const [tag, children] = [tagOf(node), childrenOf(node)];
    const isValue = tag !== "object" && children.length === 1 && tagOf(children[0]) === TEXT;
    if (tag === TEXT || isValue) return;
    try {
      take(tag, new Element(node));
    } catch (error) {
      if (!(error instanceof EntryFault)) throw error;
      omissions.skip(tag, lineOf(node), error.message);
    }
    for (const child of children) visit(child);
  };
  const roots = parse(xml);
  if (!roots.some((node) => /^(map|object|removeWorldObject)$/.test(tagOf(node))))
    throw new MapError(1, "it has no <map> element");
  for (const root of roots) visit(root);
  return omissions.addedTo({ objects, removals });
}
