import { constants, copyFileSync, lstatSync, mkdirSync, unlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { about, InputError } from "../files/input-error.js";
import type { Written } from "./record.js";
import { stampOf, stampOfBytes } from "./record.js";

/** Writes below one folder, and never through a link that an earlier build or a user left there. */
export class Output {
  readonly written: Written = new Map();
  readonly #root: string;
  readonly #folders = new Set<string>();
  #buffer = Buffer.alloc(0);

  constructor(root: string) {
    this.#root = root;
  }

  write(file: string, content: string | Buffer): void {
    const bytes = typeof content === "string" ? this.#encode(content) : content;
    this.#create(file, (path) => writeFileSync(path, bytes, { flag: "wx" }));
    this.written.set(file, stampOfBytes(bytes));
  }

  copy(file: string, from: string): void {
    this.#create(file, (path) => copyFileSync(from, path, constants.COPYFILE_EXCL));
    this.written.set(file, stampOf(join(this.#root, file)) ?? "");
  }

  /** With room for the worst case, the text needs no measuring first, and no buffer of its own. */
  #encode(text: string): Buffer {
    const most = 3 * text.length;
    if (most > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(most);
    return this.#buffer.subarray(0, this.#buffer.write(text));
  }

  /** `create` must fail where the path exists, as only then is no link followed. */
  #create(file: string, create: (path: string) => void): void {
    const path = join(this.#root, file);
    about(path, () => {
      this.#makeFolder(dirname(file));
      try {
        create(path);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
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
