import { EntryFault, type GameMap, MapError, type MapRules, Omissions } from "./game-map.ts";
import { Arguments } from "./pawn/arguments.ts";
import { type Call, Expressions } from "./pawn/expressions.ts";
import { type Native, nativeNamed, Scene } from "./pawn/natives.ts";
import { KEYWORD, Outline } from "./pawn/outline.ts";
import { type Audience, Statements } from "./pawn/statements.ts";
import { isName, preprocess, type Tokens } from "./pawn/tokens.ts";
import { ARITHMETIC, isNumeric, truthOf, type Value } from "./pawn/values.ts";
import { Variables } from "./pawn/variables.ts";

/** Calls that put something in the world, or change an object, which a map does not do. */
const OTHER_CONTENT = /^(Create|AddStatic|Streamer_Set)|^(?!Get|Is|On|Destroy).*(Object|Building)/;
/** Calls that fill in the variables that they are given. */
const FILLS_FIRST = /^(format|valstr|str(cat|ins|del|mid|pack|unpack))$/;
const FILLS_OTHERS = /get|find|read|fetch|scanf|cache/i;
const NO_CARRIER = "a map has no vehicles or players, so its object is left out too";

const isNative = (name: string): boolean => nativeNamed(name) !== undefined;
const makesObject = (name: string): boolean => nativeNamed(name)?.act === "create";

/** The constants of the include files that maps use. */
function libraryVariables({ sizes }: MapRules): Variables {
  const variables = new Variables();
  const plain = { true: 1n, false: 0n, radian: 0n, degrees: 1n, STREAMER_OBJECT_SD: 300, STREAMER_OBJECT_DD: 0 };
  for (const [name, value] of Object.entries(plain)) variables.declare(name, value);
  for (const [index, size] of sizes.entries())
    variables.declare(`OBJECT_MATERIAL_SIZE_${size}`, BigInt(index * 10 + 10));
  for (const [name, value] of Object.entries({ LEFT: 0n, CENTER: 1n, CENTRE: 1n, RIGHT: 2n }))
    variables.declare(`OBJECT_MATERIAL_TEXT_ALIGN_${name}`, value);
  return variables;
}

/** Hears the calls of a file as it is read, and accounts for those that are never reached. */
class MapReading implements Audience {
  readonly isNative = isNative;
  readonly makesObject = makesObject;
  readonly scene: Scene;
  private readonly variables: Variables;
  private readonly outline: Outline;
  private readonly statements: Statements;
  /** By token: whether the call there is loaded or counted. */
  private readonly isAccounted: Uint8Array;
  private readonly blindResults = new Map<string, Value>();

  constructor(
    private readonly tokens: Tokens,
    private readonly omissions: Omissions,
    rules: MapRules,
  ) {
    this.scene = new Scene(rules);
    this.variables = libraryVariables(rules);
    this.outline = new Outline(tokens.texts, isNative);
    this.statements = new Statements(tokens, this.outline, this.variables, this, rules.decode);
    this.isAccounted = new Uint8Array(tokens.texts.length);
  }

  read(): void {
    this.statements.readFile();
    this.countTheRest("the code does not reach this line");
  }

  call(call: Call): Value {
    const { name, args } = call;
    const native = nativeNamed(name);
    if (native) return this.obey(native, call);
    const wrapper = this.outline.wrappers.get(name);
    if (wrapper === undefined) return this.callOutside(call);
    this.isAccounted[call.at] = 1;
    // With nothing known, as in `LoadFor(playerid)`, each call would do the same.
    const isBlind = args.every(({ value }) => value === undefined) && args.length > 0;
    if (isBlind && this.blindResults.has(name)) return this.blindResults.get(name);
    const result = this.statements.enter(wrapper, call);
    if (isBlind) this.blindResults.set(name, result);
    return result;
  }

  fail(at: number, why: string): void {
    const name = this.tokens.texts[at];
    if (isNative(name) || this.outline.wrappers.has(name)) this.skip(at, why);
  }

  doubtLoop(at: number): void {
    this.skip(at, "the file does not say how often this loop turns, so objects may be missing");
  }

