// Compares one page of a site with its build: as `decant check` does, and then in use.
const fs = require("node:fs");
const path = require("node:path");
const { isDeepStrictEqual } = require("node:util");
const { check, renderReport } = require("@decant/check");
const { openPage } = require("../../e2e/support/browser");
const { decibelsOf } = require("../../e2e/support/photos");
const { serve } = require("../../e2e/support/server");
const { findChromium } = require("../../scripts/chromium");

const SCREENSHOT_TRIES = 12;
/** For a build whose images are encoded anew. */
const LEAST_DECIBELS = 34;

function seedRandom() {
  let seed = 1;
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Module loaders go on fetching after the load event. Gives up on a page that polls for ever. */
async function untilNoMoreRequests(page, { requests }) {
  let seen = 0;
  for (let tries = 0; tries < 60 && requests.length > seen; tries++) {
    seen = requests.length;
    await page.waitForTimeout(500);
    // On a busy machine, the page may not yet have run the script that it got last.
    await page.evaluate(
      () => new Promise((resolve) => requestIdleCallback(resolve, { timeout: 2000 })),
    );
  }
}

async function visit(folder, name) {
  const server = await serve(folder);
  const page = await openPage(server.url + name, {
    viewport: { width: 1100, height: 900 },
    reducedMotion: "reduce",
    before: (opened) => opened.addInitScript(seedRandom),
  });
  await untilNoMoreRequests(page, server);
  await page.evaluate(() => document.fonts.ready);
  return { server, page };
}

/** Scripted animations end when they end. Pages that differ still differ after the last try. */
async function looksTheSame(visits, screenshots, isLossy) {
  let pictures;
  for (let tries = 0; tries < SCREENSHOT_TRIES; tries++) {
    pictures = await Promise.all(
      visits.map(({ page }) => page.screenshot({ animations: "disabled" })),
    );
    if (pictures[0].equals(pictures[1])) return true;
    if (isLossy && (await decibelsOf(...pictures)) >= LEAST_DECIBELS) return true;
    await visits[0].page.waitForTimeout(400);
  }
  if (screenshots) {
    fs.mkdirSync(path.dirname(screenshots), { recursive: true });
    fs.writeFileSync(`${screenshots}.source.png`, pictures[0]);
    fs.writeFileSync(`${screenshots}.build.png`, pictures[1]);
  }
  return false;
}

/** What the build's page has in the list `kind` and the source's page has not. */
function newInBuild(visits, kind) {
  const [before, after] = visits.map(({ page, server }) =>
    page[kind]
      .map((text) => text.replaceAll(server.url, "/"))
      // A cache buster differs on each load, and Chromium asks for an icon when it likes.
      .map((text) => text.replace(/\?\S*/g, ""))
      .filter((text) => text !== "/favicon.ico"),
  );
  return [...new Set(after.filter((text) => !before.includes(text)))];
}

/** `use(page)` gives what the user then sees, and throws if nothing happens. */
async function problemsInUse({ source, build, name, use, screenshots, isLossy }) {
  const visits = await Promise.all([source, build].map((folder) => visit(folder, name)));
  const problems = [];
  const [before, after] = await Promise.allSettled(visits.map(({ page }) => use(page)));
  const firstLine = ({ reason }) => reason.message.split("\n")[0];
  if (before.status === "rejected") {
    problems.push(`the source itself does not work: ${firstLine(before)}`);
  } else if (after.status === "rejected") {
    problems.push(`the interaction failed: ${firstLine(after)}`);
  } else if (!isDeepStrictEqual(before.value, after.value)) {
    problems.push(
      `the interaction gave ${JSON.stringify(after.value)}, not ${JSON.stringify(before.value)}`,
    );
  } else if (!(await looksTheSame(visits, screenshots && `${screenshots}.used`, isLossy))) {
    problems.push("the pixels differ after the interaction");
  }

  problems.push(
    ...newInBuild(visits, "failures").map((url) => `a request failed: ${url}`),
    ...newInBuild(visits, "scriptErrors").map((message) => `a script threw: ${message}`),
  );
  return problems;
}

/** Gives the ways in which the build differs, and its weight as a share of the source's. */
async function compare({ source, build, page: name = "index.html", use, screenshots, isLossy }) {
  const browser = findChromium();
  const result = await check({ source, output: build, pages: [name], pictures: true, browser });
  const [{ findings, skipped, costs }] = result.pages;
  if (screenshots) fs.writeFileSync(`${screenshots}.html`, renderReport(result));
  const problems = [
    ...findings.map(({ selector, message }) => (selector ? `${selector}: ${message}` : message)),
    ...(skipped ? [skipped] : []),
    ...(use ? await problemsInUse({ source, build, name, use, screenshots, isLossy }) : []),
  ];
  return {
    problems,
    weight: costs.desktop && costs.desktop.output.bytes / costs.desktop.source.bytes,
  };
}

module.exports = { compare };
