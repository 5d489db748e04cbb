import { spawnSync } from "node:child_process";
import { programPath } from "./programs.js";
import { createProject } from "./project.js";

export const GIT = programPath("git");

/** A project that is a repository on the branch `main`. It reads none of the user's settings. */
export function createRepository(files) {
  const project = createProject(files);
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  const tryGit = (...args) =>
    spawnSync(GIT, [...identity, ...args], { cwd: project.path("."), env, encoding: "utf8" });
  function git(...args) {
    const { status, stdout, stderr } = tryGit(...args);
    if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stdout}${stderr}`);
    return stdout;
  }
  function commit() {
    git("add", "--all");
    git("commit", "--allow-empty", "-m", "Change");
  }
  git("init", "--template=", "--initial-branch=main");
  return { ...project, git, tryGit, commit };
}
