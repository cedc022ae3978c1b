const { setTimeout: delay } = require("node:timers/promises");
const { findChromium } = require("../../scripts/chromium");
const { onCleanup } = require("./cleanup");
const { openFirefoxPage } = require("./firefox");

// A hidden window still renders its address bar's popups, which doubles the cost of each page.
const WINDOW_FEATURES =
  "InitialWebUI,WebUIReloadButton,PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup";
// Chromium reads only the last `--disable-features`, so those that Playwright turns off are repeated.
const PLAYWRIGHT_FEATURES =
  "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,ThirdPartyStoragePartitioning";

let launched;

function browser() {
  if (!launched) {
    launched = require("playwright-core").chromium.launch({
      executablePath: findChromium(),
      args: [
        // Real sites name CDNs: every host but this one fails at once.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--no-proxy-server",
        "--disable-gpu",
        // Or two equal pages may differ by a shade at rounded corners after a repaint.
        "--disable-partial-raster",
        "--disable-quic",
        `--disable-features=${WINDOW_FEATURES},${PLAYWRIGHT_FEATURES}`,
      ],
    });
    onCleanup(async () => (await launched).close(), "file");
  }
  return launched;
}

/**
 * Chromium cancels a `fetch()` whose body nobody reads, and all that is under way when a page is
 * left. Whether it gets to that is a matter of timing, so those do not count.
 */
function recordFailedRequests(page) {
  let ofThisVisit = new WeakSet();
  page.on("request", (request) => {
    if (request.isNavigationRequest() && request.frame() === page.mainFrame())
      ofThisVisit = new WeakSet();
    ofThisVisit.add(request);
  });
  page.on("requestfailed", (request) => {
    const mayBeCancelled = request.resourceType() === "fetch" || !ofThisVisit.has(request);
    if (mayBeCancelled && request.failure().errorText === "net::ERR_ABORTED") return;
    page.failures.push(request.url());
  });
  page.on("response", (response) => response.status() >= 400 && page.failures.push(response.url()));
}

/**
 * Opens `url` in a fresh Chromium page, which closes when the test ends. `page.failures` collects
 * the URLs of failed requests and `page.scriptErrors` the uncaught errors.
 * `before(page)` runs ahead of the navigation.
 */
async function openPage(url, { before, ...options } = {}) {
  if (process.env.TEST_BROWSER === "firefox") return openFirefoxPage(url, { before });
  const page = await (await browser()).newPage(options);
  // Closing a page in the middle of a reload may never end. It then goes with the browser.
  onCleanup(() => Promise.race([page.close(), delay(10_000, undefined, { ref: false })]));
  page.setDefaultTimeout(30_000);
  page.failures = [];
  page.scriptErrors = [];
  recordFailedRequests(page);
  page.on("pageerror", (error) => page.scriptErrors.push(error.message));
  await before?.(page);
  await page.goto(url);
  return page;
}

/** The computed value of a property on the first element that `selector` finds. */
function computedStyle(page, selector, property) {
  return page.$eval(
    selector,
    (node, name) => getComputedStyle(node).getPropertyValue(name),
    property,
  );
}

module.exports = { computedStyle, openPage };
