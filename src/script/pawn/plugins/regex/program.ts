// Turns a parsed regular expression into steps for the matcher.
import type { ByteString } from "../../machine/memory.ts";
import { type Look, type Modes, type Node, parseExpression } from "./syntax.ts";

const MOST_NODES = 20_000;

export type Step =
  | Extract<Node, { kind: "byte" | "anchor" | "reference" }>
  /** Goes to `first`, and to `second` if that fails. */
  | { readonly kind: "fork"; first: number; second: number }
  | { readonly kind: "jump"; to: number }
  | { readonly kind: "mark"; readonly slot: number }
  /** Its body follows it, up to a `done`. */
  | { readonly kind: "look"; readonly look: Look; next: number }
  | { readonly kind: "done" };

export interface Program {
  readonly steps: readonly Step[];
  readonly groupCount: number;
  readonly hasReferences: boolean;
}

class Compiler {
  readonly steps: Step[] = [];
  private nodeCount = 0;

  add(node: Node): void {
    if (++this.nodeCount > MOST_NODES) throw new Error("the expression is too large once its {counts} are written out");
    if (node.kind === "sequence") for (const item of node.items) this.add(item);
    else if (node.kind === "choice") this.choice(node.items);
    else if (node.kind === "repeat") this.repeat(node);
    else if (node.kind === "group") {
      this.push({ kind: "mark", slot: 2 * node.number });
      this.add(node.body);
      this.push({ kind: "mark", slot: 2 * node.number + 1 });
    } else if (node.kind === "look") {
      const look = this.push({ kind: "look", look: node.look, next: 0 });
      this.add(node.body);
      this.push({ kind: "done" });
      look.next = this.steps.length;
    } else this.push(node as Step);
  }

  private choice(items: readonly Node[]): void {
    const jumps = items.slice(0, -1).map((item) => {
      const fork = this.fork();
      this.add(item);
      const jump = this.push({ kind: "jump", to: 0 });
      fork.second = this.steps.length;
      return jump;
    });
    this.add(items[items.length - 1]);
    for (const jump of jumps) jump.to = this.steps.length;
  }

  private repeat({ body, least, most, isLazy }: Extract<Node, { kind: "repeat" }>): void {
    for (let count = 0; count < least; count++) this.add(body);
    const isEndless = most === Number.POSITIVE_INFINITY;
    const start = this.steps.length;
    const forks: Extract<Step, { kind: "fork" }>[] = [];
    while (forks.length < (isEndless ? 1 : most - least)) {
      forks.push(this.fork());
      this.add(body);
    }
    if (isEndless) this.push({ kind: "jump", to: start });
    const end = this.steps.length;
    for (const fork of forks) [fork.first, fork.second] = isLazy ? [end, fork.first] : [fork.first, end];
  }

  private fork(): Extract<Step, { kind: "fork" }> {
    return this.push({ kind: "fork", first: this.steps.length + 1, second: 0 });
  }

  private push<Kind extends Step["kind"]>(step: Step & { kind: Kind }): Step & { kind: Kind } {
    this.steps.push(step);
    return step;
  }
}

/** Throws if the expression is malformed. */
export function compile(source: ByteString, modes: Modes): Program {
  const { root, groupCount } = parseExpression(source, modes);
  const compiler = new Compiler();
  compiler.add(root);
  const steps: Step[] = [...compiler.steps, { kind: "done" }];
  return { steps, groupCount, hasReferences: steps.some(({ kind }) => kind === "reference") };
}
