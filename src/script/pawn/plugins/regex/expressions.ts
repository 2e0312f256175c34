// What the three regex plugins share: compiled expressions, and replacing.
import type { PawnContext } from "../../adapters/library.ts";
import { caller, mapped, type Param } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { Handles } from "../handles.ts";
import { groupOf, type Limits, type Marks, Matcher } from "./matcher.ts";
import { compile, type Program } from "./program.ts";
import type { Modes } from "./syntax.ts";

const MOST_REMEMBERED_STEPS = 50_000;

export interface Expression {
  readonly source: ByteString;
  readonly modes: Modes;
  readonly hidesGroups?: boolean;
}

/** One script's. A handle holds only the source, since many modes build one for each use and free none. */
export class Expressions {
  readonly handles = new Handles<Expression>("regular expression");
  private readonly programs = new Map<string, Program>();
  private rememberedSteps = 0;

  constructor(private readonly script: PawnScript) {}

  /** Throws if it is malformed. */
  add(expression: Expression, id?: number): number {
    this.programOf(expression);
    return this.handles.add(expression, expression.source.length, id);
  }

  matcher(expression: Expression | number, text: ByteString, limits: Limits = {}): Matcher {
    const program = this.programOf(typeof expression === "number" ? this.handles.get(expression) : expression);
    return new Matcher(program, text, limits, () => this.script.checkBudget());
  }

  private programOf({ source, modes }: Expression): Program {
    const key = `${modes}/${source}`;
    const known = this.programs.get(key);
    if (known) return known;
    this.script.checkBudget();
    const program = compile(source, modes);
    this.rememberedSteps += program.steps.length + source.length;
    if (this.rememberedSteps > MOST_REMEMBERED_STEPS) {
      this.programs.clear();
      this.rememberedSteps = 0;
    }
    this.programs.set(key, program);
    return program;
  }
}

/** For `shared`. */
export const ownExpressions = ({ scriptData }: PawnContext): Param<Expressions> =>
  mapped(
    caller,
    scriptData((script) => new Expressions(script)),
  );

export const WHOLE: Limits = { isAnchored: true, isWhole: true };

/** How a replacement names what was matched. */
export const PLACEHOLDERS = {
  ecmaScript: /\$(\d\d?|[&`'$])/g,
  sed: /\\(.)|&/gs,
  perl: /\$(\d+|[&`'$])|\$\{(\d+)\}|\\(.)/gs,
} as const;

export interface Replacing {
  readonly format: ByteString;
  readonly placeholders: RegExp;
  readonly isFirstOnly?: boolean;
  /** What lies between the matches is left out. */
  readonly dropsRest?: boolean;
}

function filledIn(text: ByteString, marks: Marks, placeholder: string): ByteString {
  const digits = /\d+/.exec(placeholder)?.[0];
  if (digits) return groupOf(text, marks, Number(digits));
  if (placeholder === "&" || placeholder === "$&") return groupOf(text, marks, 0);
  if (placeholder === "$`") return text.slice(0, marks[0]);
  return placeholder === "$'" ? text.slice(marks[1]) : placeholder[1];
}

export function replaced(matcher: Matcher, { format, placeholders, isFirstOnly, dropsRest }: Replacing): ByteString {
  const { text } = matcher;
  let result = "";
  let copied = 0;
  for (let found = matcher.find(); found; ) {
    const marks = found;
    matcher.spend(format.length);
    if (!dropsRest) result += text.slice(copied, marks[0]);
    result += format.replace(placeholders, (placeholder) => {
      const part = filledIn(text, marks, placeholder);
      matcher.spend(part.length);
      return part;
    });
    copied = marks[1];
    const next = Math.max(copied, marks[0] + 1);
    found = isFirstOnly || next > text.length ? undefined : matcher.find(next);
  }
  return dropsRest ? result : result + text.slice(copied);
}
