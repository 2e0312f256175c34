// A script's natives by number. The original puts each one's address in the header, and calls what it finds there.
// YSI reads those addresses, and calls a native by copying its address into another's record, so each gets a stand-in.
import { HeaderAt, RECORD_BYTES } from "../../../formats/amx/amx-file.ts";
import type { MachineHost, NativeFunction } from "./contract.ts";
import { AmxError, AmxErrorCode } from "./memory.ts";

const FIRST_ADDRESS = 0x7f000000;

export class NativeTable {
  private readonly start: number;
  /** By the number that a native was imported with, and by the record that points at it. */
  private readonly linked: (NativeFunction | undefined)[];
  private readonly byRecord: (NativeFunction | undefined)[];

  constructor(
    private readonly block: Buffer,
    private readonly names: readonly string[],
    private readonly host: MachineHost,
  ) {
    this.start = block.readInt32LE(HeaderAt.Natives);
    this.linked = names.map(() => undefined);
    this.byRecord = [...this.linked];
    for (const index of names.keys()) block.writeInt32LE(FIRST_ADDRESS + index, this.start + index * RECORD_BYTES);
  }

  at(index: number): NativeFunction {
    return this.byRecord[index] ?? this.follow(index);
  }

  /** The cell at that offset of the header has changed. */
  noteWrite(offset: number): void {
    const index = Math.floor((offset + 3 - this.start) / RECORD_BYTES);
    if (index in this.byRecord) this.byRecord[index] = undefined;
  }

  /** A record that holds no native's address still means its own. */
  private follow(index: number): NativeFunction {
    const { names, linked } = this;
    if (!(index in names)) throw new AmxError(AmxErrorCode.NativeMissing, `the script has no native number ${index}`);
    const pointed = this.block.readInt32LE(this.start + index * RECORD_BYTES) - FIRST_ADDRESS;
    const target = pointed in names ? pointed : index;
    linked[target] ??= this.host.link(names[target]);
    this.byRecord[index] = linked[target];
    return linked[target];
  }
}
