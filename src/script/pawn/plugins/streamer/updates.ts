// Streaming on a script's order.
import type { Timer } from "../../../../core/door/timeline.ts";
import { areasModule } from "../../../../world/areas/module.ts";
import { OnPlayerStateChange } from "../../../../world/players/messages.ts";
import type { Player } from "../../../../world/players/player.ts";
import { streamerModule } from "../../../../world/scenery/streamer-module.ts";
import type { PawnContext } from "../../adapters/library.ts";
import { bool, caller, int, optional, vector } from "../../adapters/params.ts";
import { ItemType, itemsOf, KIND_NAMES } from "./items.ts";
import { playerSettings } from "./settings.ts";

const CAMERA_STEP_MS = 250;
const anyType = optional(int, -1);
/** The includes before 2.8 pass the game's callbacks on to the plugin through these. */
const HOOKS = [
  ...["Streamer_CallbackHook", "Streamer_RegisterInterface", "Streamer_AddPlayer", "Streamer_RemovePlayer"],
  ...["Streamer_VerifyPickup", "Streamer_VerifyCheckpoint", "Streamer_CheckPickup"],
];

function declareCameraUpdates({ native, sdk, player, module }: PawnContext): void {
  const timers = new Map<Player, Timer>();
  const stop = (self: Player): void => {
    timers.get(self)?.cancel();
    if (timers.delete(self) && self.exists) sdk.player.setStreamFocus(self);
  };
  const follow = (self: Player): void => {
    if (self.exists && self.inGame) sdk.player.setStreamFocus(self, sdk.player.cameraPosition(self));
    else stop(self);
  };
  native("Streamer_IsToggleCameraUpdate", [player], (self) => timers.has(self));
  native("Streamer_ToggleCameraUpdate", [player, bool], (self, isOn) => {
    if (!isOn) stop(self);
    else if (!timers.has(self))
      timers.set(
        self,
        module.clock.every(CAMERA_STEP_MS, () => follow(self)),
      );
  });
}

export function declareUpdates(context: PawnContext): void {
  const { native, sdk, player, module, kernel } = context;
  const [items, settings] = [context.shared(itemsOf), context.shared(playerSettings)];
  /** Those without a body, whose focus a script has put somewhere. */
  const focused = new WeakSet<Player>();
  const update = (self: Player, type: number): void => {
    kernel.get(streamerModule).locate(self);
    kernel.get(areasModule).checkSoon(self);
    if (type !== ItemType.area) sdk.player.streamNow(self, KIND_NAMES[type]);
  };

  declareCameraUpdates(context);
  module.subscribe(OnPlayerStateChange, (self) => {
    if (focused.delete(self)) sdk.player.setStreamFocus(self);
  });
  native("Streamer_Update", [player, anyType], update);
  native(
    "Streamer_UpdateEx",
    [player, vector, anyType, anyType, anyType, anyType, optional(bool, true), caller],
    (self, position, world, interior, type, delayMs, freezes, script) => {
      const realm = {
        virtualWorld: world < 0 ? undefined : world,
        interior: interior < 0 ? undefined : interior & 0xff,
      };
      sdk.player.preloadObjects(self, position, realm);
      if (self.state === "none" || self.state === "wasted") {
        sdk.player.setStreamFocus(self, position);
        focused.add(self);
      }
      if (delayMs >= 0) sdk.player.setPosition(self, position);
      if (delayMs >= 0 && freezes) {
        sdk.player.setControllable(self, false);
        script.startTimer(() => self.exists && sdk.player.setControllable(self, true), delayMs, false);
      }
      update(self, type);
    },
  );
  native("Streamer_ToggleItemUpdate", [player, items.type, bool], (self, type, isOn) => {
    const kind = KIND_NAMES[type];
    if (kind) sdk.player.setStreamLimits(self, kind, { paused: !isOn });
    else settings.of(self).hearsAreas = isOn;
  });
  native("Streamer_IsToggleItemUpdate", [player, items.type], (self, type) => {
    const kind = KIND_NAMES[type];
    return kind ? !sdk.player.streamLimits(self, kind).paused : settings.of(self).hearsAreas;
  });
  native("Streamer_ProcessActiveItems", [], () => true, {
    inert: "Moving and attached items are always where they read.",
  });
  for (const name of HOOKS) native(name, [], () => true, { inert: "The streamer hears the game itself." });
}
