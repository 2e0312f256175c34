// The classes that go with `using`.
import { tagClasses } from "./host.ts";

type Release = () => unknown;

/** The bundler's code for `using` may call it without `new`. */
export function SuppressedError(error: unknown, suppressed: unknown, message?: string): Error {
  return Object.assign(Object.setPrototypeOf(new Error(message), SuppressedError.prototype), { error, suppressed });
}
Object.assign(Object.setPrototypeOf(SuppressedError.prototype, Error.prototype), { name: "SuppressedError" });

function throwAll(errors: readonly unknown[]): void {
  if (errors.length > 0) throw errors.reduce((suppressed, error) => SuppressedError(error, suppressed));
}

abstract class Stack {
  #releases: Release[] | undefined = [];

  get disposed(): boolean {
    return this.#releases === undefined;
  }

  use<Value>(value: Value): Value {
    const releases = this.#open;
    if (value === null || value === undefined) return value;
    const release = this.releaseOf(value as Partial<Disposable & AsyncDisposable>);
    if (typeof release !== "function") throw new TypeError("The value is not disposable");
    releases.push(() => release.call(value));
    return value;
  }

  adopt<Value>(value: Value, release: (value: Value) => unknown): Value {
    this.defer(() => release(value));
    return value;
  }

  defer(release: Release): void {
    this.#open.push(release);
  }

  move(): Stack {
    const moved: Stack = Reflect.construct(this.constructor, []);
    [moved.#releases, this.#releases] = [this.#open, undefined];
    return moved;
  }

  protected abstract releaseOf(value: Partial<Disposable & AsyncDisposable>): Release | undefined;

  /** Last in, first out. */
  protected drain(): Release[] {
    const releases = this.#releases ?? [];
    this.#releases = undefined;
    return releases.reverse();
  }

  get #open(): Release[] {
    if (this.#releases === undefined) throw new ReferenceError("The stack is already disposed");
    return this.#releases;
  }
}

export class DisposableStack extends Stack {
  dispose(): void {
    const errors: unknown[] = [];
    for (const release of this.drain()) {
      try {
        release();
      } catch (error) {
        errors.push(error);
      }
    }
    throwAll(errors);
  }

  [Symbol.dispose](): void {
    this.dispose();
  }

  protected releaseOf(value: Partial<Disposable>): Release | undefined {
    return value[Symbol.dispose];
  }
}

export class AsyncDisposableStack extends Stack {
  async disposeAsync(): Promise<void> {
    const errors: unknown[] = [];
    for (const release of this.drain()) await (async () => release())().catch((error) => errors.push(error));
    throwAll(errors);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.disposeAsync();
  }

  protected releaseOf(value: Partial<Disposable & AsyncDisposable>): Release | undefined {
    return value[Symbol.asyncDispose] ?? value[Symbol.dispose];
  }
}

tagClasses({ DisposableStack, AsyncDisposableStack });
