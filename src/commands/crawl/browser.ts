import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { InputError, messageOf } from "../../core/input-error.js";
import { importPeer } from "../../files/optional-peer.js";

const DRIVER = "playwright-core";

/** The shells come first, as they open a tab for a third of the processor time. */
const COMMANDS = [
  "chromium-headless-shell",
  "chrome-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
  "brave-browser",
];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge", "Brave Browser"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

/** Starts a browser with the site's server as its proxy. It gives a clear error if it cannot. */
export type Launcher = (proxy: string) => Promise<Browser>;

export async function findBrowser(): Promise<Launcher> {
  const peer = { name: DRIVER, neededBy: "--crawl", install: `npm install --save-dev ${DRIVER}` };
  const { chromium } = await importPeer(() => import("playwright-core"), peer);
  const executablePath = findProgram(chromium.executablePath());
  return async (proxy) => {
    // Every request goes to the proxy, even one for another port of this machine, and the proxy
    // passes none on. The other flags close the ways around a proxy.
    const args = [
      `--proxy-server=${proxy}`,
      "--proxy-bypass-list=<-loopback>",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
      "--webrtc-ip-handling-policy=disable_non_proxied_udp",
      "--disable-quic",
    ];
    try {
      return await chromium.launch({ executablePath, args });
    } catch (error) {
      const [cause] = messageOf(error).split("\n");
      throw new InputError(
        `${executablePath} does not start (${cause}); name another Chrome, Chromium or Edge in CHROMIUM_PATH`,
      );
    }
  };
}

/** `downloaded` is where the driver would have put a browser of its own. */
function findProgram(downloaded: string): string {
  const { CHROMIUM_PATH: named, PATH = "" } = process.env;
  if (named && !existsSync(named))
    throw new InputError(`CHROMIUM_PATH is ${named}, and there is no such file`);
  const within = (folders: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? join(folder, file) : [])));
  const found = [
    named ?? "",
    ...within([...PATH.split(delimiter), "/usr/bin", "/snap/bin"], COMMANDS),
    "/opt/google/chrome/chrome",
    ...within(
      ["/Applications", join(homedir(), "Applications")],
      MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`),
    ),
    ...within(
      ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"].map((name) => process.env[name]),
      WINDOWS_PROGRAMS,
    ),
    downloaded,
  ].find((path) => existsSync(path));
  if (found) return found;
  throw new InputError(
    `--crawl found no Chrome, Chromium or Edge. Name one in CHROMIUM_PATH, or run: npx ${DRIVER} install chromium`,
  );
}
