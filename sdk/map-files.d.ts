declare module "*.map" {
  const map: import("./maps.ts").GameMap;
  export default map;
}

declare module "*.pwn" {
  const map: import("./maps.ts").GameMap;
  export default map;
}
