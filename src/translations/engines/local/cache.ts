import { homedir } from "node:os";
import { join } from "node:path";

/** The folder that keeps downloaded models, where the system keeps a user's caches. */
export function modelCache(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual: Partial<Record<NodeJS.Platform, string>> = {
    darwin: join(homedir(), "Library", "Caches"),
    win32: LOCALAPPDATA,
  };
  const caches = XDG_CACHE_HOME || usual[process.platform] || join(homedir(), ".cache");
  return join(caches, "txdom", "models");
}
