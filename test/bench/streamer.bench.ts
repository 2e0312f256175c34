// What a large map adds to a real server's whole cost, and how that grows with the map. Takes the number of objects.
import { rounded } from "./load/server.ts";
import { median } from "./median.ts";
import { Stage } from "./streamer/stage.ts";

const OBJECTS = Number(process.argv[2] ?? 200_000);
if (!(OBJECTS >= 200_000 && OBJECTS <= 2_000_000)) throw new Error("The map takes from 200000 to 2000000 objects");
const PLAYERS = 500;
/** In metres a second. */
const PACES = { "on foot": [5], "half of them driving": [5, 30] };
const TURNS = 5;
const [SLICE_MS, WARM_UP_ROUNDS, ROUNDS] = [2500, 3, 8];

/** The servers play in alternate slices, so that all meet the same state of the machine. */
async function play(stages, rounds) {
  for (let round = 0; round < rounds; round++) for (const stage of stages) await stage.play(SLICE_MS);
}

async function compare(speeds) {
  const tenth = OBJECTS / 10;
  const stages = [new Stage(0, OBJECTS), new Stage(OBJECTS), new Stage(tenth), new Stage(OBJECTS, tenth)];
  const startsMs = [];
  for (const stage of stages) startsMs.push(await stage.start());
  for (const stage of stages) await stage.fill(PLAYERS, speeds);
  await play(stages, WARM_UP_ROUNDS);
  const before = stages.map((stage) => stage.count());
  await play(stages, ROUNDS);
  // What a server spends between its slices counts too: it is where a slice's last objects are sent.
  const perSecond = (name) =>
    stages.map((stage, at) => (1000 * (stage.count()[name] - before[at][name])) / (ROUNDS * SLICE_MS));
  const [none, whole, small, sameRoutes] = perSecond("cpuMs").map((ms) => ms / 10);
  const [, sent, sentOnSmall] = perSecond("created");
  const [noneMb, wholeMb] = await Promise.all(stages.map((stage) => stage.stop()));
  return {
    "load, s": (startsMs[1] - startsMs[0]) / 1000,
    "MB added": wholeMb - noneMb,
    "objects a second": sent,
    "against a tenth": sent / sentOnSmall,
    "no map, %": none,
    "map adds, %": whole - none,
    "a tenth adds, %": small - none,
    "cost ratio": whole / small,
    "on the same routes": sameRoutes / small,
  };
}

const mapValues = (row, change) => Object.fromEntries(Object.keys(row).map((name) => [name, change(name)]));

for (const [pace, speeds] of Object.entries(PACES)) {
  console.log(`${OBJECTS} objects, ${PLAYERS} players, ${pace}. Percentages are of one core.`);
  const turns = [];
  while (turns.length < TURNS) turns.push(await compare(speeds));
  const medians = mapValues(turns[0], (name) => median(turns.map((turn) => turn[name])));
  console.table(mapValues({ ...turns, medians }, (name) => rounded(turns[name] ?? medians)));
}
