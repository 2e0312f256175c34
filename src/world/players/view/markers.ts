import { MarkersSync, type Outgoing } from "../../../protocol/index.ts";
import { flatDistanceSquared } from "../../space/geometry.ts";
import { OnGameReady } from "../messages.ts";
import { type PartContext, playerPart } from "../part-module.ts";
import type { Player } from "../player.ts";
import type { Players } from "../players.ts";

const ROUND_MS = 2500;
/** So many fit one datagram. */
const BATCH_SIZE = 56;
const GLOBAL_MODE = 1;

function markersFor(viewer: Player, batch: readonly Player[], radius: number): Outgoing<typeof MarkersSync> {
  const markers = batch
    .filter((player) => player !== viewer)
    .map((player) => {
      const { id, state, virtualWorld, position } = player;
      const isThere = state !== "none" && state !== "spectating" && virtualWorld === viewer.virtualWorld;
      const isShown =
        isThere &&
        (viewer.colourOf(player) & 0xff) > 0 &&
        flatDistanceSquared(position, viewer.position) <= radius * radius;
      const { x, y, z } = position;
      return {
        player: id,
        position: isShown ? { x: Math.trunc(x), y: Math.trunc(y), z: Math.min(Math.trunc(z), 32_767) } : undefined,
      };
    });
  return { markers };
}

/** Most viewers in one world are told the same about a batch, so they share one payload. */
function sendBatch(players: Players, batch: readonly Player[]): void {
  const { markerRadius } = players.rules;
  const own = new Set(batch);
  const groups = new Map<Player | number, Player[]>();
  for (const viewer of players.humans) {
    if (viewer.state === "none") continue;
    const isApart = own.has(viewer) || viewer.markerColours.size > 0 || markerRadius !== Number.POSITIVE_INFINITY;
    const key = isApart ? viewer : viewer.virtualWorld;
    if (!groups.get(key)?.push(viewer)) groups.set(key, [viewer]);
  }
  for (const group of groups.values()) {
    const packet = markersFor(group[0], batch, markerRadius);
    if (packet.markers.length > 0) players.sendToEach(group, MarkersSync, packet);
  }
}

function sendMarkers({ subscribe, clock, players }: PartContext): void {
  let isRunning = false;
  let waiting: Player[] = [];
  const step = (): void => {
    if (waiting.length === 0) waiting = [...players.all];
    const batch = waiting.splice(0, BATCH_SIZE).filter((player) => !player.leaving);
    if (players.rules.markerMode === GLOBAL_MODE) sendBatch(players, batch);
    isRunning = players.count > 1;
    if (isRunning) clock.after(ROUND_MS / Math.ceil(players.count / BATCH_SIZE), step);
  };
  subscribe(OnGameReady, () => {
    if (!isRunning) clock.after(ROUND_MS, step);
    isRunning = true;
  });
}

export const markersModule = playerPart("markers", "Shows far-off players on the radar.", [sendMarkers]);
