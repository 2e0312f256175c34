// What a large map adds to a real server's whole cost, and how that grows with the map. Takes the number of objects.
import { setTimeout as sleep } from "node:timers/promises";
import { rounded } from "./load/server.ts";
import { median } from "./median.ts";
import { Stage } from "./streamer/stage.ts";

const OBJECTS = Number(process.argv[2] ?? 200_000);
if (!(OBJECTS >= 200_000 && OBJECTS <= 2_000_000)) throw new Error("The map takes from 200000 to 2000000 objects");
const PLAYERS = 500;
/** In metres a second. */
const PACES = { "on foot": [5], "half of them driving": [5, 30] };
const TURNS = 3;
const [WARM_UP_MS, MEASURED_MS] = [10_000, 40_000];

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

async function takeTurn(speeds) {
  const [whole, none] = await playTogether([new Stage(OBJECTS), new Stage(0, OBJECTS)], speeds);
  const [again, tenth] = await playTogether([new Stage(OBJECTS), new Stage(OBJECTS / 10)], speeds);
  return {
    "load, s": (whole.startMs - none.startMs) / 1000,
    "MB added": whole.mb - none.mb,
    "objects a second": whole.created,
    "no map, %": none.percent,
    "map adds, %": whole.percent - none.percent,
    "objects / a tenth's": again.created / tenth.created,
    "CPU / a tenth's": again.percent / tenth.percent,
  };
}

for (const [pace, speeds] of Object.entries(PACES)) {
  console.log(`${OBJECTS} objects, ${PLAYERS} players, ${pace}. Percentages are of one core.`);
  const turns = [];
  while (turns.length < TURNS) turns.push(await takeTurn(speeds));
  const medians = Object.keys(turns[0]).map((name) => [name, median(turns.map((turn) => turn[name]))]);
  console.table({ ...turns.map(rounded), medians: rounded(Object.fromEntries(medians)) });
}
