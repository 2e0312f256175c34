// `npm run generate [GROUP...]`: writes the SDK's types and the reference, and lists the Pawn names still to be placed.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../core/package-file.ts";
import { generateFiles } from "../reference/generated-files.ts";

const { files, leftovers, pawn } = await generateFiles();
for (const [path, text] of files) writeFileSync(join(packageRoot, path), text);
for (const path of leftovers) rmSync(join(packageRoot, path));
console.log(`Wrote ${files.size} files`);

const wanted = process.argv.slice(2);
for (const group of new Set(pawn.withoutRow.map((row) => row.group))) {
  const names = pawn.withoutRow.filter((row) => row.group === group).map(({ name }) => name);
  if (wanted.length === 0 || wanted.includes(group))
    console.log(`No native and no note (${group}): ${names.join(" ")}`);
}
if (pawn.notRunning.length > 0) console.log(`No Pawn adapter: ${pawn.notRunning.join(" ")}`);
if (pawn.strangers.length > 0) console.log(`Not in pawn-names.tsv: ${pawn.strangers.join(" ")}`);
