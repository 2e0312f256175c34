import type { Entity } from "../../../../core/entities/entity.ts";
import { ID_RANGES } from "../../../../protocol/constants.ts";
import type { TextLabel } from "../../../../world/markers/labels.ts";
import { playersModule } from "../../../../world/players/module.ts";
import { Player } from "../../../../world/players/player.ts";
import { HIGHEST_PRIORITY } from "../../../../world/streaming/values.ts";
import { Vehicle } from "../../../../world/vehicles/vehicle.ts";
import { NO_ID } from "../../adapters/ids.ts";
import { defineLibrary, type PawnContext } from "../../adapters/library.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, colour, int, mapped, maybe, optional, type Param, vector } from "../../adapters/params.ts";
import { formatted } from "../../library/text/format.ts";
import { cellOfFloat } from "../../machine/memory.ts";
import { createWithId, sceneryIds } from "./ids.ts";
import { drawDistance } from "./object-actions.ts";
import { place } from "./place.ts";

const LONGEST_TEXT = 4096;

export const labelText = (from: Param<string>): Param<string> => mapped(from, (text) => text.slice(0, LONGEST_TEXT));

function declareFamily({ native, sdk }: PawnContext, word: string, self: Param<TextLabel>): void {
  /** The names of a player label's natives were once cut to 31 letters. */
  const names = (name: string, cut: string): string[] => (word === "3DTextLabel" ? [name] : [name, cut]);
  native(`Delete${word}`, [self], sdk.textLabel.destroy);
  native(`IsValid${word}`, [self], () => true);
  native(`Update${word}Text`, [self, colour, labelText(formatted())], (label, tint, text) =>
    sdk.textLabel.setText(label, text, tint),
  );
  native(`Get${word}Text`, [self, out.text], ({ text }, put) => void put(text));
  native([`Get${word}Colour`, `Get${word}Color`], [self], (label) => label.colour);
  native(`Get${word}Pos`, [self, out.vector], (label, put) => put(label.attachment?.offset ?? label.position));
  native(names(`Get${word}DrawDistance`, `Get${word}DrawDist`), [self], (label) => cellOfFloat(label.drawDistance));
  native(names(`Set${word}DrawDistance`, `Set${word}DrawDist`), [self, drawDistance], sdk.textLabel.setDrawDistance);
  native(`Get${word}LOS`, [self], ({ testLineOfSight }) => testLineOfSight);
  native(`Set${word}LOS`, [self, bool], sdk.textLabel.setTestLineOfSight);
  native(
    names(`Get${word}VirtualWorld`, `Get${word}VirtualW`),
    [self],
    (label) => (label.soleViewer ?? label).virtualWorld,
  );
  native(names(`Get${word}AttachedData`, `Get${word}Attached`), [self, out.ints(2)], ({ attachment }, put) => {
    const carrier = attachment?.carrier.exists ? attachment.carrier : undefined;
    return put(carrier instanceof Player ? carrier.id : NO_ID, carrier instanceof Vehicle ? carrier.id : NO_ID);
  });
}

export const labelNatives = defineLibrary("game", (context) => {
  const { native, sdk, player, vehicle } = context;
  const { labels, playerLabels } = context.shared(sceneryIds);
  const { streamRadius: streamDistance } = context.kernel.get(playersModule);
  const lineOfSight = optional(bool, false);

  native(
    "Create3DTextLabel",
    [labelText(formatted(7)), colour, place, drawDistance, int, lineOfSight],
    (text, colour, position, drawDistance, virtualWorld, testLineOfSight) =>
      createWithId(labels, () =>
        sdk.TextLabel.create({ text, colour, position, drawDistance, virtualWorld, testLineOfSight, streamDistance }),
      ),
    { failure: NO_ID },
  );
  native(
    "CreatePlayer3DTextLabel",
    [player, labelText(formatted(8)), colour, place, drawDistance, maybe(player), maybe(vehicle), lineOfSight],
    (audience, text, colour, position, drawDistance, onPlayer, onVehicle, testLineOfSight) => {
      const make = (): Entity => {
        const look = { text, colour, position, drawDistance, testLineOfSight };
        const label = sdk.TextLabel.create({ ...look, audience, priority: HIGHEST_PRIORITY });
        const carrier = onPlayer ?? onVehicle;
        if (carrier) sdk.textLabel.attachTo(label, carrier, { offset: position });
        else sdk.textLabel.setEverywhere(label, true);
        return label;
      };
      return createWithId(playerLabels.of(audience), make, { wireOffset: ID_RANGES.playerLabels.first });
    },
    { failure: NO_ID },
  );
  declareFamily(context, "3DTextLabel", labels.param);
  declareFamily(context, "Player3DTextLabel", playerLabels.param);
  native("Attach3DTextLabelToPlayer", [labels.param, player, vector], (label, carrier, offset) =>
    sdk.textLabel.attachTo(label, carrier, { offset }),
  );
  native("Attach3DTextLabelToVehicle", [labels.param, vehicle, vector], (label, carrier, offset) =>
    sdk.textLabel.attachTo(label, carrier, { offset }),
  );
  native("Set3DTextLabelVirtualWorld", [labels.param, int], sdk.textLabel.setVirtualWorld);
  native("Is3DTextLabelStreamedIn", [player, labels.param], (self, label) =>
    sdk.textLabel.isStreamedInFor(label, self),
  );
});
