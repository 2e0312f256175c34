import type { View } from "./view.ts";

export const WORLD_EDGE = 3000;
const GRID_STEPS = [10, 25, 50, 100, 250, 500, 1000, 2500, 5000];
const LEAST_GRID_PIXELS = 70;
const LEAST_TOWN_SCALE = 0.07;

/** West, north, east and south, roughly. */
const CITIES = [
  ["LOS SANTOS", 50, -770, 3000, -2890],
  ["SAN FIERRO", -3000, 1660, -1210, -1110],
  ["LAS VENTURAS", 870, 3000, 3000, 600],
] as const;

const TOWNS = [
  ["Ganton", 2490, -1670],
  ["Santa Maria Beach", 350, -1850],
  ["Airport", 1700, -2500],
  ["Airport", -1400, -250],
  ["Airport", 1480, 1450],
  ["The Strip", 2060, 1900],
  ["Doherty", -2030, 150],
  ["Mount Chiliad", -2320, -1620],
  ["Angel Pine", -2150, -2380],
  ["Area 69", 210, 1900],
  ["Verdant Meadows", 400, 2500],
  ["Blueberry", 220, -150],
  ["Montgomery", 1320, 280],
  ["Palomino Creek", 2320, 30],
  ["Dillimore", 680, -550],
  ["Fort Carson", -130, 1120],
  ["Bayside", -2480, 2320],
  ["El Quebrados", -1480, 2600],
] as const;

function drawGrid(pen: CanvasRenderingContext2D, view: View): void {
  const step = GRID_STEPS.find((metres) => metres * view.scale >= LEAST_GRID_PIXELS) ?? 10_000;
  const [[west, north], [east, south]] = [view.pointAt(0, 0), view.pointAt(view.width, view.height)];
  const line = (label: number, left: number, top: number, isUpright: boolean): void => {
    pen.fillStyle = "#ffffff0d";
    pen.fillRect(left, top, isUpright ? 1 : view.width, isUpright ? view.height : 1);
    pen.fillStyle = "#66758a";
    const hasRoom = isUpright || (top > 14 && top < view.height - 16);
    if (hasRoom) pen.fillText(String(label), left + 4, isUpright ? view.height - 6 : top - 4);
  };
  pen.font = "10px system-ui, sans-serif";
  for (let x = Math.ceil(west / step) * step; x < east; x += step) line(x, Math.round(view.left(x)), 0, true);
  for (let y = Math.ceil(south / step) * step; y < north; y += step) line(y, 0, Math.round(view.top(y)), false);
}

/** A grid and a few names to steer by. */
export function drawBackdrop(pen: CanvasRenderingContext2D, view: View): void {
  const box = (colour: string, west: number, north: number, east: number, south: number): void => {
    pen.fillStyle = colour;
    pen.fillRect(view.left(west), view.top(north), (east - west) * view.scale, (north - south) * view.scale);
  };
  pen.fillStyle = "#0b0f14";
  pen.fillRect(0, 0, view.width, view.height);
  box("#101820", -WORLD_EDGE, WORLD_EDGE, WORLD_EDGE, -WORLD_EDGE);
  pen.font = "600 11px system-ui, sans-serif";
  for (const [name, west, north, east, south] of CITIES) {
    box("#17222e", west, north, east, south);
    pen.fillStyle = "#8b99ab";
    pen.fillText(name, view.left(west) + 6, view.top(north) + 15);
  }
  drawGrid(pen, view);
  pen.fillStyle = "#7d8ca1";
  for (const [name, x, y] of view.scale < LEAST_TOWN_SCALE ? [] : TOWNS) {
    pen.fillRect(view.left(x) - 1, view.top(y) - 1, 3, 3);
    pen.fillText(name, view.left(x) + 5, view.top(y) + 4);
  }
}
