// Puts counters into a source file, for `ganton test --coverage`. They are plain calls, which work in the sandbox as
// they do in a test that imports the file.
import { createHash } from "node:crypto";
import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type ParserPlugin, parse } from "@babel/parser";
import MagicString from "magic-string";

/** The global that counted code calls, with its file's key and a counter's number. */
export const COUNT_GLOBAL = "__gantonCount";

/** What a file's counters stand for. */
export interface Counters {
  readonly statements: { readonly line: number; readonly counter: number }[];
  /** Each has a counter for every way that it can go. */
  readonly branchings: { readonly line: number; readonly counters: readonly number[] }[];
}

/** The little that is needed here of Babel's nodes. */
interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly loc: { readonly start: { readonly line: number } };
  readonly [field: string]: unknown;
}

const SOURCE_FILE = /(?<!\.(test|config|d))\.[cm]?[jt]s$/;
const OTHERS_FOLDER = /^(\.|(node_modules|dist|coverage|scriptfiles|tests?)$)/;
const IMPORTS_KIT = /\bfrom\s*["']ganton\/test["']/;
const RUNNING_STATEMENT = /^(?!Block|Empty).*Statement$|^VariableDeclaration$/;
const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;

export const fileKeyOf = (path: string): string => createHash("sha256").update(path).digest("hex").slice(0, 12);

/** Whether the file is a source of the project in `folder`, and not a test, a test's helper or a package. */
export function isCounted(folder: string, path: string, text: () => string): boolean {
  const way = relative(folder, path);
  const isOthers = isAbsolute(way) || way.split(sep).some((name) => OTHERS_FOLDER.test(name));
  return !isOthers && SOURCE_FILE.test(way) && !IMPORTS_KIT.test(text());
}

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";

function runs(statement: Node): boolean {
  const { type, declaration, declare } = statement;
  if (!isNode(declaration)) return RUNNING_STATEMENT.test(type) && !declare;
  return type === "ExportDefaultDeclaration" ? !/Declar/.test(declaration.type) : runs(declaration);
}

const operandsOf = (node: Node): Node[] =>
  node.type === "LogicalExpression" ? [node.left as Node, node.right as Node].flatMap(operandsOf) : [node];

class Instrumenter implements Counters {
  readonly statements: Counters["statements"] = [];
  readonly branchings: Counters["branchings"] = [];
  private counters = 0;

  constructor(
    private readonly key: string,
    readonly output: MagicString,
  ) {}

  visit(node: Node): void {
    if (node.declare || node.type === "TSEnumDeclaration") return;
    const [body, consequent, alternate] = [node.body, node.consequent, node.alternate] as Node[];
    if (node.type === "IfStatement") this.ifStatement(node);
    else if (node.type === "SwitchStatement") this.switchStatement(node);
    else if (node.type === "LogicalExpression") this.choice(node, operandsOf(node));
    else if (node.type === "ConditionalExpression") this.choice(node, [consequent, alternate], node.test as Node);
    else if (node.type === "AssignmentPattern") this.choice(node, [node.right as Node], node.left as Node);
    else if (node.type !== "ClassBody" && Array.isArray(body)) for (const one of body) this.statement(one);
    else if (LOOP.test(node.type)) {
      this.children(node, body);
      this.inBraces(body, "");
    } else if (node.type === "ArrowFunctionExpression" && body.type !== "BlockStatement") {
      this.children(node, body);
      this.expression(body, this.statementCounter(body));
    } else this.children(node);
  }

  private children(node: Node, except?: Node): void {
    for (const child of Object.values(node).flat()) if (isNode(child) && child !== except) this.visit(child);
  }

  private call(counter: number): string {
    return `${COUNT_GLOBAL}("${this.key}",${counter})`;
  }

  private statementCounter(node: Node): number {
    this.statements.push({ line: node.loc.start.line, counter: this.counters });
    return this.counters++;
  }

  private branchCounters(node: Node, ways: number): number[] {
    const counters = Array.from({ length: ways }, () => this.counters++);
    this.branchings.push({ line: node.loc.start.line, counters });
    return counters;
  }

  private statement(node: Node): void {
    if (runs(node)) this.output.appendRight(node.start, `${this.call(this.statementCounter(node))};`);
    this.visit(node);
  }

  private inBraces(node: Node, first: string): void {
    this.output.appendRight(node.start, `{${first}`);
    this.statement(node);
    this.output.appendLeft(node.end, "}");
  }

  private expression(node: Node, counter: number): void {
    this.output.appendRight(node.start, `(${this.call(counter)},`);
    this.visit(node);
    this.output.appendLeft(node.end, ")");
  }

  private choice(node: Node, ways: readonly Node[], before?: Node): void {
    const counters = this.branchCounters(node, ways.length);
    if (before) this.visit(before);
    for (const [index, way] of ways.entries()) this.expression(way, counters[index]);
  }

  private ifStatement(node: Node): void {
    const [taken, passed] = this.branchCounters(node, 2).map((counter) => `${this.call(counter)};`);
    this.visit(node.test as Node);
    this.inBraces(node.consequent as Node, taken);
    if (isNode(node.alternate)) this.inBraces(node.alternate, passed);
    else this.output.appendLeft(node.end, `else{${passed}}`);
  }

  private switchStatement(node: Node): void {
    const cases = node.cases as Node[];
    const counters = this.branchCounters(node, cases.length);
    this.visit(node.discriminant as Node);
    for (const [index, one] of cases.entries()) {
      const statements = one.consequent as Node[];
      if (isNode(one.test)) this.visit(one.test);
      this.output.appendRight(statements[0]?.start ?? one.end, `${this.call(counters[index])};`);
      for (const statement of statements) this.statement(statement);
    }
  }
}

function programOf(path: string, text: string): Node {
  const language: ParserPlugin[] = /ts$/.test(path) ? ["typescript"] : [];
  const read = (decorators: ParserPlugin): Node =>
    parse(text, {
      ...{ sourceType: "unambiguous", errorRecovery: true, attachComment: false },
      plugins: [...language, decorators, "decoratorAutoAccessors", "explicitResourceManagement"],
    }).program as unknown as Node;
  try {
    return read("decorators");
  } catch {
    return read("decorators-legacy");
  }
}

function instrument(path: string, text: string): Instrumenter {
  const instrumenter = new Instrumenter(fileKeyOf(path), new MagicString(text));
  instrumenter.visit(programOf(path, text));
  return instrumenter;
}

/** Throws at a syntax error. */
export const countersOf = (path: string, text: string): Counters => instrument(path, text);

/** The text with counters and a source map. One that is not counted, or has a syntax error, stays as it is. */
export function withCounters(folder: string, path: string, text: string): string {
  if (!isCounted(folder, path, () => text)) return text;
  try {
    const { output } = instrument(path, text);
    const map = output.generateMap({ hires: "boundary", source: pathToFileURL(path).href, includeContent: true });
    return `${output}\n//# sourceMappingURL=${map.toUrl()}\n`;
  } catch (error) {
    if (error instanceof SyntaxError) return text;
    throw error;
  }
}
