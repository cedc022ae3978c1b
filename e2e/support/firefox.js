// Firefox, through puppeteer-core, behind those methods of Playwright's page that the tests use.
const { findFirefox } = require("../../scripts/firefox");
const { onCleanup } = require("./cleanup");

let launched;

function browser() {
  if (!launched) {
    launched = require("puppeteer-core").launch({
      browser: "firefox",
      executablePath: findFirefox(),
      // Real sites name CDNs: only an address such as 127.0.0.1 can be reached.
      extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0 },
    });
    onCleanup(async () => (await launched).close(), "file");
  }
  return launched;
}

async function openFirefoxPage(url, { before } = {}) {
  const context = await (await browser()).createBrowserContext();
  onCleanup(() => context.close());
  const tab = await context.newPage();
  const page = {
    scriptErrors: [],
    $eval: tab.$eval.bind(tab),
    $$eval: tab.$$eval.bind(tab),
    evaluate: tab.evaluate.bind(tab),
    goto: tab.goto.bind(tab),
    reload: tab.reload.bind(tab),
    addInitScript: tab.evaluateOnNewDocument.bind(tab),
    locator: (selector) => ({ count: () => tab.$$eval(selector, (all) => all.length) }),
    waitForSelector: (selector) => tab.waitForSelector(selector),
    // A tab in the background gets no animation frames, by which Puppeteer would poll.
    waitForFunction: (test, argument, options) =>
      tab.waitForFunction(test, { polling: 20, ...options }, argument),
  };
  tab.on("pageerror", (error) => page.scriptErrors.push(error.message));
  await before?.(page);
  await tab.goto(url);
  return page;
}

module.exports = { openFirefoxPage };
