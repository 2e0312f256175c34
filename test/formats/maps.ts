// The map readers, with the rules of a server on Windows-1252.
import { readFileSync } from "node:fs";
import { parseMtaMap } from "../../src/formats/maps/mta-map.ts";
import { parsePawnMap } from "../../src/formats/maps/pawn-map.ts";
import { codePageOf } from "../../src/formats/text/code-page.ts";
import { rulesFor } from "../../src/script/javascript/map-imports.ts";

const rules = rulesFor(codePageOf("windows-1252"));

export const parsePawn = (text) => parsePawnMap(text, rules);
export const parseMta = (text) => parseMtaMap(text, rules);
export const ownersFile = (name) => readFileSync(new URL(`../fixtures/owners-files/${name}`, import.meta.url), "utf8");
