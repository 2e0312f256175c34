export * from "./api.generated.js";
export * from "./library.ts";
