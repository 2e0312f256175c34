import type { Entry, Finding, PlayerRow, Status } from "../reports.ts";
import { poll, read } from "./api.ts";
import { CardList, faultParts, findingParts, showCosts } from "./cards.ts";
import { Charts } from "./charts.ts";
import { byId, element, megabytes, timeOf } from "./dom.ts";
import { WorldMap } from "./map.ts";
import { SNAPSHOT_MS } from "./markers.ts";
import { PlayerList } from "./player-list.ts";
import { showLog, takeCommands } from "./terminal.ts";

const STATUS_MS = 1000;
const FLAGGED_MS = 300_000;

const map = new WorldMap(select);
const list = new PlayerList(select);
const charts = new Charts();
const findings = new CardList<Finding>("findings", (entry) => findingParts(entry, showFinding));
const faults = new CardList("faults", faultParts);
let known: Status | undefined;
let selected: PlayerRow | undefined;

function caption(title?: string, text = ""): void {
  byId("selection").hidden = title === undefined;
  byId("selection").replaceChildren(element("b", "", title ?? ""), element("div", "dim", text));
}

function describe({ id, name, state, health, armour, score, virtualWorld, interior }: PlayerRow): void {
  const doing = state === "onFoot" ? "on foot" : state.replace("none", "not spawned");
  caption(
    `${name} (${id})`,
    `${doing} · health ${health} · armour ${armour} · score ${score} · world ${virtualWorld} · interior ${interior}`,
  );
}

function select(id: number | undefined): void {
  selected = id === undefined ? undefined : map.players.get(id);
  map.follow(selected?.id);
  list.show(map.players.values(), selected?.id);
  if (selected) describe(selected);
  else caption();
}

function showFinding({ dateMs, detail: { playerName, check, trail } }: Entry<Finding>): void {
  select(undefined);
  map.showTrail(trail, { fit: true });
  caption(`${playerName}: ${check}`, `The half minute up to ${timeOf(dateMs)}, which ends at the ring`);
}

function showHealth(problems: readonly string[]): void {
  byId("health").textContent = problems.join("; ") || "Healthy";
  byId("health").className = problems.length > 0 ? "pill error" : "pill good";
}

function showHeader({
  name,
  modeName,
  players,
  maxPlayers,
  vehicleCount,
  memoryBytes,
  uptimeMs,
  problems,
}: Status): void {
  const minutes = Math.floor(uptimeMs / 60_000);
  const npcCount = players.filter(({ isNpc }) => isNpc).length;
  const figures = {
    Players: `${players.length - npcCount} / ${maxPlayers - npcCount}`,
    ...(npcCount > 0 && { NPCs: String(npcCount) }),
    Vehicles: String(vehicleCount),
    Busy: `${Math.round(100 * (charts.latest?.busyShare ?? 0))}%`,
    Memory: megabytes(memoryBytes),
    Up: minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`,
  };
  document.title = `${name} · Ganton`;
  [byId("name").textContent, byId("mode").textContent] = [name, modeName];
  byId("figures").replaceChildren(
    ...Object.entries(figures).map(([label, value]) =>
      element("div", "", element("dt", "", label), element("dd", "", value)),
    ),
  );
  showHealth(problems);
}

async function refreshSelected(): Promise<void> {
  if (selected === undefined) return;
  const player = map.players.get(selected.id);
  if (player?.name !== selected.name) return select(undefined);
  describe(player);
  const trail = await (await read(`trail?player=${player.id}`)).json();
  if (selected?.id === player.id) map.showTrail(trail);
}

async function refresh(): Promise<void> {
  const status: Status = await (await read(`status?after=${known?.sequence ?? 0}`)).json();
  if (known && known.startedAtMs !== status.startedAtMs) return location.reload();
  known = status;
  charts.add(status.samples);
  findings.add(status.findings);
  faults.add(status.faults);
  showLog(status.log);
  showCosts(status.scripts);
  showHeader(status);
  const recent = findings.entries.filter(({ dateMs }) => status.startedAtMs + status.uptimeMs - dateMs < FLAGGED_MS);
  map.flagged = new Set(recent.map(({ detail }) => detail.playerName));
  map.players = new Map(status.players.map((player) => [player.id, player]));
  list.show(status.players, selected?.id);
  await refreshSelected();
}

const tabs = [...document.querySelectorAll<HTMLElement>("[data-tab]")];
for (const chosen of tabs) {
  chosen.addEventListener("click", () => {
    for (const tab of tabs) {
      tab.ariaPressed = String(tab === chosen);
      byId(tab.dataset.tab ?? "").hidden = tab !== chosen;
    }
  });
}
takeCommands();
void poll(STATUS_MS, refresh, () => showHealth(["No answer"]));
void poll(SNAPSHOT_MS, async () => map.takePlaces(new Float32Array(await (await read("places")).arrayBuffer())));
