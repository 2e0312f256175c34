import Type from "typebox";
import { defineEntityType, type EntityType } from "../../core/entities/entity.ts";
import { defineModule, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate, converted } from "../../core/schemas/schema.ts";
import { RemoveMapIcon, SetMapIcon } from "../../protocol/index.ts";
import type { Player } from "../players/player.ts";
import { exposeCollection, exposeProperties } from "../scenery/natives.ts";
import { placementOptions } from "../scenery/options.ts";
import { streamerModule } from "../scenery/streamer-module.ts";
import { Streamed, StreamedType } from "../streaming/streamed.ts";
import { ANY_DISTANCE } from "../streaming/values.ts";
import { Colour, ColourValue, WhiteByDefault } from "../values.ts";

export const MapIconType: EntityType<MapIcon> = defineEntityType({
  name: "MapIcon",
  description: "A mark on the radar and the map.",
  extends: StreamedType,
});

const SLOTS = { first: 0, last: 99 };
export const ICON_STYLES = ["local", "global", "localCheckpoint", "globalCheckpoint"] as const;
export const CRASHING_ICONS = [1, 2, 4, 56];

const Style = Type.Enum(ICON_STYLES, {
  title: "MapIconStyle",
  description: "A global icon stays at the radar's edge when it is far off.",
});
const Icon = converted(
  Type.Integer({ minimum: 0, maximum: 63, description: "The picture. 0 is a square in `colour`." }),
  (icon) => {
    if (CRASHING_ICONS.includes(icon)) throw new Error(`must not be ${icon}, which crashes the game's map legend`);
    return icon;
  },
);

// The package's types keep this interface, and leave out the class.
export interface MapIcon extends Streamed, Readonly<{ icon: number; colour: number }> {}

/** @internal */
export class MapIcon extends Streamed {
  icon = 0;
  colour = 0;
  style: (typeof ICON_STYLES)[number] = "local";

  show(player: Player, slot: number): void {
    const { position, icon, colour } = this;
    player.send(SetMapIcon, { slot, position, icon, colour, style: ICON_STYLES.indexOf(this.style) });
  }

  hide(player: Player, slot: number): void {
    player.send(RemoveMapIcon, { slot });
  }
}

const IconOptions = Type.Object(
  {
    icon: Icon,
    colour: WhiteByDefault,
    style: annotate(Style, { default: "local" }),
    ...placementOptions(ANY_DISTANCE),
  },
  { title: "MapIconOptions" },
);

export const mapIconsModule: ModuleDefinition = defineModule({
  name: "mapIcons",
  description: "Icons on the radar and the map.",
  essential: true,
  needs: { streamer: streamerModule },
  setup({ expose, needs: { streamer } }): void {
    const icons = streamer.addLayer<MapIcon>({ type: MapIconType, idsOf: () => SLOTS, isOnMap: true });
    expose.function(
      "MapIcon.create",
      {
        description: "Makes a map icon.",
        pawn: "SetPlayerMapIcon",
        params: [["options", IconOptions]],
        returns: MapIconType,
      },
      ({ icon, colour, style, ...placement }) =>
        icons.add(Object.assign(new MapIcon(icons, placement), { icon, colour, style }), placement),
    );
    exposeCollection(expose, MapIconType, icons);
    exposeProperties(expose, MapIconType, {
      icon: { what: "its picture", type: Icon },
      colour: { what: "the colour of icon 0", type: Colour, readType: ColourValue },
      style: { what: "its style", type: Style },
    });
  },
});
