import { file3dU00e9U } from "./Awkward.mjs";
import { emptyBin } from "./Empty.mjs";
import { large } from "./Large.mjs";
import { files } from "./Table.mjs";
import { tinyTxt } from "./Tiny.mjs";

const table = [...files.keys()].flatMap((path) => [path, files.get(path)]);
for (const part of [emptyBin, tinyTxt, file3dU00e9U, large, ...table]) {
  process.stdout.write(part);
}
