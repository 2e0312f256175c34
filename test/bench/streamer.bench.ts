// What a large map adds to a real server's whole cost, and how that grows with the map.
// Takes the numbers of objects and of players.
import { setTimeout as sleep } from "node:timers/promises";
import { rounded } from "./load/server.ts";
import { median } from "./median.ts";
import { Stage } from "./streamer/stage.ts";

const OBJECTS = Number(process.argv[2] ?? 200_000);
/** A smaller map has no room for the bots' courses. */
const LEAST_OBJECTS = 20_000;
if (!(OBJECTS >= LEAST_OBJECTS && OBJECTS <= 2_000_000)) throw new Error("The map takes from 20000 to 2000000 objects");
const PLAYERS = Number(process.argv[3] ?? 500);
/** Speeds are in metres a second. */
const SCENES = {
  "on foot": { speeds: [5] },
  "half of them at a car's speed": { speeds: [5, 30] },
  "half of them at a car's speed, on a map with interiors and materials": { speeds: [5, 30], isMapped: true },
};
/** An even number: the server that starts first takes up to 2% more, so each is first as often as the other. */
const TURNS = 4;
const [WARM_UP_MS, MEASURED_MS] = [10_000, 20_000];

/** The two servers play at once, so that both meet the same state of the machine. */
async function playTogether(stages, speeds) {
  const startsMs = [];
  for (const stage of stages) startsMs.push(await stage.start());
  for (const stage of stages) await stage.fill(PLAYERS, speeds);
  for (const { crowd } of stages) crowd.isResting = false;
  await sleep(WARM_UP_MS);
  const count = () => Promise.all(stages.map((stage) => stage.count()));
  const before = await count();
  await sleep(MEASURED_MS);
  const figures = (await count()).map((totals, at) => {
    const perSecond = (name) => (1000 * (totals[name] - before[at][name])) / MEASURED_MS;
    return { startMs: startsMs[at], percent: perSecond("cpuMs") / 10, created: perSecond("created"), mb: totals.mb };
  });
  await Promise.all(stages.map((stage) => stage.stop()));
  return figures;
}

async function takeTurn({ speeds, isMapped }, isReversed) {
  const ordered = (pair) => (isReversed ? pair.toReversed() : pair);
  const playBeside = async (other) =>
    ordered(await playTogether(ordered([new Stage(OBJECTS, { isMapped }), other]), speeds));
  const [whole, none] = await playBeside(new Stage(0, { roamed: OBJECTS }));
  const figures = {
    "load, s": (whole.startMs - none.startMs) / 1000,
    "MB added": whole.mb - none.mb,
    "objects a second": whole.created,
    "no map, %": none.percent,
    "map adds, %": whole.percent - none.percent,
  };
  if (OBJECTS / 10 < LEAST_OBJECTS) return figures;
  const [again, tenth] = await playBeside(new Stage(OBJECTS / 10, { isMapped }));
  return {
    ...figures,
    "objects / a tenth's": again.created / tenth.created,
    "CPU / a tenth's": again.percent / tenth.percent,
  };
}

for (const [title, scene] of Object.entries(SCENES)) {
  console.log(`${OBJECTS} objects, ${PLAYERS} players, ${title}. Percentages are of one core.`);
  const turns = [];
  while (turns.length < TURNS) turns.push(await takeTurn(scene, turns.length % 2 === 1));
  const medians = Object.keys(turns[0]).map((name) => [name, median(turns.map((turn) => turn[name]))]);
  console.table({ ...turns.map(rounded), medians: rounded(Object.fromEntries(medians)) });
}
