// NPCs that wander the game's own graph. To Pawn a "node" is one area's file, and a "point" a node in it.
import { NODE_AREAS, type NodeFile, type NodeLink, type PathNode } from "../../../../formats/npcs/node-file.ts";
import { standingAt } from "../../../../world/npcs/files/roads.ts";
import type { Npc, Task } from "../../../../world/npcs/npc.ts";
import type { Leg, Travel } from "../../../../world/npcs/tasks/travel.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { caller, INVALID, int, mapped } from "../../adapters/params.ts";
import { travel } from "./movement.ts";
import { isLeftIdle, manner, metres, type NpcContext } from "./params.ts";

const FOLDER = "scriptfiles/NPCs/nodes";

interface OpenArea {
  readonly id: number;
  readonly file: NodeFile;
  /** The one that the natives are about. */
  point: number;
}

interface Wandering {
  readonly self: Npc;
  readonly stopWithin: number;
  task?: Travel;
  from: NodeLink | undefined;
  to: NodeLink;
}

type Areas = Map<number, OpenArea>;

function declareFiles({ native, files }: NpcContext, areas: Areas): void {
  const area = mapped(int, (id) => areas.get(id) ?? INVALID);
  const pointOf = mapped(area, ({ file, point }) => file.nodes[point] ?? INVALID);
  native("NPC_OpenNode", [caller, int], ({ serverFolder }, id) => {
    if (id < 0 || id >= NODE_AREAS) return false;
    if (areas.has(id)) return true;
    const file = files.nodes([serverFolder], id, FOLDER);
    if (file === undefined) throw new Error(`there is no ${FOLDER}/NODES${id}.DAT`);
    areas.set(id, { id, file, point: 0 });
    return true;
  });
  native("NPC_CloseNode", [int], (id) => void areas.delete(id));
  native("NPC_IsNodeOpen", [area], () => true);
  native("NPC_GetNodeType", [pointOf], ({ type }) => type);
  native("NPC_SetNodePoint", [area, int], (open, point) => {
    if (point in open.file.nodes) open.point = point;
    return open.point === point;
  });
  native("NPC_GetNodePointPosition", [pointOf, out.vector], (node, put) => put(standingAt(node)));
  native("NPC_GetNodePointCount", [area], ({ file }) => file.nodes.length);
  native("NPC_GetNodeInfo", [area, out.ints(3)], ({ file: { nodes, roadCount, navigationCount } }, put) =>
    put(roadCount, nodes.length - roadCount, navigationCount),
  );
}

function declareWandering(context: NpcContext, areas: Areas): void {
  const { native, raisable, module, sdk, npc } = context;
  const finishPoint = raisable("OnNPCFinishNodePoint", Order.gamemodeThenAll);
  const finishArea = raisable("OnNPCFinishNode", Order.gamemodeThenAll);
  const changeArea = raisable("OnNPCChangeNode", Order.gamemodeThenUntilRefused);
  const wanderings = new WeakMap<Task, Wandering>();
  const wandering = mapped(npc, ({ task }) => (task && wanderings.get(task)) ?? INVALID);
  const nodeAt = ({ area, node }: NodeLink): PathNode | undefined => areas.get(area)?.file.nodes[node];

  /** Undefined if there is no such point, or a script keeps it out of that area. */
  const headFor = (now: Wandering, to: NodeLink): Leg | undefined => {
    const node = nodeAt(to);
    if (!node || (to.area !== now.to.area && changeArea(now.self.id, to.area, now.to.area) === false)) return undefined;
    [now.from, now.to] = [now.to, to];
    const leg = { position: standingAt(node), stopWithin: now.stopWithin };
    if (now.task) now.task.leg = leg;
    return leg;
  };
  /** It turns back only at a dead end. */
  const goOn = (now: Wandering): Leg | undefined => {
    const links = nodeAt(now.to)?.links.filter(nodeAt) ?? [];
    const onward = links.filter(({ area, node }) => area !== now.from?.area || node !== now.from.node);
    const choices = onward.length > 0 ? onward : links;
    return choices.length > 0 ? headFor(now, choices[Math.floor(module.random() * choices.length)]) : undefined;
  };

  native("NPC_PlayNode", [npc, int, manner, metres], (self, area, how, stopWithin) => {
    const to = { area, node: areas.get(area)?.point ?? 0 };
    const [start, vehicle] = [nodeAt(to), context.npcs.seating.vehicleOf(self)];
    const now: Wandering = { self, stopWithin, from: undefined, to };
    const first = goOn(now);
    if (!start || !first) return false;
    if (vehicle) sdk.vehicle.setPosition(vehicle, standingAt(start));
    else sdk.player.setPosition(self, standingAt(start));
    now.task = travel(context, self, how, first, () => {
      const reached = now.to;
      finishPoint(self.id, reached.area, reached.node);
      return now.to === reached ? goOn(now) : now.task?.leg;
    });
    wanderings.set(now.task, now);
    now.task.done.onSettled(() => isLeftIdle(self) && finishArea(self.id, now.to.area));
    return true;
  });
  native("NPC_StopPlayingNode", [wandering], ({ self }) => self.end());
  native("NPC_PausePlayingNode", [wandering], ({ self }) => sdk.npc.setPaused(self, true));
  native("NPC_ResumePlayingNode", [wandering], ({ self }) => sdk.npc.setPaused(self, false));
  native("NPC_IsPlayingNode", [wandering], () => true);
  native("NPC_IsPlayingNodePaused", [wandering], ({ self }) => self.isPaused);
  native("NPC_ChangeNode", [wandering, int, int], (now, area, node) => (headFor(now, { area, node }) ? node : 0));
  native("NPC_UpdateNodePoint", [wandering, int], (now, node) => headFor(now, { ...now.to, node }) !== undefined);
}

export function declareNodes(context: NpcContext): void {
  const areas: Areas = new Map();
  declareFiles(context, areas);
  declareWandering(context, areas);
}
