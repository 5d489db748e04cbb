import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { checksumOfFile } from "../../commands/build/cache/checksum.js";
import { Output } from "../../commands/build/output/output.js";
import { readRecord, updateRecord, type Written } from "../../commands/build/output/record.js";
import { about, InputError, type Warn } from "../../core/input-error.js";
import { isInside, realPathOf } from "../../project/listing.js";
import type { Project } from "../../project/project.js";
import { COPY_FOLDER } from "../copy-files.js";

/** The folder that a review copy goes into. Nothing in it is replaced that an export did not write. */
export class CopyFolder {
  readonly #output: Output;
  readonly #earlier: Written;
  readonly #written: Written = new Map();

  /** `files` are the site's, which the copy is going to have. */
  constructor(
    readonly path: string,
    { site, catalogs }: Project,
    files: string[],
  ) {
    const real = realPathOf(path);
    for (const input of [site, catalogs.folder]) {
      if (isInside(realPathOf(input), real))
        throw new InputError(`--to ${path} may not be or hold ${input}`);
    }
    if (isInside(real, realPathOf(site)))
      throw new InputError(
        `--to ${path} lies in the site, so a build would publish the copy; name a folder outside it`,
      );
    this.#earlier = readRecord({ out: path }) ?? new Map<string, string>();
    this.#refuseOthersWork(files);
    this.#output = new Output({ out: path });
  }

  write(file: string, content: string | Buffer): void {
    this.#written.set(file, this.#output.write(file, content));
  }

  copy(file: string, from: string): void {
    this.#written.set(file, this.#output.copy(file, from));
  }

  /** Removes what only an earlier copy had. */
  finish(warn: Warn): void {
    updateRecord({ out: this.path, clean: true }, this.#earlier, this.#written, warn);
  }

  #refuseOthersWork(files: string[]): void {
    const { path } = this;
    if (!existsSync(path)) return;
    const own = [...this.#earlier.keys()].filter((file) => file.startsWith(COPY_FOLDER));
    const isChanged = (file: string): boolean =>
      existsSync(join(path, file)) && checksumOfFile(join(path, file)) !== this.#earlier.get(file);
    const other = own.length
      ? [...files, ...own, "index.html"].find(isChanged)
      : about(path, () => readdirSync(path)).find((name) => !name.startsWith("."));
    if (other)
      throw new InputError(
        `--to ${path} holds ${other}, which is not as the export of a review copy wrote it; move it away, or name another folder`,
      );
  }
}
