// `Blob`, `File` and `FormData`: what an upload is made of.
import { type BufferSource, type Bytes, bytesOf, isBufferSource, joinBytes, tagClasses } from "./host.ts";
import { Pairs, withPair } from "./pairs.ts";
import { decodeUtf8, encodeUtf8 } from "./text.ts";

export type BlobPart = string | BufferSource | Blob;

const contents = new WeakMap<Blob, Bytes>();
export const contentsOf = (blob: Blob): Bytes => contents.get(blob) as Bytes;

function bytesOfPart(part: BlobPart): Uint8Array {
  if (part instanceof Blob) return contentsOf(part);
  return isBufferSource(part) ? bytesOf(part) : encodeUtf8(`${part}`);
}

export class Blob {
  readonly size: number;
  readonly type: string;

  constructor(parts: Iterable<BlobPart> = [], { type = "" }: { type?: string } = {}) {
    contents.set(this, joinBytes(Array.from(parts, bytesOfPart)));
    this.size = contentsOf(this).length;
    this.type = /^[ -~]*$/.test(type) ? `${type}`.toLowerCase() : "";
  }

  slice(start?: number, end?: number, type?: string): Blob {
    return new Blob([contentsOf(this).subarray(start, end)], { type });
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return contentsOf(this).slice().buffer;
  }

  async bytes(): Promise<Bytes> {
    return contentsOf(this).slice();
  }

  async text(): Promise<string> {
    return decodeUtf8(contentsOf(this));
  }
}

export class File extends Blob {
  readonly name: string;
  readonly lastModified: number;

  constructor(parts: Iterable<BlobPart>, name: string, options: { type?: string; lastModified?: number } = {}) {
    super(parts, options);
    this.name = `${name}`;
    this.lastModified = options.lastModified ?? Date.now();
  }
}

function entryOf(value: string | Blob, fileName?: string): string | File {
  if (!(value instanceof Blob)) return `${value}`;
  return value instanceof File && fileName === undefined ? value : new File([value], fileName ?? "blob", value);
}

export class FormData extends Pairs<string | File> {
  #pairs: [string, string | File][] = [];

  append(name: string, value: string | Blob, fileName?: string): void {
    this.#pairs.push([`${name}`, entryOf(value, fileName)]);
  }

  delete(name: string): void {
    this.#pairs = this.#pairs.filter(([other]) => other !== `${name}`);
  }

  get(name: string): string | File | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): (string | File)[] {
    return this.#pairs.filter(([other]) => other === `${name}`).map(([, value]) => value);
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: string | Blob, fileName?: string): void {
    this.#pairs = withPair(this.#pairs, `${name}`, entryOf(value, fileName));
  }

  *entries(): IterableIterator<[string, string | File]> {
    for (const [name, value] of this.#pairs) yield [name, value];
  }
}

export function multipartOf(form: FormData, boundary: string): Blob {
  const quote = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts = [...form].flatMap(([name, value]): BlobPart[] => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`;
    if (typeof value === "string") return [`${head}\r\n\r\n${value.replace(/\r\n?|\n/g, "\r\n")}\r\n`];
    const type = value.type || "application/octet-stream";
    return [`${head}; filename=${quote(value.name)}\r\nContent-Type: ${type}\r\n\r\n`, value, "\r\n"];
  });
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `multipart/form-data; boundary=${boundary}` });
}

tagClasses({ Blob, File, FormData });
