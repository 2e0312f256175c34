// The world holds a custom model as its id. Here each packet that names one becomes what its receiver can show.
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import type { Dialect } from "../../protocol/dialect.ts";
import type { Material } from "../../protocol/groups.ts";
import * as packets from "../../protocol/index.ts";
import type { PacketType } from "../../protocol/packet-type.ts";
import { isCustomObject, isCustomSkin } from "../custom-ids.ts";
import { playersModule } from "../players/module.ts";
import { ModelList } from "./model-list.ts";

const QUESTION_MARK = 18631;

const WITH_SKIN: readonly PacketType<unknown, { skin: number; customSkin: number }>[] = [
  ...[packets.PlayerStreamIn, packets.SetSkin, packets.ActorStreamIn, packets.SetSpawnInfo, packets.ClassReply],
];

/** Materials and text draws carry a model in 16 bits. */
export const fromShort = (model: number): number => (model << 16) >> 16;

export const standInsModule: ModuleDefinition<ModelList> = defineModule({
  name: "modelStandIns",
  description: "Sends a base skin or a question mark to a game that cannot have a custom model.",
  essential: true,
  needs: { players: playersModule },
  setup({ log, onOutgoing, needs: { players } }): ModelList {
    const list = new ModelList();
    const warnedOf = new Set<number>();
    onOutgoing(packets.ModelInfo, (_player, { newModel }) => void list.offered.add(newModel));

    /** What a game is sent for any model's id. */
    const shown = (id: number, { version }: Dialect): number => {
      if (!isCustomObject(id) && !isCustomSkin(id)) return id;
      const isKnown = list.byId(id) !== undefined || list.offered.has(id);
      if (!isKnown && warnedOf.size < warnedOf.add(id).size)
        log.warn(`The custom model ${id} is in use but has not been added, so players are shown a stand-in`);
      if (isKnown && version === "0.3DL") return id;
      return isCustomSkin(id) ? list.gameSkinOf(id) : QUESTION_MARK;
    };
    const withModel = <T extends { model: number }>(part: T, dialect: Dialect, id = part.model): T => {
      const model = shown(id, dialect);
      return model === id ? part : { ...part, model };
    };
    const withSource = (material: Material, dialect: Dialect): Material =>
      material.kind === "texture" ? withModel(material, dialect, fromShort(material.model)) : material;

    for (const type of WITH_SKIN)
      players.adapt(type, (packet, dialect) => {
        const id = packet.skin;
        if (!isCustomSkin(id)) return packet;
        const customSkin = shown(id, dialect) === id ? id : 0;
        return { ...packet, skin: list.gameSkinOf(id), customSkin };
      });
    players.adapt(packets.CreateObject, (packet, dialect) => {
      const object = withModel(packet, dialect);
      if (packet.materials.length === 0) return object;
      return { ...object, materials: packet.materials.map((material) => withSource(material, dialect)) };
    });
    players.adapt(packets.SetObjectMaterial, (packet, dialect) => ({
      ...packet,
      material: withSource(packet.material, dialect),
    }));
    players.adapt(packets.SetAttachedObject, (packet, dialect) => ({
      ...packet,
      object: packet.object && withModel(packet.object, dialect),
    }));
    players.adapt(packets.CreatePickup, (packet, dialect) => withModel(packet, dialect));
    players.adapt(packets.ShowTextDraw, (packet, dialect) => withModel(packet, dialect, fromShort(packet.model)));
    return list;
  },
});
