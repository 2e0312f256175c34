// Reads a Pawn file from top to bottom, and follows its code as far as the file itself decides it.
import { EntryFault, MapError, type MapRules } from "../game-map.ts";
import { readEnumeration, readVariables } from "./declarations.ts";
import { ASSIGNMENT, type Call, type Callee, Expressions } from "./expressions.ts";
import type { Outline, PawnFunction } from "./outline.ts";
import { isName, type Tokens } from "./tokens.ts";
import { applyBinary, truthOf, type Value } from "./values.ts";
import type { Variables } from "./variables.ts";

export interface Audience extends Callee {
  isNative(name: string): boolean;
  makesObject(name: string): boolean;
  /** The file does not say how often the loop at this token turns. */
  doubtLoop(at: number): void;
}

const DECLARATION = /^(new|static|const|stock|public)$/;
const MOST_NESTED_CALLS = 16;
/** Loops and wrappers may add this many statements to those that are written. */
const MOST_REPEATS = 2_000_000;
/** Past these, a loop is taken for one whose turns the file does not decide. */
const MOST_TURNS_OF_A_LOOP = 10_000;
const MOST_TURNS = 100_000;

export class Statements {
  private readonly code: Expressions;
  private jump: "break" | "continue" | "return" | undefined;
  private returned: Value;
  /** Whether the present turn of a loop has done something that a server may not do. */
  private isTurnInDoubt = false;
  private nestedCalls = 0;
  private nestedLoops = 0;
  private turnsLeft = MOST_TURNS;
  private statementsLeft: number;

  constructor(
    private readonly tokens: Tokens,
    private readonly outline: Outline,
    private readonly variables: Variables,
    private readonly audience: Audience,
    decode: MapRules["decode"],
  ) {
    this.code = new Expressions(tokens.texts, variables, audience, decode);
    this.statementsLeft = tokens.texts.length + MOST_REPEATS;
  }

  readFile(): void {
    while (this.code.at < this.tokens.texts.length) this.statement();
  }

  /** Reads a wrapper's body with the values of one call. */
  enter({ parameters, from }: PawnFunction, { args }: Call): Value {
    if (this.nestedCalls >= MOST_NESTED_CALLS) return undefined;
    const { code } = this;
    const resumeAt = code.at;
    const values = parameters.map(({ name, defaultAt }, index) => {
      const given = args.find((arg, place) => (arg.name === undefined ? place === index : arg.name === name));
      if (defaultAt === undefined || (given && code.texts[given.from] !== "_")) return [name, given?.value] as const;
      code.at = defaultAt;
      return [name, code.value()] as const;
    });
    code.at = from;
    this.nestedCalls++;
    this.variables.inFunction(values, () => this.statement());
    this.nestedCalls--;
    const value = this.jump === "return" ? this.returned : undefined;
    [code.at, this.jump] = [resumeAt, undefined];
    return value;
  }

  /** What is not Pawn, such as a line of prose, is passed over up to the next line or object. */
  private statement(): void {
    const { code } = this;
    const { lines } = this.tokens;
    const from = code.at;
    if (this.statementsLeft-- < 0) throw new MapError(lines[from] ?? 1, "this code repeats without end");
    try {
      code.only(this.jump === undefined, () => this.dispatch());
    } catch (error) {
      if (!(error instanceof EntryFault)) throw error;
      if (code.at === from) code.at++;
      const isFreshStart = (): boolean => ";{}".includes(code.next) || this.audience.isNative(code.next);
      while (lines[code.at] === lines[code.at - 1] && !isFreshStart()) code.at++;
    }
  }

  private dispatch(): void {
    const { code } = this;
    const token = code.next;
    const defined = this.definedHere;
    if (defined) this.definition(defined);
    else if (token === "{") this.block();
    else if (token === "if") this.choice();
    else if (token === "switch") this.cases();
    else if (/^(for|foreach|while|do)$/.test(token)) this.loop();
    else if (token === "enum") readEnumeration(code, this.variables, this.outline);
    else if (token === "break" || token === "continue" || token === "return") this.leave(token);
    else if (DECLARATION.test(token)) this.declaration();
    else if (token !== ";") code.sequence();
    code.skip(";");
  }

  private definition({ name, parameters, from, to }: PawnFunction): void {
    this.code.at = from;
    const unknowns = parameters.map((parameter) => [parameter.name, undefined] as const);
    if (!this.outline.wrappers.has(name)) this.variables.inFunction(unknowns, () => this.statement());
    this.code.at = to;
  }

  private block(): void {
    const { code } = this;
    const end = this.outline.endOfBlock(code.at++);
    while (code.at < end - 1 && code.isLive && this.jump === undefined) this.statement();
    code.at = end;
  }

  private condition(): Value {
    this.code.expect("(");
    const value = this.code.sequence();
    this.code.expect(")");
    return value;
  }

  /** A branch that may or may not be taken is read. */
  private branch(isTaken: boolean | undefined): void {
    const { code } = this;
    const from = code.at;
    if (isTaken !== undefined || !code.isLive) code.only(isTaken === true, () => this.statement());
    else {
      this.variables.inDoubt(() => this.statement());
      this.isTurnInDoubt ||= this.jump !== undefined || this.outline.calls(from, code.at, this.audience.makesObject);
      this.jump = undefined;
    }
  }

