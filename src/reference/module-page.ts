// Writes the reference of `ganton/module` from the declarations that its index leads to.
import { posix } from "node:path";
import type { Message } from "../core/messaging/message.ts";
import * as moduleApi from "../module-api/index.ts";
import { codeBlock, page, table } from "./markdown.ts";

type Read = (path: string) => string;

interface Export {
  readonly name: string;
  /** What its own file calls it. */
  readonly ownName: string;
  readonly file: string;
}

const INDEX = "src/module-api/index.ts";
const SECTIONS = { "entities.ts": "Entities", "game-facts.ts": "Game facts and geometry" };
const COMMENT = String.raw`(?:/\*\*(?:(?!\*/)[^])*\*/\n)?`;

function exportsOf(file: string, read: Read): Export[] {
  return [...read(file).matchAll(/^export (?:type )?\{([^}]*)\} from "(.*)"/gm)].flatMap(([, list, from]) =>
    [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, ownName, name = ownName]) => ({
      ...{ name, ownName },
      file: posix.join(posix.dirname(file), from),
    })),
  );
}

const withoutInternals = (code: string): string =>
  code
    .replace(/^ *\/\*\* @internal.*\n.*\n/gm, "")
    .replace(/\bModule(?=Player|Vehicle)/g, "")
    .replace("Overlay<Look>", "Entity");

/** An interface or a type, whole, with its comment. An entity's is found under the name that its class merges with. */
function typeOf({ name, ownName, file }: Export, read: Read): string | undefined {
  const source = read(file);
  const promised = new RegExp(`interface ${ownName} extends (Module\\w+) \\{\\}`).exec(source)?.[1];
  if (promised) {
    const from = new RegExp(`${promised} \\} from "(.*)"`).exec(source)?.[1];
    return typeOf({ name, ownName: promised, file: from ? posix.join(posix.dirname(file), from) : file }, read);
  }
  const whole = String.raw`interface ${ownName}\b[^]*?(?:\{\}|\n\})(?=\n)|type ${ownName}\b[^]*?;(?=\n(?! ))`;
  const [, comment, code] = new RegExp(`^(${COMMENT})export (${whole})`, "m").exec(source) ?? [];
  return code && withoutInternals(comment + code.replace(ownName, name));
}

/** A function's or a constant's first line, with its comment. */
function constantOf({ name, ownName, file }: Export, read: Read): string | undefined {
  const head = String.raw`function ${ownName}\b[^]*?(?= \{\n(?! *readonly))|const ${ownName}\b.*`;
  const [, comment, code] = new RegExp(`^(${COMMENT})export (${head})`, "m").exec(read(file)) ?? [];
  if (code === undefined) return undefined;
  const value = (moduleApi as Record<string, unknown>)[name];
  const isTable = /^[A-Z_]+$/.test(name) || name === "Priority";
  const shown = JSON.stringify(value instanceof Set ? [...value] : value)
    ?.replace(/"(\w+)":/g, "$1: ")
    .replaceAll(",", ", ");
  if (isTable) return `${comment}const ${name} = ${value instanceof Set ? `new Set(${shown})` : shown}`;
  const signature = code.startsWith("function") ? code : code.replace(/ =>.*| = (?!\().*/, "");
  return withoutInternals(comment + signature.replace(ownName, name));
}

/** The heads of a class's public members, with their comments. */
function classOf({ name, file }: Export, read: Read): string {
  const [, comment, head, body] =
    new RegExp(`^(${COMMENT})export (class ${name}\\b.*)([^]*?)\\n\\}`, "m").exec(read(file)) ?? [];
  if (head === undefined) throw new Error(`The declaration of ${name} is not in ${file}`);
  const members = [...body.matchAll(new RegExp(`^  (${COMMENT})(?:(?<=\\n)  )?(\\w.*?)(?: = .*;|;| \\{)$`, "gm"))]
    .filter(([, note, code]) => !note.includes("@internal") && !/^(private|constructor)/.test(code))
    .map(([, note, code]) => `  ${note}${note && "  "}${code};`);
  return [comment + head, ...members, "}"].join("\n");
}

function section(exports: readonly Export[], read: Read): string {
  const shown = exports.filter(({ name }) => !/^On[A-Z]/.test(name));
  return codeBlock(
    shown.map((each) => typeOf(each, read) ?? constantOf(each, read) ?? classOf(each, read)).join("\n\n"),
  );
}

function messageTable(): string {
  const messages = Object.entries(moduleApi).filter(([name]) => /^On[A-Z]/.test(name)) as [string, Message][];
  const rows = messages.map(([name, { params, result, description }]) => [
    `\`${name}(${params.map(([param]) => param).join(", ")})\``,
    result,
    description,
  ]);
  return table(["Message", "Result", "Meaning"], rows.sort());
}

export function modulePage(read: Read): string {
  return page(
    "Module API",
    "What `ganton` and `ganton/module` export. [Writing a module](../modules.md) has worked examples.",
    "## Modules and services",
    section(exportsOf(INDEX, read), read),
    ...Object.entries(SECTIONS).flatMap(([file, title]) => [
      `## ${title}`,
      section(exportsOf(posix.join(posix.dirname(INDEX), file), read), read),
    ]),
    "## Messages",
    "`subscribe` to these. All but those for modules only are the scripts' [callbacks](README.md) too.",
    messageTable(),
  );
}
