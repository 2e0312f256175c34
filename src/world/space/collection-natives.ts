import Type from "typebox";
import type { Entity, EntityType } from "../../core/entities/entity.ts";
import type { Expose } from "../../core/modules/api.ts";
import type { Documented } from "../../core/schemas/declaration.ts";
import { annotate } from "../../core/schemas/schema.ts";
import { Vector3, VirtualWorld } from "../values.ts";
import { distance } from "./geometry.ts";
import type { Placed } from "./placed.ts";

type PawnNames = Documented["pawn"];

export interface Index<Item> {
  visit(world: number | undefined, centre: Vector3, radius: number, visit: (item: Item) => void): void;
}

/** `Type.all` */
export function exposeAll<E extends Entity>(
  expose: Expose,
  type: EntityType<E>,
  all: () => Iterable<E>,
  pawn?: PawnNames,
): void {
  const { name } = type.entity;
  const description = `Every ${name}, oldest first, in an array of its own.`;
  expose.value(`${name}.all`, { description, pawn, type: Type.Array(type) }, () => [...all()] as never);
}

/** `entity.destroy()` */
export function exposeDestroy<E extends Entity>(expose: Expose, type: EntityType<E>, pawn?: PawnNames): void {
  expose.method(
    type,
    "destroy",
    { description: "Takes it out of the game. Using it afterwards throws.", pawn },
    (entity) => entity.destroy(),
  );
}

/** `Type.near(position, radius)` */
export function exposeNear<E extends Placed>(expose: Expose, type: EntityType<E>, index: Index<E>): void {
  const { name } = type.entity;
  expose.function(
    `${name}.near`,
    {
      description: `Each ${name} within \`radius\` metres, nearest first.`,
      params: [
        ["position", Vector3],
        ["radius", Type.Number({ minimum: 0 })],
        ["virtualWorld", Type.Optional(annotate(VirtualWorld, { description: "By default, all worlds." }))],
      ],
      returns: Type.Array(type),
    },
    (position, radius, world) => {
      const found: [number, E][] = [];
      index.visit(world, position, radius, (entity) => found.push([distance(entity.position, position), entity]));
      const within = found.filter(([metres]) => metres <= radius).sort((a, b) => a[0] - b[0]);
      return within.map(([, entity]) => entity) as never;
    },
  );
}
