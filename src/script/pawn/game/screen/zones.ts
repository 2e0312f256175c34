import { ID_RANGES } from "../../../../protocol/constants.ts";
import type { Player } from "../../../../world/players/player.ts";
import {
  OnPlayerClickGangZone,
  OnPlayerEnterGangZone,
  OnPlayerLeaveGangZone,
  type Zone,
  zonesModule,
} from "../../../../world/screen/zones.ts";
import type { IdTable } from "../../adapters/ids.ts";
import { defineLibrary } from "../../adapters/library.ts";
import { Order } from "../../adapters/order.ts";
import { out } from "../../adapters/outputs.ts";
import { bool, colour, vector2 } from "../../adapters/params.ts";

type Corner = Zone["look"]["min"];

const NO_ZONE = -1;

export const gangZones = defineLibrary("game", (context) => {
  const { native, callback, kernel, sdk, player } = context;
  if (!kernel.has(zonesModule.name)) return;
  const overlays = kernel.get(zonesModule);
  const range = { ...ID_RANGES.gangZones, none: NO_ZONE };
  const global = context.ids<Zone>(range);
  const own = context.playerIds<Zone>(range);
  const checked = new WeakSet<Zone>();

  const create = (table: IdTable<Zone>, min: Corner, max: Corner): number =>
    table.create(() => sdk.GangZone.create({ min, max, colour: 0, audience: [] }) as Zone);
  const show = (viewer: Player, zone: Zone, shade: number): void =>
    overlays.showAfresh(zone, viewer, { colour: shade, flashColour: undefined });
  const lookFor = (viewer: Player, zone: Zone): Partial<Zone["look"]> =>
    zone.audience.has(viewer) ? zone.lookFor(viewer) : {};
  native("GangZoneCreate", [vector2, vector2], (min, max) => create(global, min, max), { failure: NO_ZONE });
  native("CreatePlayerGangZone", [player, vector2, vector2], (viewer, min, max) => create(own.of(viewer), min, max), {
    failure: NO_ZONE,
  });
  native("GangZoneShowForAll", [global.param, colour], (zone, shade) => {
    for (const viewer of sdk.Player.all()) show(viewer, zone, shade);
  });
  native("GangZoneHideForAll", [global.param], (zone) => sdk.gangZone.hide(zone));
  native("GangZoneFlashForAll", [global.param, colour], (zone, shade) => sdk.gangZone.flash(zone, shade));
  native("GangZoneStopFlashForAll", [global.param], (zone) => sdk.gangZone.stopFlash(zone));

  for (const { noun, ending, viewer, zone, tableOf } of [
    { noun: "GangZone", ending: "ForPlayer", viewer: player, zone: global.param, tableOf: () => global },
    { noun: "PlayerGangZone", ending: "", viewer: own.player, zone: own.param, tableOf: own.of },
  ]) {
    const bothSpellings = (name: string): string[] =>
      ["Colour", "Color"].map((word) => `${noun}${name}${word}${ending}`);
    native(`${noun}Destroy`, [zone], sdk.gangZone.destroy);
    native(`IsValid${noun}`, [zone], () => true);
    native(`${noun}GetPos`, [zone, out.floats(4)], ({ look: { min, max } }, put) => put(min.x, min.y, max.x, max.y));
    native(`Use${noun}Check`, [zone, bool], (self, on) => void (on ? checked.add(self) : checked.delete(self)));
    native(`${noun}Show${ending}`, [viewer, zone, colour], show);
    native(`${noun}Hide${ending}`, [viewer, zone], (who, self) => sdk.gangZone.hide(self, who));
    native(`${noun}Flash${ending}`, [viewer, zone, colour], (who, self, shade) => sdk.gangZone.flash(self, shade, who));
    native(`${noun}StopFlash${ending}`, [viewer, zone], (who, self) => sdk.gangZone.stopFlash(self, who));
    native(`Is${noun}Visible${ending}`, [viewer, zone], (who, self) => sdk.gangZone.isShownTo(self, who));
    native(`Is${noun}Flashing${ending}`, [viewer, zone], (who, self) => lookFor(who, self).flashColour !== undefined);
    native(bothSpellings("Get"), [viewer, zone], (who, self) => lookFor(who, self).colour ?? 0);
    native(bothSpellings("GetFlash"), [viewer, zone], (who, self) => lookFor(who, self).flashColour ?? 0);
    native(`IsPlayerIn${noun}`, [viewer, zone], (who, self) => sdk.gangZone.contains(self, who.position));

    const argsOf = (who: Player, self: Zone): number[] | undefined =>
      tableOf(who).has(self) ? [who.id, tableOf(who).idOf(self)] : undefined;
    const ifChecked = (who: Player, self: Zone): number[] | undefined =>
      checked.has(self) ? argsOf(who, self) : undefined;
    callback(`OnPlayerEnter${noun}`, Order.gamemodeThenAll, OnPlayerEnterGangZone, ifChecked);
    callback(`OnPlayerLeave${noun}`, Order.gamemodeThenAll, OnPlayerLeaveGangZone, ifChecked);
    callback(`OnPlayerClick${noun}`, Order.gamemodeThenAll, OnPlayerClickGangZone, argsOf);
  }
});
