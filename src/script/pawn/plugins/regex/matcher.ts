// Matches by backtracking, but tries no fork twice at one place in the text, so that no text takes exponential time.
// JavaScript's own engine cannot be stopped, and RE2 lacks the lookarounds and possessive repeats that modes use.
import { lowerCaseName } from "../../library/text/cell-string.ts";
import type { ByteString } from "../../machine/memory.ts";
import type { Program, Step } from "./program.ts";
import type { Anchor } from "./syntax.ts";

/** A count and not a time, so that a replay gives up where the server did. */
const MOST_STEPS = 500_000;
const STEPS_BETWEEN_CHECKS = 4096;
/** What it costs to remember the groups too, in steps. */
const REFERENCE_STEPS = 16;
const FAILED = -1;

/** The start and the end of the whole match, and then of each group. They are -1 for one that took no part. */
export type Marks = readonly number[];

export interface Limits {
  /** It must start where the search does. */
  readonly isAnchored?: boolean;
  /** It must reach the end of the text. */
  readonly isWhole?: boolean;
  readonly isNeverEmpty?: boolean;
  /** The start, or the end, of the text is not that of a line or of a word. */
  readonly notLineStart?: boolean;
  readonly notLineEnd?: boolean;
  readonly notWordStart?: boolean;
  readonly notWordEnd?: boolean;
}

interface Thread {
  readonly step: number;
  at: number;
  marks: Marks;
}

const isWordAt = (text: ByteString, at: number): boolean => /\w/.test(text[at] ?? "");

/** For one call of a native, whose searches share the limit. */
export class Matcher {
  private stepCount = 0;
  private nextCheck = STEPS_BETWEEN_CHECKS;

  constructor(
    private readonly program: Program,
    readonly text: ByteString,
    private readonly limits: Limits,
    private readonly checkBudget: () => void,
  ) {}

  /** The first match at `from` or later. Throws if that takes too long. */
  find(from = 0): Marks | undefined {
    const { isAnchored, isWhole, isNeverEmpty } = this.limits;
    const tried = new Set<number | string>();
    const marks = new Array<number>(2 * this.program.groupCount + 2).fill(-1);
    for (let start = from; start <= (isAnchored ? from : this.text.length); start++) {
      const mayEnd = (at: number): boolean => (!isWhole || at === this.text.length) && (!isNeverEmpty || at > start);
      const found = this.run({ step: 0, at: start, marks }, mayEnd, tried);
      if (found) return [start, found.at, ...found.marks.slice(2)];
    }
    return undefined;
  }

  spend(steps: number): void {
    this.stepCount += steps;
    if (this.stepCount < this.nextCheck) return;
    if (this.stepCount > MOST_STEPS) throw new Error(`the expression takes more than ${MOST_STEPS} steps on this text`);
    this.nextCheck = this.stepCount + STEPS_BETWEEN_CHECKS;
    this.checkBudget();
  }

  private run(first: Thread, mayEnd: (at: number) => boolean, tried = new Set<number | string>()): Thread | undefined {
    const { steps } = this.program;
    const waiting = [first];
    for (let thread = waiting.pop(); thread; thread = waiting.pop()) {
      for (let index = thread.step; index !== FAILED; ) {
        this.spend(1);
        const step = steps[index];
        if (step.kind === "done" && mayEnd(thread.at)) return thread;
        if (step.kind !== "fork") index = this.advance(step, index, thread);
        else if (tried.size === tried.add(this.keyOf(index, thread)).size) index = FAILED;
        else {
          waiting.push({ step: step.second, at: thread.at, marks: thread.marks });
          index = step.first;
        }
      }
    }
    return undefined;
  }

  /** With a back reference, what lies ahead depends on the groups too. */
  private keyOf(index: number, { at, marks }: Thread): number | string {
    const key = index * (this.text.length + 1) + at;
    if (!this.program.hasReferences) return key;
    this.spend(REFERENCE_STEPS + marks.length);
    return `${key} ${marks}`;
  }

  /** Returns the next step. */
  private advance(step: Exclude<Step, { kind: "fork" }>, index: number, thread: Thread): number {
    switch (step.kind) {
      case "byte":
        return thread.at < this.text.length && step.set[this.text.charCodeAt(thread.at++)] ? index + 1 : FAILED;
      case "jump":
        return step.to;
      case "mark":
        this.spend(thread.marks.length >> 3);
        thread.marks = thread.marks.with(step.slot, thread.at);
        return index + 1;
      case "anchor":
        return this.holds(step.anchor, thread.at) ? index + 1 : FAILED;
      case "reference":
        return this.repeats(step, thread) ? index + 1 : FAILED;
      case "look":
        return this.looks(step, index + 1, thread) ? step.next : FAILED;
      case "done":
        return FAILED;
    }
  }

  private holds(anchor: Anchor, at: number): boolean {
    const { text, limits } = this;
    const [isStart, isEnd] = [at === 0, at === text.length];
    if (anchor === "start" || anchor === "lineStart") {
      return isStart ? !limits.notLineStart : anchor === "lineStart" && text[at - 1] === "\n";
    }
    if (anchor === "end" || anchor === "lineEnd") {
      return isEnd ? !limits.notLineEnd : anchor === "lineEnd" && "\r\n".includes(text[at]);
    }
    const isBarred = (isStart && limits.notWordStart) || (isEnd && limits.notWordEnd);
    return (!isBarred && isWordAt(text, at - 1) !== isWordAt(text, at)) === (anchor === "wordEdge");
  }

  private repeats({ number, ignoresCase }: Extract<Step, { kind: "reference" }>, thread: Thread): boolean {
    const earlier = groupOf(this.text, thread.marks, number);
    const here = this.text.slice(thread.at, thread.at + earlier.length);
    this.spend(earlier.length);
    thread.at += earlier.length;
    return ignoresCase ? lowerCaseName(here) === lowerCaseName(earlier) : here === earlier;
  }

  private looks({ look }: Extract<Step, { kind: "look" }>, step: number, thread: Thread): boolean {
    const { at, marks } = thread;
    const isBehind = look === "behind" || look === "notBehind";
    const tried = new Set<number | string>();
    let found: Thread | undefined;
    for (let from = at; !found && from >= (isBehind ? 0 : at); from--) {
      found = this.run({ step, at: from, marks }, (end) => !isBehind || end === at, tried);
    }
    if (look === "notAhead" || look === "notBehind") return !found;
    if (found) [thread.at, thread.marks] = [look === "atomic" ? found.at : at, found.marks];
    return found !== undefined;
  }
}

/** Empty for a group that took no part. */
export const groupOf = (text: ByteString, marks: Marks, number: number): ByteString =>
  marks[2 * number + 1] >= 0 ? text.slice(marks[2 * number], marks[2 * number + 1]) : "";
