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

/** Puppeteer refuses an object with no prototype, as fast-check makes. */
const plain = (value) => value && JSON.parse(JSON.stringify(value));

async function openFirefoxPage(url, { before } = {}) {
  const context = await (await browser()).createBrowserContext();
  onCleanup(() => context.close());
  const tab = await context.newPage();
  // Playwright's selectors look into open shadow roots.
  const deep = (selector) => `>>> ${selector.replaceAll(" ", " >>> ")}`;
  const page = {
    failures: [],
    scriptErrors: [],
    $eval: (selector, ...rest) => tab.$eval(deep(selector), ...rest),
    $$eval: tab.$$eval.bind(tab),
    evaluate: (code, argument) => tab.evaluate(code, plain(argument)),
    goto: tab.goto.bind(tab),
    reload: tab.reload.bind(tab),
    addInitScript: tab.evaluateOnNewDocument.bind(tab),
    addScriptTag: tab.addScriptTag.bind(tab),
    locator: (selector) => ({
      count: () => tab.$$eval(`pierce/${selector}`, (all) => all.length),
      getAttribute: (name) => tab.$eval(deep(selector), (node, it) => node.getAttribute(it), name),
    }),
    async route(isHandled, handle) {
      await tab.setRequestInterception(true);
      tab.on("request", (request) =>
        isHandled(new URL(request.url())) ? handle(request) : request.continue(),
      );
    },
    waitForEvent: (name, test) =>
      new Promise((resolve) => tab.on(name, (event) => test(event) && resolve(event))),
    waitForSelector: (selector) => tab.waitForSelector(selector),
    // A tab in the background gets no animation frames, by which Puppeteer would poll.
    waitForFunction: (test, argument, options) =>
      tab.waitForFunction(test, { polling: 20, ...options }, argument),
  };
  tab.on("pageerror", (error) => page.scriptErrors.push(error.message));
  tab.on("response", (response) => response.status() >= 400 && page.failures.push(response.url()));
  await before?.(page);
  await tab.goto(url);
  return page;
}

module.exports = { openFirefoxPage };
