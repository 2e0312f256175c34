import { Npc, sleep, TextLabel, type Vector3, Vehicle } from "ganton/sdk";

const BUS = 431;
const DOORS_OPEN_MS = 8000;
const at = (x: number, y: number): Vector3 => ({ x, y, z: 10.8 });

/** Down one side of the Strip and up the other. `way` leads there from the stop before. */
export const STOPS = [
  { name: "The Visage", pavement: at(2038, 1900), way: [at(2070, 1940), at(2047, 1940), at(2047, 1900)] },
  { name: "The Pirates", pavement: at(2038, 1620), way: [at(2047, 1620)] },
  { name: "The Pyramid", pavement: at(2079, 1300), way: [at(2047, 1260), at(2070, 1260), at(2070, 1300)] },
];

export async function runBusLine(): Promise<void> {
  for (const { name, pavement } of STOPS) TextLabel.create({ text: `Bus stop\n${name}`, position: pavement });
  const bus = Vehicle.create({ model: BUS, position: at(2047, 1900), angle: 180 });
  const otto = Npc.create({ name: "Otto", skin: 255, position: at(2051, 1895), invulnerable: true });
  const announce = (text: string): void => {
    for (const rider of bus.occupants) rider.message(`Otto: ${text}`);
  };

  for (let next = 1; otto.exists; ) {
    // Whoever takes his seat is pulled out of it again.
    if (bus.driver !== otto) await otto.enterVehicle(bus);
    await sleep(DOORS_OPEN_MS);
    if (bus.driver !== otto) continue;
    const stop = STOPS[next];
    announce(`Next stop, ${stop.name}.`);
    if (!(await otto.driveTo(stop.way, { speed: 14 }))) continue;
    announce(`${stop.name}! Mind the step.`);
    next = (next + 1) % STOPS.length;
  }
}
