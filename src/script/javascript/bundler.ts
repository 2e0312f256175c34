import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, join, posix, relative, sep } from "node:path";
import type {
  BuildFailure,
  BuildOptions,
  Loader,
  Message,
  OnLoadResult,
  OnResolveResult,
  OutputFile,
  Plugin,
  PluginBuild,
} from "esbuild";
import { messageOf } from "../../core/errors.ts";
import { packageRoot } from "../../core/package-file.ts";
import { codePageOf } from "../../formats/text/code-page.ts";
import { readWithDoubt } from "../../formats/text/text-file.ts";
import type { BuildResult } from "../host/runtime.ts";
import { findEntry, Project, scriptNameOf } from "../project.ts";
import { API_GLOBAL, type Bundle, SDK_NAMESPACE } from "./bundle.ts";
import { letterCasePlugin } from "./letter-case.ts";
import { type MapRequest, mapsPlugin } from "./map-imports.ts";
import type { SourceRewriter } from "./realm.ts";
import { loadWebParts } from "./web/parts.ts";

export interface BundleRequest extends MapRequest {
  /** The script's file or folder. */
  readonly path: string;
  /** What the modules add to `ganton/sdk`. */
  readonly apiNames: readonly string[];
  readonly hiddenPaths: readonly string[];
  /** The code page of source files that are not Unicode. */
  readonly encoding: string;
  readonly timeZone?: string;
  /** Leaves out `world.evaluate`, and with it the parts of the SDK that the script does not use. */
  readonly isLean?: boolean;
  readonly rewriter?: SourceRewriter;
}

const LOADERS: Readonly<Record<string, Loader>> = {
  ...{ ".ts": "ts", ".mts": "ts", ".cts": "ts", ".js": "js", ".mjs": "js", ".cjs": "js" },
  ...{ ".json": "json", ".txt": "text", ".sql": "text" },
};
const MOST_ERRORS_SHOWN = 10;
const PAWN_IMPORT = /in "ganton\/sdk" for import "[A-Z][a-z]+[A-Z]/;
const ENTRY = "ganton:entry";
const GENERATED_API = "api.generated.js";
const PUBLIC_API = "public.generated.js";
const CHILD_IS_GONE = /The service (was stopped|is no longer running)/;
const NO_NODE_MODULES = "scripts run in a sandbox, which has no Node modules";
let childrenLost = 0;

const refuse = (text: string): { errors: { text: string }[] } => ({ errors: [{ text }] });

/** esbuild applies a tsconfig.json only to files that it finds itself, but then package.json could drop or swap the entry. */
async function resolveEntry(build: PluginBuild, entry: string): Promise<OnResolveResult | undefined> {
  const found = await build.resolve(entry, { kind: "import-statement", resolveDir: dirname(entry) });
  return found.path === entry && found.sideEffects ? undefined : { path: entry };
}

function sdkPlugin(entry: string, { apiNames, isLean }: BundleRequest): Plugin {
  const forTests = isLean ? "" : 'import "./evaluate.ts";';
  const inSdk = (path: string): OnResolveResult => ({ path, namespace: SDK_NAMESPACE });
  const sourceOf = (path: string): string => {
    if (path === ENTRY) return `import "./boot.ts"; ${forTests} import ${JSON.stringify(entry)};`;
    if (path === GENERATED_API)
      return `export * from "./${PUBLIC_API}"; export const { internal } = globalThis.${API_GLOBAL};`;
    if (path === PUBLIC_API) return `export const { ${apiNames.join(", ")} } = globalThis.${API_GLOBAL};`;
    return readFileSync(join(packageRoot, "sdk", path), "utf8");
  };
  return {
    name: "sdk",
    setup(build: PluginBuild): void {
      build.onResolve({ filter: /^ganton(:entry|\/sdk)$/ }, ({ path }) => inSdk(path === ENTRY ? ENTRY : "index.ts"));
      build.onResolve({ filter: /./, namespace: SDK_NAMESPACE }, ({ path, importer }) =>
        path === entry ? resolveEntry(build, entry) : inSdk(posix.join(posix.dirname(importer), path)),
      );
      build.onLoad({ filter: /./, namespace: SDK_NAMESPACE }, ({ path }) => ({
        contents: sourceOf(path),
        loader: "ts",
        resolveDir: dirname(entry),
      }));
    },
  };
}

