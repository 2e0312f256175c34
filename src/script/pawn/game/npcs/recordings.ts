// Recording players, and having NPCs play the result.
import type { Recording } from "../../../../formats/npcs/recording.ts";
import type { Npc } from "../../../../world/npcs/npc.ts";
import { Playback } from "../../../../world/npcs/tasks/playback.ts";
import { lengthOf } from "../../../../world/space/geometry.ts";
import type { Vector3 } from "../../../../world/values.ts";
import { Order } from "../../adapters/order.ts";
import { bool, bytes, caller, choice, INVALID, int, mapped, text } from "../../adapters/params.ts";
import type { PawnScript } from "../../adapters/script.ts";
import { scriptFiles } from "../../library/files/script-files.ts";
import { isLeftIdle, type NpcContext, place } from "./params.ts";

export const RECORDINGS_FOLDER = "npcmodes/recordings";

interface Loaded {
  readonly id: number;
  readonly path: string;
  readonly recording: Recording;
}

function declareRecorder({ native, shared, codec, recorder, player }: NpcContext): void {
  const files = shared(scriptFiles);
  const kind = choice([undefined, "driver", "onFoot"]);
  native("StartRecordingPlayerData", [caller, player, kind, bytes], (script, self, which, name) =>
    recorder.start(self, which, script.owner, () => {
      const id = files.open(script, `${name}.rec`, "rewrite");
      if (id === 0) throw new Error(`${codec.decode(name)}.rec is a folder`);
      return { name: codec.decode(name), write: (part) => files.get(id)?.write(part), close: () => files.close(id) };
    }),
  );
  native("StopRecordingPlayerData", [player], (self) => void recorder.stop(self));
}

function declarePlayback({ native, raisable, sdk, files, npcs, npc }: NpcContext): void {
  const started = raisable("OnNPCPlaybackStart", Order.gamemodeThenAll);
  const ended = raisable("OnNPCPlaybackEnd", Order.gamemodeThenAll);
  const records = new Map<number, Loaded>();
  let nextId = 0;
  const record = mapped(int, (id) => records.get(id) ?? INVALID);
  const player = mapped(npc, (self) => (self.task?.kind === "playing" ? self : INVALID));
  const load = ({ serverFolder }: PawnScript, path: string): Loaded => {
    const known = [...records.values()].find((other) => other.path === path);
    const loaded = known ?? { recording: files.recording([serverFolder], path), id: nextId++, path };
    records.set(loaded.id, loaded);
    return loaded;
  };
  const play = (self: Npc, { id, recording }: Loaded, unloads: boolean, start: Vector3): void => {
    if (self.task?.kind === "playing") self.end();
    const task = npcs.begin(self, new Playback(self, npcs.seating, recording, lengthOf(start) > 0 ? start : undefined));
    task.done.onSettled(() => {
      if (unloads) records.delete(id);
      if (isLeftIdle(self)) ended(self.id, id);
    });
    if (self.task === task) started(self.id, id);
  };
  native("NPC_LoadRecord", [caller, text], (script, path) => load(script, path).id, { failure: -1 });
  native("NPC_UnloadRecord", [int], (id) => records.delete(id));
  native("NPC_UnloadAllRecords", [], () => records.clear());
  native("NPC_IsValidRecord", [record], () => true);
  native("NPC_GetRecordCount", [], () => records.size);
  native("NPC_StartPlayback", [caller, npc, text, bool, place], (script, self, name, unloads, start) =>
    play(self, load(script, `${RECORDINGS_FOLDER}/${name}.rec`), unloads, start),
  );
  native("NPC_StartPlaybackEx", [npc, record, bool, place], play);
  native("NPC_StopPlayback", [npc], (self) => void (self.task?.kind === "playing" && self.end()));
  native("NPC_PausePlayback", [player, bool], sdk.npc.setPaused);
  native("NPC_IsPlayingPlayback", [player], () => true);
  native("NPC_IsPlaybackPaused", [player], ({ isPaused }) => isPaused);
}

export function declareRecordings(context: NpcContext): void {
  declareRecorder(context);
  declarePlayback(context);
}
