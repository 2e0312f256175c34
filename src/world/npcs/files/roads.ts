// Finds ways along the game's roads and pavements.
import type { NodeFile, PathNode } from "../../../formats/npcs/node-file.ts";
import { distance } from "../../space/geometry.ts";
import type { Vector3 } from "../../values.ts";

/** From the ground to the middle of one who stands on it. */
const STANDING_METRES = 1.2;

export const standingAt = ({ position }: PathNode): Vector3 => ({ ...position, z: position.z + STANDING_METRES });

interface Visit {
  readonly node: PathNode;
  readonly from: Visit | undefined;
  readonly metres: number;
  /** With the straight distance that is left. */
  readonly leastMetres: number;
}

export class Roads {
  /** `areas` has a place for each of the game's node files. */
  constructor(private readonly areas: readonly (NodeFile | undefined)[]) {}

  nearest(position: Vector3, isRoad: boolean): PathNode | undefined {
    let [nearest, nearestMetres]: [PathNode | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
    for (const { nodes, roadCount } of this.areas.filter((area) => area !== undefined)) {
      for (const node of isRoad ? nodes.slice(0, roadCount) : nodes.slice(roadCount)) {
        const metres = distance(node.position, position);
        if (metres < nearestMetres) [nearest, nearestMetres] = [node, metres];
      }
    }
    return nearest;
  }

  neighboursOf({ links }: PathNode): PathNode[] {
    return links.flatMap(({ area, node }) => this.areas[area]?.nodes[node] ?? []);
  }

  /** The shortest, by A*. Undefined if the two are not joined. */
  wayBetween(start: PathNode, goal: PathNode): PathNode[] | undefined {
    const settled = new Set<PathNode>();
    // The most promising is last.
    const open: Visit[] = [{ node: start, from: undefined, metres: 0, leastMetres: 0 }];
    for (let visit = open.pop(); visit; visit = open.pop()) {
      if (visit.node === goal) return wayTo(visit);
      if (settled.has(visit.node)) continue;
      settled.add(visit.node);
      for (const node of this.neighboursOf(visit.node)) {
        if (settled.has(node)) continue;
        const metres = visit.metres + distance(visit.node.position, node.position);
        const leastMetres = metres + distance(node.position, goal.position);
        const after = open.findLastIndex((other) => other.leastMetres >= leastMetres);
        open.splice(after + 1, 0, { node, from: visit, metres, leastMetres });
      }
    }
    return undefined;
  }
}

function wayTo(last: Visit): PathNode[] {
  const way: PathNode[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.from) way.push(visit.node);
  return way.reverse();
}
