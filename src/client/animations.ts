import type { Animation } from "../protocol/index.ts";
import * as packets from "../protocol/index.ts";
import type { Wire } from "./wire.ts";

/** The animation libraries that a game has loaded. The first order to play from one only loads it. */
export class AnimationLibraries {
  private readonly loaded = new Set<string>();
  private readonly played = new WeakSet<Animation>();

  /** Make it before whatever asks `plays`. */
  constructor(wire: Wire) {
    const take = (animation: Animation): void => {
      const library = animation.library.toUpperCase();
      if (this.loaded.has(library)) this.played.add(animation);
      this.loaded.add(library);
    };
    wire.on(packets.ApplyAnimation, take);
    wire.on(packets.ApplyActorAnimation, take);
  }

  /** Whether this order, as it arrived, was carried out. */
  plays(order: Animation): boolean {
    return this.played.has(order);
  }
}
