// `npm run bench` gives the headline figures. `npm run bench -- NAME [ARGS]` runs NAME.bench.ts alone.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const names = readdirSync("test/bench").flatMap((file) => /^(.*)\.bench\.ts$/.exec(file)?.[1] ?? []);
const args = process.argv.slice(2);
const isNamed = args.length > 0 && !args[0].startsWith("--");
if (isNamed && !names.includes(args[0])) {
  console.error(`There is no benchmark "${args[0]}". There are: ${names.join(", ")}`);
  process.exit(1);
}
for (const [name, ...rest] of isNamed ? [args] : [["load", ...args], ["sandbox"], ["kit"]]) {
  const { status } = spawnSync(process.execPath, ["--import", "tsx", `test/bench/${name}.bench.ts`, ...rest], {
    stdio: "inherit",
  });
  if (status !== 0) process.exit(1);
}
