// A process that saves one key after another, and prints each key once its save is confirmed.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { addExtraStrings } from "../../src/translations/catalogs/extra-strings.ts";

const { path, keys, pause, diesAtRename } = JSON.parse(process.argv[2]);
const sleep = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);

// The disk is slow between a save's reading and its renaming, where another's save would be lost.
fs.fsyncSync = () => sleep(pause);
const { renameSync } = fs;
let renames = 0;
fs.renameSync = (...paths) => {
  if (++renames === diesAtRename) process.kill(process.pid, "SIGKILL");
  renameSync(...paths);
};
syncBuiltinESMExports();

const catalog = path.includes(".") && new EditableCatalog(path);
for (const key of keys) {
  if (!catalog) addExtraStrings(path, { [key]: { string: key, meta: {} } });
  else if (key.endsWith("draft")) catalog.setDraft(key, `${key}!`);
  else catalog.set(key, `${key}!`);
  if (!catalog || !catalog.save().length) fs.writeSync(1, `${key}\n`);
}
