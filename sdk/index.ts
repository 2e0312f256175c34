export * from "./library.ts";
export * from "./public.generated.js";
