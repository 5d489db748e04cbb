import { chromium } from "playwright-core";
import { programPath } from "./programs.js";

export const chromiumPath = programPath("chromium");

export function launchChromium(args = []) {
  return chromium.launch({
    executablePath: chromiumPath,
    // No name resolves, so a real page's links to other hosts go nowhere.
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", ...args],
  });
}
