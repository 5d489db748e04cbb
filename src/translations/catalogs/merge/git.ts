// Markers alone can mislead: git merges the lines around them, so one side may show the other's draft
// without its mark. While a merge is under way, git still has each side whole.

import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { MAX_CATALOG_SIZE } from "../catalog-file.js";
import type { Sides } from "./markers.js";

/** What git may be bringing in: by a merge, a cherry-pick, a rebase or `stash pop`. */
const INCOMING = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REBASE_HEAD", "stash"];

/** The versions of files that belong together, if git is in the middle of merging one of them. */
export function versionsInGit(paths: readonly string[]): Required<Sides<Buffer[]>> | undefined {
  const staged = paths.map((path) => stagesOf(path) ?? stagesBeforeAdd(path));
  const at = staged.findIndex(Boolean);
  const conflicted = staged[at];
  if (!conflicted) return undefined;
  // The index has no sides of a file that merged cleanly, so those come from the commits.
  const commits = staged.every(Boolean) ? undefined : commitsOf(paths[at], conflicted.theirs);
  const files = paths.map((path, at) => staged[at] ?? (commits && versionsAt(commits, path)));
  if (!files.every((file) => !!file)) return undefined;
  const sideOf = (side: keyof Sides<Buffer>): Buffer[] => files.map((file) => file[side]);
  return { base: sideOf("base"), ours: sideOf("ours"), theirs: sideOf("theirs") };
}

function stagesOf(path: string): Required<Sides<Buffer>> | undefined {
  const ours = show(":2", path);
  const theirs = ours && show(":3", path);
  return theirs && { base: show(":1", path) ?? Buffer.alloc(0), ours, theirs };
}

/** After `git add`, the index still remembers the sides. They count only while that merge is under way. */
function stagesBeforeAdd(path: string): Required<Sides<Buffer>> | undefined {
  const list = git(path, "ls-files", "--resolve-undo", "--", basename(path))?.toString() ?? "";
  const [base = Buffer.alloc(0), ours, theirs] = [1, 2, 3].map((stage) => {
    const blob = new RegExp(`(\\w+) ${stage}\t`).exec(list)?.[1];
    return blob ? git(path, "cat-file", "--filters", `--path=${basename(path)}`, blob) : undefined;
  });
  return ours && theirs && commitsOf(path, theirs) ? { base, ours, theirs } : undefined;
}

function commitsOf(path: string, theirBytes: Buffer): Required<Sides<string>> | undefined {
  const theirs = INCOMING.find((commit) => show(commit, path)?.equals(theirBytes));
  if (!theirs) return undefined;
  const base =
    theirs === "MERGE_HEAD"
      ? git(path, "merge-base", "HEAD", theirs)?.toString().trim()
      : `${theirs}^`;
  return base ? { base, ours: "HEAD", theirs } : undefined;
}

/** A file that git does not track has no versions. One that a commit lacks is empty there. */
function versionsAt(
  commits: Required<Sides<string>>,
  path: string,
): Required<Sides<Buffer>> | undefined {
  const found = [commits.base, commits.ours, commits.theirs].map((commit) => show(commit, path));
  const [base, ours, theirs] = found.map((bytes) => bytes ?? Buffer.alloc(0));
  return found.some(Boolean) ? { base, ours, theirs } : undefined;
}

/** The filters give the file the line ends that a checkout has. */
function show(version: string, path: string): Buffer | undefined {
  return git(path, "cat-file", "--filters", `${version}:./${basename(path)}`);
}

function git(beside: string, ...args: string[]): Buffer | undefined {
  const options = { cwd: dirname(beside), maxBuffer: MAX_CATALOG_SIZE };
  const { status, stdout } = spawnSync("git", args, options);
  return status === 0 ? stdout : undefined;
}
