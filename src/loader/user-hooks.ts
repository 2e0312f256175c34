// Node's module hooks for user code. Each gives a promise only if what it calls does, and so serves both of Node's APIs.
import { existsSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath } from "node:url";
import type { TransformOptions } from "esbuild";
import { readSource } from "../formats/text/text-file.ts";

export interface LoaderData {
  /** Where `ganton` and its other entry points are. */
  readonly aliases: Readonly<Record<string, string>>;
  readonly packageUrl: string;
  /** Under `ganton test --coverage`, the folder whose sources get counters. */
  readonly countedFolder?: string;
}

export type Rewrite = (path: string, text: string) => string;

type Maybe<T> = T | Promise<T>;
type Transform = (text: string, options: TransformOptions) => Maybe<{ code: string }>;
type Hook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Maybe<Output>,
) => Maybe<Output>;

export interface UserHooks {
  readonly resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  readonly load: Hook<LoadHookContext, LoadFnOutput>;
}

function resolverFor({ aliases, packageUrl }: LoaderData): UserHooks["resolve"] {
  return (specifier, context, next) => {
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
    if (Object.hasOwn(aliases, specifier)) return next(aliases[specifier], context);
    const recover = (error: unknown): Maybe<ResolveFnOutput> => {
      if (/^(typebox|uvu)(\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: packageUrl });
      if (!specifier.startsWith(".")) throw error;
      const guesses = [
        specifier.replace(/\.js$/, ".ts"),
        `${specifier}.ts`,
        `${specifier}.js`,
        `${specifier}/index.ts`,
      ];
      const found = guesses.find((guess) => /\.[jt]s$/.test(guess) && existsSync(new URL(guess, context.parentURL)));
      if (found === undefined) throw error;
      return next(found, context);
    };
    try {
      const resolved = next(specifier, context);
      return resolved instanceof Promise ? resolved.catch(recover) : resolved;
    } catch (error) {
      return recover(error);
    }
  };
}

const asModule = ({ code }: { code: string }): LoadFnOutput => ({ format: "module", source: code, shortCircuit: true });

function loaderFor({ packageUrl }: LoaderData, transform: Transform, rewrite: Rewrite): UserHooks["load"] {
  return (url, context, next) => {
    if (!url.startsWith("file:") || url.startsWith(`${packageUrl}src/`)) return next(url, context);
    const path = fileURLToPath(url);
    const isTypeScript = /\.m?ts$/.test(path);
    const isUsersScript = /\.m?js$/.test(path) && !url.includes("/node_modules/") && !url.startsWith(packageUrl);
    if (!isTypeScript && !isUsersScript) return next(url, context);
    // Modules load before the settings are known, so there is no code page to fall back on.
    const code = readSource(path, undefined);
    // A lone .js file has no package.json to say that it is an ES module.
    if (isUsersScript)
      return /^(import|export)\b/m.test(code) ? asModule({ code: rewrite(path, code) }) : next(url, context);
    const built = transform(rewrite(path, code), {
      loader: "ts",
      sourcefile: path,
      sourcemap: "inline",
      target: "node20",
    });
    return built instanceof Promise ? built.then(asModule) : asModule(built);
  };
}

export function userHooks(data: LoaderData, transform: Transform, rewrite: Rewrite = (_, text) => text): UserHooks {
  return { resolve: resolverFor(data), load: loaderFor(data, transform, rewrite) };
}
