// Measures `order: "exact"` against "chunk" on generated apps, with style-loader as the oracle.
//
//   node conformance/css-order.js [seed] [number of apps]
//
// Chromium visits each app's four routes in all 24 orders. The apps take turns at three settings of
// `splitChunks`. The exit code is 1 if "exact" ever gives another colour than style-loader.
const { isDeepStrictEqual } = require("node:util");
const { Project } = require("../e2e/support");
const { runCleanups } = require("../e2e/support/cleanup");
const apps = require("../packages/css-extract-plugin/test/order-apps");
const tours = require("../packages/css-extract-plugin/test/order-tours");

const SETTINGS = Object.values(apps.SPLIT_SETTINGS);

async function measure(files, optimization, totals) {
  const project = new Project(files);
  const tour = await tours.tourGuide(project);
  (await project.build(tours.styleLoaderConfig(project))).clean();
  const expected = await tour("oracle", apps.ALL_TOURS);
  for (const [order, total] of Object.entries(totals)) {
    const output = await project.build(tours.exactConfig({ optimization, options: { order } }));
    const sheets = output.names.filter((name) => name.endsWith(".css"));
    let isRight = true;
    for (const [index, routes] of apps.ALL_TOURS.entries()) {
      isRight &&= isDeepStrictEqual(await tour("dist", [routes]), [expected[index]]);
    }
    total.right += Number(isRight);
    total.files += sheets.length;
    for (const name of sheets) total.bytes += output.files[name].length;
  }
}

async function main(seed = 1, count = 30) {
  const totals = {
    chunk: { right: 0, files: 0, bytes: 0 },
    exact: { right: 0, files: 0, bytes: 0 },
  };
  try {
    for (const [index, files] of apps.generateApps(seed, count, false).entries()) {
      await measure(files, SETTINGS[index % SETTINGS.length], totals);
      await runCleanups("test");
    }
  } finally {
    await runCleanups("test");
    await runCleanups("file");
  }
  for (const [order, { right, files, bytes }] of Object.entries(totals)) {
    const average = `${(files / count).toFixed(1)} CSS files and ${Math.round(bytes / count)} bytes`;
    console.log(`${order}: ${right} of ${count} apps right on every tour, ${average} an app`);
  }
  process.exitCode = totals.exact.right === count ? 0 : 1;
}

main(...process.argv.slice(2).map(Number));
