import { resolve } from "node:path";
import { run } from "uvu/run";

await run(process.argv.slice(2).map((name) => ({ name, file: resolve(name) })));
// A test that failed may have left a socket or a process open.
if (process.exitCode) process.exit();
