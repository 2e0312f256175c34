// Compiles a bundle for V8, with a source map that leads a debugger to the files on disk.
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Context, Script } from "node:vm";
import { BUNDLE_FILE, type Bundle, SDK_NAMESPACE } from "../javascript/bundle.ts";
import { Project } from "../project.ts";

/** A debugger hears of a script when it first runs, and needs a moment to read the map and place its breakpoints. */
const PLACING_BREAKPOINTS_MS = 500;
const WAIT_STEP_MS = 5;
/** As long as `import.meta`, which only a module may say, so that no column moves. */
const META = "import$meta";

/**
 * Breakpoints are placed by a script's name. Tests start one bundle over and over, and keep theirs; a reload's bundle has
 * a new name, or it would stop at the old one's lines.
 */
const names = new WeakMap<Bundle, string>();
let named = 0;

function sourceMapUrlOf({ sourceMap, folder }: Bundle): string {
  const map = JSON.parse(sourceMap) as { sources: string[] };
  const { root } = new Project(join(folder, "index.ts"), []);
  const isSdk = (source: string): boolean => source.startsWith(SDK_NAMESPACE);
  const sources = map.sources.map((source) => (isSdk(source) ? source : pathToFileURL(resolve(root, source)).href));
  const ignoreList = sources.flatMap((source, index) => (isSdk(source) ? [index] : []));
  const json = JSON.stringify({ ...map, sources, ignoreList });
  return `data:application/json;base64,${Buffer.from(json).toString("base64")}`;
}

function compile(bundle: Bundle, filename: string): Script {
  const map = `//# sourceMappingURL=${sourceMapUrlOf(bundle)}`;
  // The first line is the bundler's own, so nothing in the map moves.
  const wrap = (code: string): Script =>
    new Script(`"use strict"; async (${META}) => {${code}\n}\n${map}`, { filename });
  try {
    return wrap(bundle.code);
  } catch {
    return wrap(bundle.code.replaceAll("import.meta", META));
  }
}

/** V8 takes a debugger's commands in the middle of running code, so this need not return to the event loop. */
function waitForBreakpoints(): void {
  const never = new Int32Array(new SharedArrayBuffer(4));
  for (let left = PLACING_BREAKPOINTS_MS; left > 0; left -= WAIT_STEP_MS) Atomics.wait(never, 0, 0, WAIT_STEP_MS);
}

/** Shows the bundle to the debugger, and gives a function that runs its top-level code. That takes `import.meta`. */
export function topLevelOf(bundle: Bundle, context: Context): (meta: unknown) => Promise<void> {
  const knownName = names.get(bundle);
  // Chrome loads no source map for a script whose name is not a whole URL.
  const name = knownName ?? `${BUNDLE_FILE}://scripts/${++named}.js`;
  names.set(bundle, name);
  const script = compile(bundle, name);
  // A run only makes the function. Chrome ignores a script of any context but the main one, as an extension's. It goes
  // by the first run if it is attached, and by the last if it attaches later.
  script.runInThisContext();
  const run = script.runInContext(context);
  script.runInThisContext();
  if (knownName === undefined) waitForBreakpoints();
  return run;
}
