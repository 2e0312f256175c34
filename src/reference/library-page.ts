import { codeBlock, page } from "./markdown.ts";

/** A doc comment and the declaration under it: a whole type, or a function up to its body. */
const DOCUMENTED =
  /^( *)\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\n\1(?:export )?(?:async )?((?:(?:interface|class) (\w+)[\s\S]*?\n\1\})|(?:function|var|const|type) (\w+)[\s\S]*?(?=;\n(?!\1 )| \{\n\1 {2}(?!readonly|\w+\??:)| = \{\n| =\n(?! +\|)))/gm;

/** The documented members of the object that `source` begins with. */
function membersOf(name: string, source: string): string {
  const members = source
    .slice(0, source.indexOf("\n};"))
    .matchAll(/^ {2}\/\*\* (.*) \*\/\n {2}(\w+)(?:: (?:<.*?>)?(\(.*?\)))?/gm);
  return [...members].map(([, text, member, params = ""]) => `- \`${name}.${member}${params}\`: ${text}`).join("\n");
}

/** The page on the SDK's hand-written part, from the doc comments in its `sources` on the names that `isPublic` takes. */
export function libraryPage(sources: readonly string[], isPublic: (name: string, source: string) => boolean): string {
  const sections = new Map<string, string[]>();
  for (const source of sources) {
    for (const [, indent, comment, code, interfaceName, name = interfaceName] of source.matchAll(DOCUMENTED)) {
      if (!isPublic(name, source)) continue;
      const text = comment.replace(/^\s*\* ?/gm, "").trim();
      const members = source.includes(`${code} = {\n`) ? membersOf(name, source.slice(source.indexOf(code))) : "";
      sections.set(name, [codeBlock(code.replaceAll(`\n${indent}`, "\n")), text, members]);
    }
  }
  return page(
    "Library",
    "The parts of the SDK that run in the sandbox, and its globals. [Commands](../commands.md) has a guide of its own.",
    ...[...sections].flatMap(([name, parts]) => [`## ${name}`, ...parts]),
  );
}
