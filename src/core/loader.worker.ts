// Node's module hooks for user code. They run on a thread of their own.
import { existsSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import { readTextFile } from "./text-file.ts";
import type { LoaderData } from "./user-code.ts";

type NextResolve = (specifier: string, context: ResolveHookContext) => Promise<ResolveFnOutput>;
type NextLoad = (url: string, context: LoadHookContext) => Promise<LoadFnOutput>;

let data: LoaderData;

export function initialize(given: LoaderData): void {
  data = given;
}

export async function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: NextResolve,
): Promise<ResolveFnOutput> {
  if (specifier.startsWith("ganton-package:")) {
    const { name, from } = Object.fromEntries(new URL(specifier).searchParams);
    return next(name, { ...context, parentURL: from });
  }
  if (specifier === "ganton/sdk") {
    const why = "runs only inside the sandbox: a test reaches it with world.evaluate, and may `import type` from it";
    throw Object.assign(new Error(`${context.parentURL} imports "ganton/sdk", which ${why}`), {
      code: "ERR_SANDBOX_ONLY",
    });
  }
  if (Object.hasOwn(data.aliases, specifier)) return next(data.aliases[specifier], context);
  try {
    return await next(specifier, context);
  } catch (error) {
    if (/^(typebox|uvu)(\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: data.packageUrl });
    if (!specifier.startsWith(".")) throw error;
    const guesses = [specifier.replace(/\.js$/, ".ts"), `${specifier}.ts`, `${specifier}.js`, `${specifier}/index.ts`];
    const found = guesses.find((guess) => /\.[jt]s$/.test(guess) && existsSync(new URL(guess, context.parentURL)));
    if (found === undefined) throw error;
    return next(found, context);
  }
}

export async function load(url: string, context: LoadHookContext, next: NextLoad): Promise<LoadFnOutput> {
  if (!url.startsWith("file:") || url.startsWith(`${data.packageUrl}src/`)) return next(url, context);
  const path = fileURLToPath(url);
  const isTypeScript = /\.m?ts$/.test(path);
  const isUsersScript = /\.m?js$/.test(path) && !url.includes("/node_modules/") && !url.startsWith(data.packageUrl);
  if (!isTypeScript && !isUsersScript) return next(url, context);
  const text = readTextFile(path);
  // A lone .js file has no package.json to say that it is an ES module.
  if (isUsersScript) {
    return /^(import|export)\b/m.test(text)
      ? { format: "module", source: text, shortCircuit: true }
      : next(url, context);
  }
  const { code } = await transform(text, { loader: "ts", sourcefile: path, sourcemap: "inline", target: "node20" });
  return { format: "module", source: code, shortCircuit: true };
}
