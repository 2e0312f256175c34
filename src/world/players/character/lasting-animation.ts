import type { ModuleContext } from "../../../core/modules/module.ts";
import type { Animation } from "../../../protocol/index.ts";
import { gameData } from "../members.ts";
import type { Player } from "../player.ts";

/** The time that a game gets to load a library. */
const LOADING_MS = 500;

/** One that loops or holds its last pose, and that those who come later must therefore be sent too. */
export class LastingAnimation {
  private constructor(
    readonly ordered: Animation,
    private readonly startedAtMs: number,
  ) {}

  static of(animation: Animation, nowMs: number): LastingAnimation | undefined {
    return animation.loop || animation.freeze ? new LastingAnimation(animation, nowMs) : undefined;
  }

  /** What is left to play of it, if anything. */
  restAt(nowMs: number): Animation | undefined {
    const { ordered } = this;
    if (ordered.time === 0) return ordered;
    const time = Math.ceil(this.startedAtMs + ordered.time - nowMs);
    return time > 0 ? { ...ordered, time } : undefined;
  }
}

/** A game's first use of a library only loads it. The function given back runs `again` once that is over, if need be. */
export function repeaterOf(
  context: Pick<ModuleContext, "playerData" | "subscribe" | "clock">,
): (viewer: Player, animation: Animation, again: () => void) => void {
  const { clock } = context;
  const games = gameData(context, () => ({ loadedAtMs: new Map<string, number>() }));
  return (viewer, animation, again) => {
    const { loadedAtMs } = games.of(viewer);
    const library = animation.library.toUpperCase();
    const atMs = loadedAtMs.get(library) ?? clock.now() + LOADING_MS;
    loadedAtMs.set(library, atMs);
    if (atMs > clock.now()) clock.after(atMs - clock.now(), () => viewer.leaving || again());
  };
}
