export * from "./module-api/index.ts";
export { type Server, type ServerOptions, startServer } from "./server/start.ts";
