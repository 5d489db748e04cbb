import { programPath } from "../programs.js";
import { createSandbox } from "./sandbox.js";

const OFF = [
  "app.normandy.enabled",
  "app.update.enabled",
  "browser.safebrowsing.malware.enabled",
  "browser.safebrowsing.phishing.enabled",
  "datareporting.healthreport.uploadEnabled",
  "datareporting.policy.dataSubmissionEnabled",
  "dom.push.connection.enabled",
  "extensions.update.enabled",
  "media.gmp-manager.updateEnabled",
  "network.captive-portal-service.enabled",
  "network.connectivity-service.enabled",
  "network.proxy.allow_bypass",
  "network.proxy.failover_direct",
  "toolkit.telemetry.enabled",
];

const preferences = (proxyPort) => ({
  ...Object.fromEntries(OFF.map((name) => [name, false])),
  "browser.region.network.url": "",
  "network.dns.disabled": true,
  "network.dns.disablePrefetch": true,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxyPort,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxyPort,
  "network.proxy.no_proxies_on": "127.0.0.1",
  "network.trr.mode": 5,
});

/** Playwright drives only its own patched Firefox, while Puppeteer speaks WebDriver BiDi to any. */
export async function openFirefox() {
  const { launch } = await import("puppeteer-core");
  const sandbox = await createSandbox();
  const browser = await launch({
    browser: "firefox",
    executablePath: programPath("firefox"),
    env: sandbox.env,
    extraPrefsFirefox: preferences(sandbox.proxyPort),
    timeout: 0,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url, { timeout: 0 }),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close().finally(sandbox.close),
  };
}
