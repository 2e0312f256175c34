// Custom models, which only 0.3DL has.
import type { Inline } from "../layout.ts";
import { i32, u8, u32 } from "../numbers.ts";
import { rpc } from "../packet-type.ts";
import { str8 } from "../texts.ts";

export const RequestModelFile = rpc.incoming("RequestModelFile", 181, { checksum: u32 });

export const RequestTextureFile = rpc.incoming("RequestTextureFile", 182, { checksum: u32 });

export const DownloadsFinished = rpc.incoming("DownloadsFinished", 184, {});

/** `kind` is 1 for a skin and 2 for an object. */
export const ModelInfo = rpc.outgoing("ModelInfo", 179, {
  index: u32,
  total: i32,
  kind: u8,
  world: i32,
  baseModel: i32,
  newModel: i32,
  dffChecksum: u32,
  txdChecksum: u32,
  dffSize: u32,
  txdSize: u32,
  hourOn: u8,
  hourOff: u8,
});

const [FAILED, URL_FOLLOWS] = [0, 6];
const status: Inline<unknown> = {
  keys: [],
  read: u8.read,
  write: (writer, value) => writer.u8((value as { url: string }).url === "" ? FAILED : URL_FOLLOWS),
};

/** `fileKind` is 1 for a model (DFF) and 2 for its textures (TXD). An empty `url` says that the request has failed. */
export const ModelUrl = rpc.outgoing("ModelUrl", 183, { status, fileKind: u8, checksum: u32, url: str8 });

export const DownloadsAcknowledged = rpc.outgoing("DownloadsAcknowledged", 185, {});
