declare module "*.map" {
  const map: import("./maps.ts").GameMap;
  export default map;
}

declare module "*.pwn" {
  const map: import("./maps.ts").GameMap;
  export default map;
}

declare module "*.inc" {
  const map: import("./maps.ts").GameMap;
  export default map;
}

/** A map where it goes straight to `loadMap` or is imported `with { type: "map" }`, and otherwise text. */
declare module "*.txt" {
  const textOrMap: string & import("./maps.ts").GameMap;
  export default textOrMap;
}
