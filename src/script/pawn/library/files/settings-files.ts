// `readcfg`, `writecfg` and their kin, which keep values in INI files.
import { defineLibrary } from "../../adapters/library.ts";
import { bool, int, mapped } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import type { ByteString } from "../../machine/memory.ts";
import { shortBytes, upperCaseName } from "../text/cell-string.ts";
import { namedNatives } from "./declare.ts";
import { scriptFiles } from "./script-files.ts";

const DEFAULT_FILE = "config.ini";
const LARGEST_BYTES = 1024 * 1024;
const BYTE_ORDER_MARK = "\xef\xbb\xbf";

/** `trim` would take the byte 0xA0 too, which is a letter in some code pages. */
function trimmed(text: ByteString): ByteString {
  let end = text.length;
  while (end > 0 && text[end - 1] <= " ") end--;
  return text.slice(0, end).replace(/^[\t ]+/, "");
}

const isSame = (one: ByteString, other: ByteString): boolean => upperCaseName(trimmed(one)) === upperCaseName(other);

/** Where a section's own lines begin and end, and which has the key. Those before any heading have the name "". */
function locate(lines: readonly ByteString[], section: ByteString, key: ByteString): [number, number, number] {
  const headings = lines.map((line) => /^[\t ]*\[([^\]]*)\]/.exec(line)?.[1]);
  const heading = section === "" ? -1 : headings.findIndex((name) => name !== undefined && isSame(name, section));
  if (section !== "" && heading < 0) return [-1, -1, -1];
  const next = headings.findIndex((name, at) => at > heading && name !== undefined);
  const end = next < 0 ? lines.length : next;
  const hasKey = (line: ByteString): boolean =>
    !/^[\t ]*[#;]/.test(line) && isSame(/^[^=:]*(?=[=:])/.exec(line)?.[0] ?? "", key);
  return [heading + 1, end, key === "" ? -1 : lines.findIndex((line, at) => at > heading && at < end && hasKey(line))];
}

function valueIn(line: ByteString): ByteString {
  const text = trimmed(line.slice(line.search(/[=:]/) + 1));
  const quoted = /^"((?:\\"|[^"])*)"/.exec(text);
  return quoted ? quoted[1].replaceAll('\\"', '"') : trimmed(text.split(/[#;]/, 1)[0]);
}

function lineOf(key: ByteString, given: ByteString): ByteString {
  const value = given.replace(/[\r\n]/g, " ");
  return `${key}=${/["#;]|^ | $/.test(value) ? `"${value.replaceAll('"', '\\"')}"` : value}`;
}

/** No value removes the key, and no key the section. */
function edit(lines: ByteString[], section: ByteString, key: ByteString, value: ByteString | undefined): void {
  const [start, end, at] = locate(lines, section, key);
  if (key === "") {
    const from = Math.max(0, start - 1);
    if (start >= 0) lines.splice(from, end - from);
  } else if (value === undefined) {
    if (at >= 0) lines.splice(at, 1);
  } else if (start < 0) lines.push(`[${section}]`, lineOf(key, value));
  else lines.splice(at < 0 ? end : at, at < 0 ? 0 : 1, lineOf(key, value));
}

export const settingsFiles = defineLibrary("Pawn", (context) => {
  const files = context.shared(scriptFiles);
  const named = namedNatives(context);

  function textOf(script: PawnScript, name: ByteString): ByteString {
    const text = files.using(script, name || DEFAULT_FILE, "read", (file) => {
      if (file.length() > LARGEST_BYTES) throw new Error("an INI file may have up to 1 MB");
      const bytes = Buffer.alloc(file.length());
      return bytes.toString("latin1", 0, file.read(bytes));
    });
    return text?.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : (text ?? "");
  }
  const linesOf = (text: ByteString): ByteString[] => (text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/));

  function read(script: PawnScript, name: ByteString, section: ByteString, key: ByteString): ByteString | undefined {
    const lines = linesOf(textOf(script, name));
    const [, , at] = locate(lines, section, key);
    return at < 0 ? undefined : valueIn(lines[at]);
  }

  function write(
    script: PawnScript,
    name: ByteString,
    section: ByteString,
    key: ByteString,
    value?: ByteString,
  ): boolean {
    const text = textOf(script, name);
    const lines = linesOf(text);
    edit(lines, section, key, value);
    const ending = text.includes("\r\n") ? "\r\n" : "\n";
    const bytes = Buffer.from(lines.map((line) => line + ending).join(""), "latin1");
    return files.using(script, name || DEFAULT_FILE, "rewrite", (file) => file.write(bytes)) ?? false;
  }

  const place = [shortBytes, shortBytes] as const;
  named("readcfg", [...place, int, int, shortBytes, bool], (script, name, section, key, to, size, fallback, packs) =>
    script.memory.writeString(to, read(script, name, section, key) ?? fallback, size, packs),
  );
  named("readcfgvalue", [...place, int], (script, name, section, key, fallback) => {
    const value = read(script, name, section, key);
    return value ? Number.parseInt(value, /^0x/i.test(value) ? 16 : 10) : fallback;
  });
  named("writecfg", [...place, shortBytes], write);
  named("writecfgvalue", [...place, mapped(int, String)], write);
  named("deletecfg", place, write);
});
