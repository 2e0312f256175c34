import Type from "typebox";
import type { Deferred } from "../../core/door/deferred.ts";
import type { Entity } from "../../core/entities/entity.ts";
import { defineMessage } from "../../core/messaging/message.ts";
import { defineModule, type ModuleContext, type ModuleDefinition } from "../../core/modules/module.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { Position, Vector3 } from "../values.ts";
import { distance } from "./geometry.ts";
import { Move } from "./move.ts";
import { type Placed, PlacedType } from "./placed.ts";

export const OnEntityMoved = defineMessage({
  name: "OnEntityMoved",
  description: "An entity has arrived at the end of a `moveTo`. A move that is stopped or replaced does not arrive.",
  pawn: ["OnObjectMoved", "OnPlayerObjectMoved"],
  params: [["entity", PlacedType]],
  result: "none",
});

export class Motion {
  constructor(private readonly context: ModuleContext<{ stepMs: number }>) {}

  moveTo(entity: Placed, position: Vector3, speed: number, rotation?: Vector3): Deferred<boolean> {
    const { clock, options } = this.context;
    const replaced = entity.move;
    const from = {
      position: replaced?.position ?? entity.position,
      rotation: replaced?.rotation ?? entity.degrees,
    };
    if (replaced) this.release(entity, replaced, false);
    const move = new Move(clock, from, { position, rotation: rotation ?? from.rotation }, speed);
    entity.move = move;
    move.timers.push(clock.after(move.durationMs, () => this.end(entity, move, true)));
    if (entity.beginMove) entity.beginMove(move);
    else move.timers.push(clock.every(options.stepMs, () => entity.placeAt(move.position, move.rotation)));
    return move.done;
  }

  /** Leaves the entity where it has got to. */
  stop(entity: Placed): void {
    if (entity.move) this.end(entity, entity.move, false);
  }

  /** Ends a move without a word to the entity, which is gone or is being put elsewhere. */
  cancel(entity: Entity & Partial<Placed>): void {
    if (entity.move) this.release(entity as Placed, entity.move, false);
  }

  private end(entity: Placed, move: Move, arrived: boolean): void {
    const { position, rotation } = arrived ? move.to : move;
    this.release(entity, move, arrived);
    entity.placeAt(position, rotation);
    entity.endMove?.(arrived);
    if (arrived && entity.exists) this.context.publish(OnEntityMoved, entity);
  }

  private release(entity: Placed, move: Move, arrived: boolean): void {
    entity.move = undefined;
    for (const timer of move.timers) timer.cancel();
    move.done.resolve(arrived);
  }
}

const MoveOptions = Type.Object(
  {
    speed: Type.Number({ exclusiveMinimum: 0, maximum: 100_000, description: "In metres a second." }),
    rotation: Type.Optional(annotate(Vector3, { description: "For an object: the rotation to end with, in degrees." })),
  },
  { title: "MoveOptions" },
);

export const motionModule: ModuleDefinition<Motion> = defineModule({
  name: "motion",
  description: "What all entities with a position share: where they are, and `moveTo`.",
  essential: true,
  options: Type.Object({
    stepMs: Type.Integer({
      default: 50,
      minimum: 10,
      description: "How often a moving entity other than an object is placed.",
    }),
  }),
  setup(context): Motion {
    const { expose, entities } = context;
    const motion = new Motion(context);
    entities.removalListeners.add((entity) => motion.cancel(entity));
    expose.messages(OnEntityMoved);
    expose.getter(
      PlacedType,
      "position",
      {
        description: "Where it is, in metres.",
        pawn: ["GetPlayerPos", "GetVehiclePos", "GetObjectPos", "GetPlayerObjectPos", "GetActorPos"],
        type: Vector3,
      },
      (entity) => entity.move?.position ?? entity.position,
    );
    expose.method(
      PlacedType,
      "distanceTo",
      {
        description: "The straight distance to a point or another entity, in metres.",
        pawn: ["GetPlayerDistanceFromPoint", "GetVehicleDistanceFromPoint", "IsPlayerInRangeOfPoint"],
        params: [["target", Type.Union([PlacedType, Vector3])]],
        returns: Type.Number(),
      },
      (entity, target) => distance(entity.position, "handle" in target ? target.position : target),
    );
    expose.method(
      PlacedType,
      "moveTo",
      {
        description:
          "Moves it in a straight line. Resolves to true on arrival, when `OnEntityMoved` is raised too, and to false if the move is stopped or replaced or the entity goes.",
        pawn: ["MoveObject", "MovePlayerObject"],
        params: [
          ["target", Position],
          ["options", MoveOptions],
        ],
        resolves: Type.Boolean(),
      },
      (entity, target, { speed, rotation }) =>
        context.caller().countTask(motion.moveTo(entity, target, speed, rotation)),
    );
    expose.method(
      PlacedType,
      "stop",
      { description: "Ends a `moveTo` where it has got to.", pawn: ["StopObject", "StopPlayerObject"] },
      (entity) => motion.stop(entity),
    );
    expose.getter(
      PlacedType,
      "isMoving",
      {
        description: "Whether a `moveTo` is under way.",
        pawn: ["IsObjectMoving", "IsPlayerObjectMoving"],
        type: Type.Boolean(),
      },
      (entity) => entity.move !== undefined,
    );
    return motion;
  },
});
