const { setTimeout: sleep } = require("node:timers/promises");
const { findChromium } = require("../scripts/chromium");
const { Builder } = require("./builder");
const { interleave, PAUSE } = require("./interleave");

const PATIENCE = 120_000;

/** Runs in the page. `shownAt` gives the clock's time after the first frame that has `color`. */
function expectColor([color, patience]) {
  globalThis.shownAt = new Promise((resolve, reject) => {
    const look = () => {
      if (getComputedStyle(document.body).color !== color) requestAnimationFrame(look);
      else setTimeout(() => resolve(Date.now()));
    };
    look();
    setTimeout(reject, patience, new Error("The edit did not reach the page."));
  });
}

async function open(browser, site, builder) {
  const { url, time } = await builder.nextBuild();
  const page = await browser.newPage();
  await page.goto(url + site.workload.paint.page, { timeout: PATIENCE });
  await page.evaluate(site.workload.paint.start ?? "");
  await sleep(PAUSE);
  return { page, time };
}

/** A reload ends the wait with an error, so only a hot update counts. */
async function timeEdit(page, site, run) {
  const color = `rgb(${(run % 255) + 1}, 2, 3)`;
  const change = (css) => `${css}body { color: ${color} }\n`;
  await page.evaluate(expectColor, [color, PATIENCE]);
  const savedAt = Date.now();
  site.edit({ file: site.workload.paint.sheet, change });
  const time = (await page.evaluate("shownAt")) - savedAt;
  // webpack's server answers once its rebuild is over. The next contender must not run beside that.
  await fetch(page.url()).then((response) => response.text());
  await sleep(PAUSE);
  return { time };
}

/** The time from saving a stylesheet to its new colour in Chromium, under a development server. */
async function measurePaint(sites, runs) {
  const { chromium } = require("playwright-core");
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--no-proxy-server", "--disable-gpu"],
  });
  const builders = [];
  const pages = new Map();
  const prepare = async (site) => {
    builders.push(new Builder(site, "paint"));
    const { page, time } = await open(browser, site, builders.at(-1));
    pages.set(site, page);
    return { time };
  };
  const sample = (site, run) => timeEdit(pages.get(site), site, run);
  const outcomes = await interleave("paint", sites, runs, { prepare, sample });
  await browser.close();
  for (const builder of builders) await builder.stop();
  return outcomes;
}

module.exports = { measurePaint };
