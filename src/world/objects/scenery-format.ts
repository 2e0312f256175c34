import { NO_ID } from "../../protocol/constants.ts";
import { CreateObject, DestroyObject } from "../../protocol/index.ts";
import type { SceneryFormat } from "../streaming/scenery.ts";
import type { WorldObject } from "./world-object.ts";

const NO_MATERIALS: readonly never[] = [];

/** What `WorldObject.show` sends for an object that is still, unattached and without materials. */
export const sceneryFormat: SceneryFormat<WorldObject> = {
  width: 9,
  numbersOf: ({ model, place, eulerRotation: turn, drawDistance, cameraCollision }) => [
    model,
    place.x,
    place.y,
    place.z,
    turn.x,
    turn.y,
    turn.z,
    drawDistance,
    cameraCollision ? 1 : 0,
  ],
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
