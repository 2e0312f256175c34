import fc from "fast-check";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { readNodeFile } from "../../src/formats/npcs/node-file.ts";
import { Recording, recordingFrame, recordingHeader } from "../../src/formats/npcs/recording.ts";
import { eastward, nodeFileOf } from "../world/npcs/files.ts";

const test = suite("recordings and node files");
const refusalOf = (read) => {
  try {
    read();
  } catch (error) {
    assert.is(error.constructor, Error);
    return error.message;
  }
};

test("a recording that is written frame by frame is the same file", () => {
  for (const kind of ["driver", "onFoot"]) {
    const file = eastward(kind, 5);
    const read = new Recording(file, "a.rec");
    const frames = Array.from({ length: read.frameCount }, (_, at) =>
      recordingFrame(read.timeMsOf(at), read.bodyOf(at)),
    );
    assert.equal([read.kind, read.timeMsOf(4)], [kind, 400]);
    assert.equal(Buffer.concat([recordingHeader(kind), ...frames]), file);
  }
});

test("a cut or foreign recording is refused with its name and the cause", () => {
  const file = eastward("onFoot", 3);
  const files = [
    file.subarray(0, 5),
    file.subarray(0, 8),
    file.subarray(0, 100),
    Buffer.from("<html></html>"),
    Buffer.from(file).fill(9, 4, 5),
  ];
  assert.equal(
    files.map((bytes) => refusalOf(() => new Recording(bytes, "a.rec"))),
    [
      "a.rec is cut short: it has only 5 bytes",
      "a.rec has no frames",
      "a.rec is cut short: it ends inside frame 2",
      "a.rec is no recording: its version is 1836345404, not 1000",
      "a.rec is no recording: its kind is 9, not 1 (driver) or 2 (on foot)",
    ],
  );
});

test("a node file is read, and any damage to it is read or refused by name", () => {
  const file = nodeFileOf([[1.5, -2, 3, [0, 1], [9, 4]]], [[4, 5, 6]]);
  const { nodes, roadCount } = readNodeFile(file, "N.DAT");
  const links = [
    { area: 0, node: 1 },
    { area: 9, node: 4 },
  ];
  assert.equal([nodes[0], nodes.length, roadCount], [{ position: { x: 1.5, y: -2, z: 3 }, type: 7, links }, 2, 1]);
  assert.match(
    refusalOf(() => readNodeFile(file.subarray(0, -1), "N.DAT")),
    "N.DAT is cut short: it has 97 of 98 bytes",
  );
  fc.assert(
    fc.property(fc.nat(file.length - 1), fc.nat(255), fc.nat(file.length), (at, byte, length) => {
      const damaged = Buffer.from(file).fill(byte, at, at + 1);
      for (const bytes of [damaged, damaged.subarray(0, length)])
        assert.match(refusalOf(() => readNodeFile(bytes, "N.DAT")) ?? "N.DAT was read", /^N\.DAT /);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.run();
