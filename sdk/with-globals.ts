/// <reference path="./map-files.d.ts" preserve="true" />
// The types of `ganton/sdk`. Code that runs in Node takes them from index.ts, since these globals clash with Node's.
import "./globals.ts";

export * from "./index.ts";
