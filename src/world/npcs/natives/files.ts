// Recordings and the game's node files, for TypeScript.
import { join } from "node:path";
import Type from "typebox";
import type { Owner } from "../../../core/entities/owner.ts";
import { annotate } from "../../../core/schemas/schema.ts";
import { NODE_AREAS, type PathNode } from "../../../formats/npcs/node-file.ts";
import { PlayerType } from "../../players/player.ts";
import { orNothing, Position, Vector3 } from "../../values.ts";
import type { NpcFiles } from "../files/npc-files.ts";
import type { Recorder } from "../files/recorder.ts";
import { Roads, standingAt } from "../files/roads.ts";
import { NpcType } from "../npc.ts";
import type { Npcs } from "../npcs.ts";
import { Playback } from "../tasks/playback.ts";
import { beginTask, checkSeating } from "./movement.ts";

const name = ["name", Type.String({ minLength: 1, maxLength: 255, description: "Without `.rec`." })] as const;
const Network = Type.Enum(["roads", "pavements"], { title: "NodeNetwork", default: "roads" });

export function exposeRecordings(npcs: Npcs, files: NpcFiles, recorder: Recorder, folder: string): void {
  const { expose, caller } = npcs.context;
  const PlayOptions = Type.Object(
    { from: Type.Optional(annotate(Position, { description: "Moves the whole route, so that it begins here." })) },
    { title: "NpcPlayOptions", default: {} },
  );
  expose.method(
    NpcType,
    "play",
    {
      description:
        "Plays a recording from `modules.npcs.recordingsFolder` or the script's `recordings`. For a driver's it must be driving. Resolves to true at the end, and to false if it is interrupted, or the NPC dies or goes.",
      pawn: ["NPC_StartPlayback", "NPC_StartPlaybackEx"],
      params: [name, ["options", PlayOptions]],
      resolves: Type.Boolean(),
    },
    (npc, file, { from }) => {
      const recording = files.recording([folder, join(caller().info.folder, "recordings")], file);
      return beginTask(npcs, npc, () => {
        checkSeating(npcs, npc, recording.kind === "driver");
        return new Playback(npc, npcs.seating, recording, from);
      });
    },
  );
  const Kind = Type.Enum(["onFoot", "driver"], { description: "By default, what they are now." });
  expose.method(
    PlayerType,
    "startRecording",
    {
      description: "Records them on foot or driving, until `stopRecording`, or they leave, or the script ends.",
      pawn: "StartRecordingPlayerData",
      params: [name, ["kind", Type.Optional(Kind)]],
    },
    (player, file, kind = player.state === "driver" ? "driver" : "onFoot") => {
      const save = files.writerOf(folder, `${file}.rec`);
      const parts: Uint8Array[] = [];
      // A header alone is not worth the file that it would replace.
      const close = (): void => void (parts.length > 1 && save(Buffer.concat(parts)));
      recorder.start(player, kind, caller(), () => ({ name: file, write: (part) => parts.push(part), close }));
    },
  );
  expose.method(
    PlayerType,
    "stopRecording",
    {
      description: "Saves their recording in `modules.npcs.recordingsFolder`. Returns whether one was under way.",
      pawn: "StopRecordingPlayerData",
      returns: Type.Boolean(),
    },
    (player) => recorder.stop(player),
  );
}

export function exposeRoads({ context: { expose, caller } }: Npcs, files: NpcFiles, folder: string): void {
  const known = new WeakMap<Owner, Roads>();
  const roadsOf = (script: Owner): Roads => {
    const folders = [folder, join(script.info.folder, "nodes")];
    if (!known.has(script)) {
      const areas = Array.from({ length: NODE_AREAS }, (_, area) => files.nodes(folders, area));
      if (!areas.some(Boolean)) throw new Error(`there is no NODES0.DAT to NODES63.DAT in ${folders.join(" or ")}`);
      known.set(script, new Roads(areas));
    }
    return known.get(script) as Roads;
  };
  const nearest = (position: Vector3, network: string): PathNode | undefined =>
    roadsOf(caller()).nearest(position, network === "roads");
  expose.function(
    "Npc.findPath",
    {
      description:
        "The shortest way between the nodes nearest to two points, for `walkTo` or `driveTo`, or undefined if there is none. It reads the game's node files from `modules.npcs.nodesFolder` or the script's `nodes`.",
      pawn: ["NPC_OpenNode", "NPC_PlayNode"],
      params: [
        ["from", Position],
        ["to", Position],
        ["network", Network],
      ],
      returns: orNothing(Type.Array(Vector3)),
    },
    (from, to, network) => {
      const [start, goal] = [nearest(from, network), nearest(to, network)];
      return start && goal && roadsOf(caller()).wayBetween(start, goal)?.map(standingAt);
    },
  );
  const Node = Type.Object(
    { position: Vector3, type: Type.Integer(), neighbours: Type.Array(Vector3) },
    { title: "PathNode" },
  );
  expose.function(
    "Npc.nearestNode",
    {
      description: "The node of the game's files that is nearest to a point, and those that it leads to.",
      pawn: ["NPC_GetNodePointPosition", "NPC_GetNodeType", "NPC_SetNodePoint"],
      params: [
        ["position", Position],
        ["network", Network],
      ],
      returns: orNothing(Node),
    },
    (position, network) => {
      const node = nearest(position, network);
      const neighbours = node ? roadsOf(caller()).neighboursOf(node).map(standingAt) : [];
      return node && { position: standingAt(node), type: node.type, neighbours };
    },
  );
}
