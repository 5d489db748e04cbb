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
  statSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Stamp } from "../cache/stamp.js";
import { stampOf, stampOfBytes } from "../cache/stamp.js";
import { about, InputError } from "../files/input-error.js";

const CHUNK_BYTES = 2 ** 20;

/**
 * Writes below one folder, and never through a link that an earlier build or a user left there. A
 * file that is right already is not touched, so that a deploy can skip it.
 */
export class Output {
  readonly #root: string;
  readonly #folders = new Set<string>();
  #buffer = Buffer.alloc(0);

  constructor(root: string) {
    this.#root = root;
  }

  /** Even a shard with no file leaves its folder, which the next step of a job expects. */
  makeRoot(): void {
    about(this.#root, () => this.#makeFolder("."));
  }

  write(file: string, content: string | Buffer): Stamp {
    const bytes = typeof content === "string" ? this.#encode(content) : content;
    this.#create(
      file,
      (path) => writeFileSync(path, bytes, { flag: "wx" }),
      (path, { size }) => size === bytes.length && readFileSync(path).equals(bytes),
    );
    return stampOfBytes(bytes);
  }

  copy(file: string, from: string): Stamp {
    this.#create(
      file,
      (path) => copyFileSync(from, path, constants.COPYFILE_EXCL),
      (path, { size, mode }) => {
        const source = statSync(from);
        return size === source.size && mode === source.mode && haveSameBytes(path, from, size);
      },
    );
    return stampOf(join(this.#root, file)) ?? "";
  }

  /** With room for the worst case, the text needs no measuring first, and no buffer of its own. */
  #encode(text: string): Buffer {
    const most = 3 * text.length;
    if (most > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(most);
    return this.#buffer.subarray(0, this.#buffer.write(text));
  }

  /** `create` must fail where the path exists, as only then is no link followed. */
  #create(
    file: string,
    create: (path: string) => void,
    isRight: (path: string, stats: Stats) => boolean,
  ): void {
    const path = join(this.#root, file);
    about(path, () => {
      this.#makeFolder(dirname(file));
      try {
        create(path);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
        const stats = lstatSync(path);
        if (stats.isFile() && isRight(path, stats)) return;
        unlinkSync(path);
        create(path);
      }
    });
  }

  #makeFolder(folder: string): void {
    if (this.#folders.has(folder)) return;
    const path = join(this.#root, folder);
    if (folder !== ".") {
      this.#makeFolder(dirname(folder));
      if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
        throw new InputError(
          `${path}: the build does not write through a symbolic link; remove it`,
        );
      }
    }
    mkdirSync(path, { recursive: true });
    this.#folders.add(folder);
  }
}

/** In pieces, as a video may not fit in memory. */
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