  private choice(): void {
    this.code.at++;
    const holds = truthOf(this.condition());
    this.branch(holds);
    if (this.code.skip("else")) this.branch(holds === undefined ? undefined : !holds);
  }

  private cases(): void {
    const { code } = this;
    code.at++;
    const value = this.condition();
    code.expect("{");
    let anyFits: Value = 0n;
    while (code.skip("case") || code.skip("default")) {
      let fits = code.next === ":" ? applyBinary("==", anyFits, 0n) : 0n;
      while (!code.skip(":")) {
        const lowest = code.value(true);
        const highest = code.skip("..") ? code.value(true) : lowest;
        const isWithin = applyBinary("&&", applyBinary(">=", value, lowest), applyBinary("<=", value, highest));
        fits = applyBinary("||", fits, isWithin);
        code.skip(",");
      }
      anyFits = applyBinary("||", anyFits, fits);
      this.branch(truthOf(fits));
    }
    code.expect("}");
  }

  private loop(): void {
    const wasInDoubt = this.isTurnInDoubt;
    this.isTurnInDoubt = false;
    this.nestedLoops++;
    try {
      this.takeTurns();
    } finally {
      this.nestedLoops--;
      this.isTurnInDoubt = wasInDoubt;
      if (this.nestedLoops + this.nestedCalls === 0) this.jump = undefined;
    }
  }

  /** A loop that places nothing, or whose turns the file does not decide, is read once with its counters unknown. */
  private takeTurns(): void {
    const { code, outline, audience } = this;
    const from = code.at;
    const turn = this.loopHead();
    const turnAt = code.at;
    code.only(false, turn);
    const end = code.at;
    if (!code.isLive) return;
    let goesOn = outline.calls(from, end, audience.isNative) ? true : undefined;
    let turns = 0;
    for (; goesOn; turns++) {
      code.at = turnAt;
      this.isTurnInDoubt ||= turns >= MOST_TURNS_OF_A_LOOP || this.turnsLeft-- <= 0;
      goesOn = turn();
    }
    if (goesOn === undefined) {
      this.forgetAssigned(from, end);
      code.at = turnAt;
      if (turns <= 1 && !this.isTurnInDoubt) this.variables.inDoubt(() => turn(true));
      if (outline.calls(from, end, audience.makesObject)) audience.doubtLoop(from);
      this.jump = undefined;
    }
    code.at = end;
  }

  /** Reads what comes before a loop's first turn. What it returns takes a turn, and says whether another follows. */
  private loopHead(): (isForced?: boolean) => boolean | undefined {
    const { code } = this;
    const kind = code.texts[code.at++];
    if (kind === "for") {
      code.expect("(");
      this.statement();
    }
    return (isForced = false): boolean | undefined => {
      let holds: boolean | undefined = kind === "do" ? true : undefined;
      if (kind === "while") holds = truthOf(this.condition());
      else if (kind === "foreach") code.at = this.outline.endOfBrackets(code.at);
      else if (kind === "for") holds = code.next === ";" || truthOf(code.sequence());
      const stepAt = kind === "for" && code.skip(";") ? code.at : undefined;
      if (stepAt !== undefined) code.at = this.outline.endOfBrackets(stepAt - 1);
      code.only(holds === true || isForced, () => this.statement());
      const { jump } = this;
      if (code.isLive && jump !== "return") this.jump = undefined;
      if (kind === "do") holds = code.skip("while") && truthOf(this.condition());
      if (!code.isLive || jump === "break" || jump === "return") return false;
      if (holds && stepAt !== undefined && code.texts[stepAt] !== ")") {
        code.at = stepAt;
        code.sequence();
      }
      return this.isTurnInDoubt && holds ? undefined : holds;
    };
  }

  private forgetAssigned(from: number, to: number): void {
    const { texts } = this.code;
    for (let at = from; at < to; at++) {
      const isAssigned = ASSIGNMENT.test(texts[at + 1]) || /^(\+\+|--|new)$/.test(texts[at - 1]);
      if (isAssigned && isName(texts[at])) this.variables.forget({ name: texts[at], indexes: [] });
    }
  }

  /** Any other function is read to its end, since it may be called in a state that the file does not show. */
  private leave(jump: "break" | "continue" | "return"): void {
    const { code } = this;
    code.at++;
    const value = jump === "return" && !";}".includes(code.next) ? code.value() : undefined;
    const hasTarget = this.nestedLoops > 0 || (jump === "return" && this.nestedCalls > 0);
    if (code.isLive && hasTarget) [this.jump, this.returned] = [jump, value];
  }

  private declaration(): void {
    const { code, variables } = this;
    while (DECLARATION.test(code.next)) code.at++;
    if (this.definedHere === undefined) readVariables(code, variables, variables.areGlobal && this.nestedLoops === 0);
  }

  private get definedHere(): PawnFunction | undefined {
    const { at, texts } = this.code;
    return this.outline.functions.get(texts[at + 1] === ":" ? at + 2 : at);
  }
}