  /** Whatever the reading made of the code around it, no call that places something goes uncounted. */
  countTheRest(why: string): void {
    const { texts } = this.tokens;
    for (let at = 0; at < texts.length; at++) {
      const name = texts[at];
      if (texts[at + 1] !== "(" || this.isAccounted[at] || !isName(name) || KEYWORD.test(name)) continue;
      if (this.outline.functions.has(at) || ARITHMETIC.has(name)) continue;
      if (isNative(name) || this.outline.wrappers.has(name)) this.skip(at, why);
      else if (this.looksLikeObject(at)) this.skip(at, "this file does not say what it does");
      else if (OTHER_CONTENT.test(name) && !this.outline.defines(name)) this.omissions.count(name);
    }
  }

  private obey({ act, parameters }: Native, call: Call): Value {
    const { scene, variables } = this;
    this.isAccounted[call.at] = 1;
    try {
      const args = new Arguments(call, parameters, this.tokens.texts);
      if (act === "create") return scene.create(args, variables.scope);
      if (act === "carry") {
        const dropped = scene.drop(args.value("objectid"));
        if (dropped === 0) this.omissions.count(call.name);
        for (let left = dropped; left > 0; left--) this.skip(call.at, NO_CARRIER);
      } else if (act !== "position" && act !== "rotation") scene[act](args);
      else if (variables.areInDoubt || !scene.pose(act, args, variables.scope)) this.omissions.count(call.name);
    } catch (error) {
      if (!(error instanceof EntryFault)) throw error;
      this.skip(call.at, error.message);
    }
    return undefined;
  }

  private callOutside({ name, args }: Call): Value {
    const [values, compute] = [args.map(({ value }) => value), ARITHMETIC.get(name)];
    if (compute) return values.every(isNumeric) ? compute(...(values.map(Number) as [number, number])) : undefined;
    for (const [index, { from, value }] of args.entries()) {
      const variable = this.tokens.texts[from];
      // Any function may fill in a Float that has been left at zero for it.
      const isFilled =
        (index === 0 ? FILLS_FIRST : FILLS_OTHERS).test(name) || (value === 0 && !OTHER_CONTENT.test(name));
      if (isFilled && isName(variable) && !/^(true|false)$/.test(variable))
        this.variables.forget({ name: variable, indexes: [] });
    }
    return undefined;
  }

  /** A function from another file that is given a model, a position and a rotation. */
  private looksLikeObject(at: number): boolean {
    const { texts } = this.tokens;
    const args = texts.slice(at + 2, this.outline.endOfBrackets(at + 1)).join("");
    return /^\d+(,-?\d+\.\d*){3}(,-?[\d.]+){3}[,)]/.test(args) && !/Vehicle|Class|Pickup|Icon|Actor/i.test(texts[at]);
  }

  private skip(at: number, why: string): void {
    this.isAccounted[at] = 1;
    this.omissions.skip(this.tokens.texts[at], this.tokens.lines[at], why);
  }
}

function holds(condition: string[], rules: MapRules): boolean | undefined {
  try {
    const nothing = (): undefined => undefined;
    return truthOf(
      new Expressions(condition, libraryVariables(rules), { call: nothing, fail: nothing }, rules.decode).value(),
    );
  } catch {
    return undefined;
  }
}

function read(text: string, rules: MapRules): GameMap {
  const omissions = new Omissions();
  const { code, leftOut, includeLines } = preprocess(text, {
    holds: (condition) => holds(condition, rules),
    placesSomething: (token) => makesObject(token) || nativeNamed(token)?.act === "remove",
  });
  const reading = new MapReading(code, omissions, rules);
  reading.read();
  new MapReading(leftOut, omissions, rules).countTheRest("an #if or #endinput leaves this line out");
  for (const line of includeLines) omissions.skip("#include", line, "other files are not read; import each map itself");
  return omissions.addedTo(reading.scene.content);
}

/** Reads the objects, materials, attachments and removals of Pawn source, as editors export it and mappers write it. */
export function parsePawnMap(text: string, rules: MapRules): GameMap {
  try {
    const map = read(text, rules);
    if (map.objects.length + map.removals.length > 0) return map;
  } catch (error) {
    throw error instanceof RangeError ? new MapError(1, "its code is nested too deeply") : error;
  }
  throw new MapError(1, "it has no CreateObject, CreateDynamicObject or RemoveBuildingForPlayer line");
}
