import { NO_ID } from "../../protocol/constants.ts";
import { CreateObject, DestroyObject } from "../../protocol/index.ts";
import type { SceneryFormat } from "../streaming/scenery.ts";
import { NO_MATERIALS, type WorldObject } from "./world-object.ts";

/** What `WorldObject.show` sends for an object that is still, unattached and without materials. */
export const sceneryFormat: SceneryFormat<WorldObject> = {
  write({ model, place, eulerRotation, drawDistance, cameraCollision, materials }, numbers, at): boolean {
    numbers[at] = model;
    numbers[at + 1] = place.x;
    numbers[at + 2] = place.y;
    numbers[at + 3] = place.z;
    numbers[at + 4] = eulerRotation.x;
    numbers[at + 5] = eulerRotation.y;
    numbers[at + 6] = eulerRotation.z;
    numbers[at + 7] = drawDistance;
    numbers[at + 8] = cameraCollision ? 1 : 0;
    return materials.length === 0;
  },
  show: (player, object, numbers, at) =>
    player.send(CreateObject, {
      object,
      model: numbers[at] | 0,
      position: { x: numbers[at + 1], y: numbers[at + 2], z: numbers[at + 3] },
      rotation: { x: numbers[at + 4], y: numbers[at + 5], z: numbers[at + 6] },
      drawDistance: numbers[at + 7],
      noCameraCollision: numbers[at + 8] === 0,
      onVehicle: NO_ID,
      onObject: NO_ID,
      offset: undefined,
      attachRotation: undefined,
      syncRotation: undefined,
      materials: NO_MATERIALS,
    }),
  hide: (player, object) => player.send(DestroyObject, { object }),
};