function importRulesPlugin(project: Project, files: Set<string>): Plugin {
  return {
    name: "import-rules",
    setup(build: PluginBuild): void {
      build.onResolve({ filter: /^([^./]|\/\/)/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (/^ganton(\/|$)/.test(path)) return refuse(`Cannot import "${path}": a script imports "ganton/sdk"`);
        if (/^(\w\w+:)?\/\//.test(path)) return refuse(`Cannot import "${path}": a script has no reach to the network`);
        const isTypebox = /^typebox(\/|$)/.test(path);
        if (!(isBuiltin(path) || isTypebox) || pluginData === "as a package") return undefined;
        const asPackage = await build.resolve(path, { kind, resolveDir, pluginData: "as a package" });
        if (asPackage.errors.length === 0) return undefined;
        if (isTypebox) return build.resolve(path, { kind, resolveDir: packageRoot, pluginData: "as a package" });
        return refuse(`Cannot import "${path}": ${NO_NODE_MODULES}`);
      });
      build.onLoad({ filter: /./, namespace: "file" }, ({ path }): OnLoadResult | undefined => {
        const refusal = project.refusalOf(path);
        if (refusal) return refuse(`Cannot import ${relative(project.root, path)}: ${refusal}`);
        files.add(path);
        return undefined;
      });
    },
  };
}

function savedTextPlugin(root: string, { encoding, rewriter }: BundleRequest): Plugin {
  return {
    name: "saved-text",
    setup(build: PluginBuild): void {
      build.onLoad({ filter: /./, namespace: "file" }, ({ path, with: attributes }): OnLoadResult | undefined => {
        const loader = LOADERS[extname(path).toLowerCase()];
        if (loader === undefined || (attributes.type ?? "json") !== "json") return undefined;
        const { text, doubt } = readWithDoubt(path, codePageOf(encoding));
        // A package is not the user's to save anew.
        if (doubt === undefined || path.includes(`${sep}node_modules${sep}`))
          return { loader, contents: rewriter?.rewrite(path, text) ?? text };
        return { errors: [{ text: doubt.why, location: { file: relative(root, path), line: doubt.line } }] };
      });
    },
  };
}

function describeErrors(errors: readonly Message[]): string {
  const lines = errors.slice(0, MOST_ERRORS_SHOWN).map(({ location, text }) => {
    const plain = text.replace(`in "${SDK_NAMESPACE}:index.ts"`, 'in "ganton/sdk"');
    const pawnHint = PAWN_IMPORT.test(plain) ? `; ${join(packageRoot, "docs/api/pawn.md")} has Pawn's names` : "";
    const isNews = location?.suggestion && !plain.includes(`"${location.suggestion}"`);
    const hint = isNews ? `; did you mean "${location.suggestion}"?` : pawnHint;
    if (!location || location.file.startsWith(SDK_NAMESPACE)) return plain;
    return `${location.file}:${location.line}:${location.column + 1}: ${plain}${hint}`;
  });
  return [...lines, ...(errors.length > lines.length ? [`and ${errors.length - lines.length} more`] : [])].join("\n");
}

/** esbuild works in a child process, and does not start another by itself when that one has died. */
async function buildWithLiveChild(options: BuildOptions & { write: false }): Promise<{ outputFiles: OutputFile[] }> {
  const { build, stop } = await import("esbuild");
  const child = childrenLost;
  try {
    return await build(options);
  } catch (error) {
    if (!CHILD_IS_GONE.test(messageOf(error))) throw error;
    // Another build may have replaced it already.
    if (child === childrenLost) {
      childrenLost++;
      await stop();
    }
    return build(options);
  }
}

/** A package's `browser` field may swap out its files that need Node. It is a second try, since those may need a DOM. */
async function buildWithoutNode(options: BuildOptions & { write: false }): Promise<{ outputFiles: OutputFile[] }> {
  try {
    return await buildWithLiveChild(options);
  } catch (error) {
    const { errors = [] } = error as Partial<BuildFailure>;
    if (!errors.some(({ text, location }) => text.includes(NO_NODE_MODULES) && location?.file.includes("node_modules")))
      throw error;
    return buildWithLiveChild({ ...options, platform: "browser" });
  }
}

export async function bundleScript(request: BundleRequest): Promise<BuildResult<Bundle>> {
  const { path, hiddenPaths, timeZone } = request;
  const files = new Set<string>();
  try {
    const project = new Project(findEntry(path), hiddenPaths);
    const { outputFiles } = await buildWithoutNode({
      entryPoints: [ENTRY],
      absWorkingDir: project.root,
      outfile: "script.js",
      bundle: true,
      write: false,
      format: "esm",
      platform: "neutral",
      target: "es2023",
      mainFields: ["browser", "module", "main"],
      conditions: ["module", "browser"],
      define: { "process.env.NODE_ENV": '"production"' },
      sourcemap: "external",
      logLevel: "silent",
      logOverride: { "import-is-undefined": "error" },
      plugins: [
        sdkPlugin(project.entry, request),
        letterCasePlugin(),
        importRulesPlugin(project, files),
        mapsPlugin(project.root, request),
        savedTextPlugin(project.root, request),
      ],
    });
    const [sourceMap, code] = outputFiles.map(({ text }) => text);
    const webParts = await loadWebParts(buildWithLiveChild);
    const [name, folder] = [scriptNameOf(project.entry), dirname(project.entry)];
    return { files: [...files], bundle: { name, folder, code, sourceMap, webParts, timeZone } };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    return { files: [...files], error: errors ? describeErrors(errors) : messageOf(error) };
  }
}
