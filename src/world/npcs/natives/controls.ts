// The fields of an NPC's syncs that no task sets.
import Type from "typebox";
import { annotate } from "../../../core/schemas/schema.ts";
import { ORIGIN } from "../../space/geometry.ts";
import { PlacedType } from "../../space/placed.ts";
import { ifExists, orNothing, Vector3 } from "../../values.ts";
import { NpcType } from "../npc.ts";
import type { Npcs } from "../npcs.ts";
import { BOTH_NOZZLES, specialOfTrain } from "../reports.ts";

const Word = Type.Integer({ minimum: 0, maximum: 0xffff });
const Stick = Type.Integer({ minimum: -0x8000, maximum: 0x7fff });
const Metres = Type.Number({ minimum: -50, maximum: 50 });
const Offset = Type.Object({ x: Metres, y: Metres, z: Metres }, { title: "Vector3", default: ORIGIN });
const NpcControls = Type.Partial(
  Type.Object({
    keys: annotate(Word, { description: "Bits of `Key`." }),
    upDown: Stick,
    leftRight: Stick,
    animation: annotate(Word, { description: "As `animationIndex`. 0 is none." }),
    animationFlags: Word,
    siren: Type.Boolean(),
    landingGearUp: Type.Boolean(),
    thrustAngle: annotate(Word, { description: "For a Hydra." }),
    trainSpeed: Type.Number({ minimum: -100, maximum: 100 }),
  }),
  { title: "NpcControls" },
);

export function exposeControls({ context: { expose } }: Npcs): void {
  expose.method(
    NpcType,
    "setControls",
    {
      description:
        "Has it hold keys or work its vehicle's switches, beside what its task does. What is left out stays.",
      pawn: [
        ...["NPC_SetKeys", "NPC_SetAnimation", "NPC_ResetAnimation", "NPC_UseVehicleSiren", "NPC_SetVehicleGearState"],
        ...["NPC_SetVehicleHydraThrusters", "NPC_SetVehicleTrainSpeed"],
      ],
      params: [["controls", NpcControls]],
    },
    (npc, { landingGearUp: landingGear, thrustAngle, trainSpeed, ...rest }) => {
      const special = trainSpeed === undefined ? thrustAngle && thrustAngle * BOTH_NOZZLES : specialOfTrain(trainSpeed);
      const given = Object.entries({ ...rest, landingGear, special }).filter(([, value]) => value !== undefined);
      npc.hold(Object.fromEntries(given));
    },
  );
  expose.method(
    NpcType,
    "standOn",
    {
      description: "Has it ride along on a vehicle or an object, or with none step off.",
      pawn: [
        ...["NPC_SetSurfingVehicle", "NPC_SetSurfingObject", "NPC_SetSurfingPlayerObject", "NPC_SetSurfingOffsets"],
        "NPC_ResetSurfingData",
      ],
      params: [
        ["carrier", Type.Optional(PlacedType)],
        ["offset", Offset],
      ],
    },
    (npc, on, offset) => {
      if (on === npc) throw new Error("carrier must not be the NPC itself");
      npc.surf = { on, offset };
    },
  );
  expose.getter(
    NpcType,
    "standsOn",
    {
      description: "What `standOn` has put it on.",
      pawn: ["NPC_GetSurfingVehicle", "NPC_GetSurfingObject", "NPC_GetSurfingPlayerObject", "NPC_GetSurfingOffsets"],
      type: orNothing(Type.Object({ carrier: PlacedType, offset: Vector3 })),
    },
    ({ surf: { on, offset } }) => on && ifExists(on) && { carrier: on, offset },
  );
}
