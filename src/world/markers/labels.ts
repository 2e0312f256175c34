import Type from "typebox";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { ID_RANGES, NO_ID } from "../../protocol/constants.ts";
import { HideLabel, ShowLabel } from "../../protocol/index.ts";
import { Player, PlayerType } from "../players/player.ts";
import { exposeCollection, exposeProperties } from "../scenery/natives.ts";
import { placementOptions } from "../scenery/options.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { ORIGIN } from "../space/geometry.ts";
import { motionModule } from "../space/motion.ts";
import { Streamed, StreamedType } from "../streaming/streamed.ts";
import { Colour, ColourValue, orNothing, Vector3, WhiteByDefault } from "../values.ts";
import { Vehicle, VehicleType } from "../vehicles/vehicle.ts";

export const TextLabelType: EntityType<TextLabel> = defineEntityType({
  name: "TextLabel",
  description: "Text that floats in the world.",
  extends: StreamedType,
});

const MOST_TEXT_BYTES = 1023;
/** To a client, global and per-player labels are one pool. */
const IDS = { first: ID_RANGES.globalLabels.first, last: ID_RANGES.playerLabels.last };

// The package's types keep this interface, and leave out the class.
export interface TextLabel extends Streamed, Readonly<{ text: string; colour: number }> {}

/** @internal */
export class TextLabel extends Streamed {
  text = "";
  colour = 0;
  drawDistance = 0;
  testLineOfSight = false;

  show(player: Player, label: number): void {
    const carrier = this.attachment?.carrier;
    player.send(ShowLabel, {
      label,
      colour: this.colour,
      position: this.attachment?.offset ?? this.position,
      distance: this.drawDistance,
      testLos: this.testLineOfSight,
      player: carrier instanceof Player ? carrier.id : NO_ID,
      vehicle: carrier instanceof Vehicle ? carrier.id : NO_ID,
      text: player.dialect.codePage.cut(this.text, MOST_TEXT_BYTES),
    });
  }

  hide(player: Player, label: number): void {
    player.send(HideLabel, { label });
  }
}

const twins = (name: string): string[] => [name, name.replace("3D", "Player3D")];
const Text = Type.String({
  maxLength: 4096,
  description: `Players see the first ${MOST_TEXT_BYTES} bytes, in their code page.`,
});
const DrawDistance = Type.Number({ minimum: 0, description: "From how far it can be read, in metres." });
const Carrier = Type.Union([PlayerType, VehicleType]);

const LabelOptions = Type.Object(
  {
    text: Text,
    colour: WhiteByDefault,
    drawDistance: annotate(DrawDistance, { default: 20 }),
    testLineOfSight: Type.Boolean({ default: false, description: "Whether walls hide it." }),
    ...placementOptions(200),
  },
  { title: "TextLabelOptions" },
);

export const labelsModule: ModuleDefinition = defineModule({
  name: "labels",
  description: "3D text labels.",
  essential: true,
  needs: { streamer: streamerModule, motion: motionModule },
  setup({ expose, needs: { streamer, motion } }): void {
    const labels = streamer.addLayer<TextLabel>({ type: TextLabelType, idsOf: () => IDS, skipsCarrier: true });
    expose.function(
      "TextLabel.create",
      {
        description: "Makes a label.",
        pawn: twins("Create3DTextLabel"),
        params: [["options", LabelOptions]],
        returns: TextLabelType,
      },
      ({ text, colour, drawDistance, testLineOfSight, ...placement }) =>
        labels.add(
          Object.assign(new TextLabel(labels, placement), { text, colour, drawDistance, testLineOfSight }),
          placement,
        ),
    );
    exposeCollection(expose, TextLabelType, labels);
    exposeProperties(expose, TextLabelType, {
      colour: { what: "its colour", type: Colour, readType: ColourValue, get: twins("Get3DTextLabelColour") },
      drawDistance: {
        what: "from how far it can be read",
        type: DrawDistance,
        get: twins("Get3DTextLabelDrawDistance"),
        set: twins("Set3DTextLabelDrawDistance"),
      },
      testLineOfSight: {
        what: "whether walls hide it",
        type: Type.Boolean(),
        get: twins("Get3DTextLabelLOS"),
        set: twins("Set3DTextLabelLOS"),
      },
    });
    expose.getter(
      TextLabelType,
      "text",
      { description: "Its text.", pawn: twins("Get3DTextLabelText"), type: Text },
      (label) => label.text,
    );
    expose.method(
      TextLabelType,
      "setText",
      {
        description: "Sets its text, and its colour too if one is given.",
        pawn: twins("Update3DTextLabelText"),
        params: [
          ["text", Text],
          ["colour", Type.Optional(Colour)],
        ],
      },
      (label, text, colour = label.colour) => {
        if (text !== label.text || colour !== label.colour) Object.assign(label, { text, colour }).resend();
      },
    );
    expose.method(
      TextLabelType,
      "attachTo",
      {
        description: "Fixes it to a vehicle, or to a player, who does not see it themselves.",
        pawn: ["Attach3DTextLabelToPlayer", "Attach3DTextLabelToVehicle"],
        params: [
          ["carrier", Carrier],
          ["options", Type.Object({ offset: annotate(Vector3, { default: ORIGIN }) }, { default: {} })],
        ],
      },
      (label, carrier, { offset }) => {
        motion.cancel(label);
        labels.attach(label, { carrier, offset });
        label.resend();
      },
    );
    expose.getter(
      TextLabelType,
      "attachment",
      {
        description: "What carries it.",
        pawn: twins("Get3DTextLabelAttachedData"),
        type: orNothing(Type.Object({ carrier: Carrier, offset: Vector3 })),
      },
      ({ attachment }) => (attachment?.carrier.exists ? (attachment as never) : undefined),
    );
  },
});
