import type { Stats } from "node:fs";
import {
  closeSync,
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { about, InputError } from "../../../core/input-error.js";
import { type Checksum, checksumOf, checksumOfFile } from "../cache/checksum.js";
import { keepAside } from "./foreign-files.js";
import type { Journal } from "./journal.js";
import { journalOf, listRecorded } from "./record.js";
import type { Target } from "./work-files.js";

/** Takes one file of the output. */
export type Write = (file: string, content: string | Buffer) => void;

const MAKE_WAY = "build with --clean if an earlier build wrote it, or else move it away";

const CHUNK_BYTES = 2 ** 20;

/**
 * Writes below one folder, and never through a link that an earlier build or a user left there. A
 * file that is right already is not touched, so that a deploy can skip it.
 */
export class Output {
  readonly #root: string;
  readonly #folders = new Set<string>();
  readonly #journal: Journal;
  /** These files are this thread's own, although they may be in no record yet. */
  readonly #created = new Set<string>();
  #recorded: Set<string> | undefined;
  #buffer = Buffer.alloc(0);

  constructor(target: Target) {
    this.#root = target.out;
    this.#journal = journalOf(target);
  }

  /** Even a shard with no file leaves its folder, which the next step of a job expects. */
  makeRoot(): void {
    about(this.#root, () => this.#makeFolder("."));
  }

  write(file: string, content: string | Buffer): Checksum {
    const bytes = typeof content === "string" ? this.#encode(content) : content;
    const checksum = checksumOf(bytes);
    this.#create(
      file,
      checksum,
      (path) => writeFileSync(path, bytes, { flag: "wx" }),
      (path, { size }) => size === bytes.length && readFileSync(path).equals(bytes),
    );
    return checksum;
  }

  copy(file: string, from: string): Checksum {
    const checksum = checksumOfFile(about(from, () => realpathSync(from))) ?? "";
    this.#create(
      file,
      checksum,
      (path) => copyFileSync(from, path, constants.COPYFILE_EXCL),
      (path, { size, mode }) => {
        const source = statSync(from);
        return size === source.size && mode === source.mode && haveSameBytes(path, from, size);
      },
    );
    return checksum;
  }

  /** One buffer serves every page. It has room for the worst case, so no text is measured first. */
  #encode(text: string): Buffer {
    const most = 3 * text.length;
    if (most > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(most);
    return this.#buffer.subarray(0, this.#buffer.write(text));
  }

  /** `create` must fail where the path exists, as only then is no link followed. */
  #create(
    file: string,
    checksum: Checksum,
    create: (path: string) => void,
    isRight: (path: string, stats: Stats) => boolean,
  ): void {
    const path = join(this.#root, file);
    about(path, () => {
      this.#makeFolder(dirname(file));
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory())
        throw new InputError(`${path}: this folder stands where the site has a file; ${MAKE_WAY}`);
      const isForeign = (): boolean => !this.#created.has(file) && !this.#isRecorded(file);
      if (stats?.isFile() && isRight(path, stats)) return void this.#created.add(file);
      const keptAs = stats?.isFile() && isForeign() ? keepAside(this.#root, file) : undefined;
      this.#journal.add({ file, checksum, keptAs });
      this.#created.add(file);
      if (stats) unlinkSync(path);
      try {
        create(path);
      } catch (error) {
        // A full disk leaves a part of the file, which no record would know.
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") rmSync(path, { force: true });
        throw error;
      }
    });
  }

  #isRecorded(file: string): boolean {
    this.#recorded ??= listRecorded(this.#root);
    return this.#recorded.has(file);
  }

  #makeFolder(folder: string): void {
    if (this.#folders.has(folder)) return;
    const path = join(this.#root, folder);
    if (folder !== ".") {
      this.#makeFolder(dirname(folder));
      const stats = lstatSync(path, { throwIfNoEntry: false });
      if (stats?.isFile())
        throw new InputError(`${path}: this file stands where the site has a folder; ${MAKE_WAY}`);
      if (stats?.isSymbolicLink()) {
        throw new InputError(
          `${path}: the build does not write through a symbolic link; remove it`,
        );
      }
    }
    mkdirSync(path, { recursive: true });
    this.#folders.add(folder);
  }
}

/** The files are compared in pieces, as a video may not fit in memory. */
function haveSameBytes(one: string, other: string, size: number): boolean {
  const files: number[] = [];
  try {
    for (const path of [one, other]) files.push(openSync(path, "r"));
    const chunks = files.map(() => Buffer.allocUnsafe(Math.min(size, CHUNK_BYTES)));
    for (;;) {
      const [a, b] = files.map((file, at) => chunks[at].subarray(0, readSync(file, chunks[at])));
      if (!a.equals(b)) return false;
      if (!a.length) return true;
    }
  } finally {
    files.forEach((file) => closeSync(file));
  }
}
