// One first visit to a built site, as a phone on a slow network makes it, and what the page looks like.
const fs = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const mime = require("mime-types");
const { openPage } = require("../../e2e/support/browser");
const { runCleanups } = require("../../e2e/support/cleanup");
const { decibelsOf } = require("../../e2e/support/photos");
const { serve } = require("../../e2e/support/server");

const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, isMobile: true };
const DESKTOP = { viewport: { width: 1280, height: 800 } };
const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 93_750,
};

function serveGzipped(folder) {
  const intercept = (request, response) => {
    const file = path.join(folder, decodeURIComponent(request.url.replace(/\?.*/, "")));
    if (!/\.(?:html|css|m?js|json|svg|ico|[ot]tf)$/.test(file) || !fs.existsSync(file))
      return false;
    response.writeHead(200, { "content-type": mime.lookup(file), "content-encoding": "gzip" });
    return Boolean(response.end(gzipSync(fs.readFileSync(file))));
  };
  return serve(folder, { intercept });
}

function observe() {
  window.figures = { paint: 0, shift: 0 };
  const each = (type, take) =>
    new PerformanceObserver((list) => list.getEntries().forEach(take)).observe({
      type,
      buffered: true,
    });
  each("largest-contentful-paint", ({ startTime }) => (window.figures.paint = startTime));
  each("layout-shift", ({ value }) => (window.figures.shift += value));
}

/** The bytes until the network is idle, the largest contentful paint, and the layout shift. */
async function firstVisit(folder) {
  const server = await serveGzipped(folder);
  const open = new Set();
  let bytes = 0;
  const before = async (page) => {
    const session = await page.context().newCDPSession(page);
    session.on("Network.requestWillBeSent", ({ requestId }) => open.add(requestId));
    session.on("Network.loadingFailed", ({ requestId }) => open.delete(requestId));
    session.on("Network.loadingFinished", ({ requestId, encodedDataLength }) => {
      open.delete(requestId);
      bytes += encodedDataLength;
    });
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", NETWORK);
    await page.addInitScript(observe);
    page.setDefaultTimeout(120_000);
  };
  const page = await openPage(`${server.url}index.html`, { ...PHONE, before });
  do await page.waitForTimeout(400);
  while (open.size > 0);
  const figures = await page.evaluate(() => window.figures);
  await runCleanups("test");
  return { bytes, ...figures };
}

/** A picture of each screen of the page, and the box of each element that shows. */
async function looksOf(folder, device) {
  const page = await openPage(`${(await serve(folder)).url}index.html`, {
    ...device,
    reducedMotion: "reduce",
  });
  // Charts draw themselves for a second.
  await page.waitForTimeout((await page.$("canvas")) ? 1500 : 0);
  const screens = [];
  const height = await page.evaluate(() => document.documentElement.scrollHeight);
  for (let top = 0; top < height; top += device.viewport.height) {
    await page.evaluate(async (y) => {
      scrollTo({ top: y, behavior: "instant" });
      const isLoading = (image) =>
        !image.complete && image.offsetWidth && image.getBoundingClientRect().top < innerHeight;
      // Scripts answer a scroll in the next frame.
      do await new Promise((resolve) => setTimeout(resolve, 150));
      while ([...document.images].some(isLoading));
    }, top);
    screens.push(await page.screenshot({ animations: "disabled" }));
  }
  const boxes = await page.$$eval("body :not(link, style, script)", (all) =>
    all.flatMap((element) => Object.values(element.getBoundingClientRect().toJSON())),
  );
  await runCleanups("test");
  return { screens, boxes };
}

/** The PSNR of the worst screen on a phone or a desktop, and the most pixels that an edge has moved. */
async function compareLooks(source, output) {
  const result = { decibels: Infinity, moved: 0 };
  for (const device of [PHONE, DESKTOP]) {
    const [before, after] = [await looksOf(source, device), await looksOf(output, device)];
    const moves = before.boxes.map((edge, index) => Math.abs(edge - after.boxes[index]));
    const screens = await Promise.all(
      before.screens.map((screen, index) =>
        decibelsOf(screen, after.screens[index] ?? after.screens[0]),
      ),
    );
    result.moved = Math.max(result.moved, ...moves);
    result.decibels = Math.min(result.decibels, ...screens);
  }
  return result;
}

module.exports = { compareLooks, firstVisit };
