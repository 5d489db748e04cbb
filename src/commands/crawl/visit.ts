import { setTimeout as pause } from "node:timers/promises";
import type { Browser, BrowserContext, BrowserContextOptions, Request } from "playwright-core";
import type { CrawledPage, PageOrders, Sighting } from "../../browser/crawl/protocol.js";
import { sendOptions } from "../../browser/remote-options.js";
import { intlTag } from "../../core/locale/tag.js";
import type { Project } from "../../project/project.js";
import { readBundle } from "../build/site/bundles.js";
import type { CrawlServer } from "./server.js";

/** The script in the page defines this. */
declare const txdomCrawl: CrawledPage;

export interface Visitor {
  device: BrowserContextOptions;
  isBackwards: boolean;
}

/**
 * Each page has two visitors. A phone has menus of its own, and the other order of clicks finds what
 * the first one closed. Their clocks are 25 hours apart, so that today's date shows as changing text.
 */
export const VISITORS: Visitor[] = [
  {
    device: { viewport: { width: 1440, height: 900 }, timezoneId: "Pacific/Kiritimati" },
    isBackwards: false,
  },
  {
    device: {
      viewport: { width: 390, height: 800 },
      timezoneId: "Pacific/Pago_Pago",
      colorScheme: "dark",
    },
    isBackwards: true,
  },
];

const MAX_CONTROLS = 80;
/** A video or a page that polls is never done with its requests. */
const MAX_LOADING_MS = 3000;
/** A page that does not answer for this long is stuck in a script. */
const PATIENCE_MS = 30_000;

/** Hears what a visit finds as it goes, so that nothing is lost if it is cut short. */
export interface VisitListener {
  sightings(sightings: Sighting[]): void;
  loaded(inlineScripts: string[], searchPages: string[]): void;
  blockedScript(url: URL): void;
}

/** Opens a page as a new visitor, scrolls through it and works its controls. */
export async function visit(
  { browser, server, project }: { browser: Browser; server: CrawlServer; project: Project },
  url: string,
  { device, isBackwards }: Visitor,
  listener: VisitListener,
): Promise<void> {
  const context = await browser.newContext({
    ...device,
    locale: intlTag(project.sourceLocale)[0],
    reducedMotion: "reduce",
    serviceWorkers: "block",
    acceptDownloads: false,
    // The page's policy may forbid the requests that run the options' functions.
    bypassCSP: true,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  let isStuck = false;
  const watchdog = setTimeout(() => {
    isStuck = true;
    context.close().catch(() => {});
  }, PATIENCE_MS);
  try {
    const orders: PageOrders = { ...sendOptions(project.settings), isBackwards };
    await context.addInitScript(`((orders)=>{${readBundle("crawl")}})(${JSON.stringify(orders)})`);
    const published = await servePublishedAddress(context, server, project);
    const loading = new Set<Request>();
    context.on("request", (request) => {
      const asked = new URL(request.url());
      if (asked.origin === server.origin || asked.origin === published) loading.add(request);
      else if (request.resourceType() === "script") listener.blockedScript(asked);
    });
    context.on("requestfinished", (request) => loading.delete(request));
    context.on("requestfailed", (request) => loading.delete(request));
    const page = await context.newPage();

    async function step<Result>(action: () => Promise<Result>): Promise<Result> {
      watchdog.refresh();
      const result = await page.evaluate(action);
      const deadline = Date.now() + MAX_LOADING_MS;
      while (loading.size && Date.now() < deadline) await pause(100);
      loading.clear();
      listener.sightings(await page.evaluate(() => txdomCrawl.take()));
      return result;
    }

    await page.goto(url, { waitUntil: "commit", timeout: 0 });
    await step(() => txdomCrawl.ready());
    listener.loaded(
      await page.evaluate(() => txdomCrawl.inlineScripts()),
      await page.evaluate(() => txdomCrawl.searchPages()),
    );
    await step(() => txdomCrawl.scroll());
    // What shows only after a while, such as a banner, may have controls too.
    for (let worked = 0, before = -1; worked > before;) {
      await step(() => txdomCrawl.linger());
      before = worked;
      while (worked < MAX_CONTROLS && (await step(() => txdomCrawl.work()))) worked++;
    }
  } catch (error) {
    throw isStuck ? new Error("the page stopped answering") : error;
  } finally {
    clearTimeout(watchdog);
    await context.close();
  }
}

/** Pages may name their own files by the published address. This returns that address's origin. */
async function servePublishedAddress(
  context: BrowserContext,
  { files }: CrawlServer,
  { options: { baseUrl = "" } }: Project,
): Promise<string | undefined> {
  if (!URL.canParse(baseUrl)) return undefined;
  const { origin } = new URL(baseUrl);
  await context.route(
    (url) => url.origin === origin,
    (route) => {
      const request = route.request();
      const file = request.method() === "GET" && files.at(new URL(request.url()).pathname);
      const headers = { "access-control-allow-origin": "*" };
      return file ? route.fulfill({ path: file.path, headers }) : route.abort();
    },
  );
  return origin;
}
