// Runs Romain Menke's css-import-tests (https://github.com/romainmenke/css-import-tests).
//
//   node conformance/css-imports/run.js <folder of the suite> [part of a case's name]
//
// Each folder with a style.css is a case, which passes if it turns a box green. Only the cases that
// Chromium passes unbuilt count. The exit code is 1 if one of those fails once it is built.
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const { chromium } = require("playwright-core");
const webpack = require("webpack");
const { findChromium } = require("../../scripts/chromium");
const { CaseServer } = require("./case-server");

const GREEN = "rgb(0, 128, 0)";
/** In the suite, this stands for a server of the case's folder. One case percent-encodes it. */
const SUITE_ORIGIN = "http://localhost:8080";

function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
}

/** Copies a case, with `origin` in the place of the suite's. Other bytes stay as they are. */
function copyCase(from, to, origin) {
  fs.cpSync(from, to, { recursive: true });
  for (const name of filesIn(to).filter((file) => file.endsWith(".css"))) {
    const text = fs
      .readFileSync(path.join(to, name), "latin1")
      .replaceAll(SUITE_ORIGIN, origin)
      .replaceAll(encodeURIComponent(SUITE_ORIGIN), encodeURIComponent(origin));
    fs.writeFileSync(path.join(to, name), text, "latin1");
  }
}

/** Builds style.css into a folder of another depth, and gives the errors. */
async function build(source, output) {
  const compiler = webpack({
    mode: "development",
    devtool: false,
    context: source,
    entry: { style: "./style.css" },
    output: { path: output, pathinfo: false, assetModuleFilename: "files/[hash]/[name][ext]" },
    module: { rules: [{ test: /\.css$/, loader: CssExtractPlugin.loader }] },
    plugins: [new CssExtractPlugin()],
  });
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  return stats.compilation.errors.map(({ message }) => message);
}

async function isGreen(page, url) {
  await page.goto(url);
  const { color, image } = await page.$eval("#box", (box) => {
    const style = box.ownerDocument.defaultView.getComputedStyle(box);
    return { color: style.backgroundColor, image: style.backgroundImage };
  });
  const [, imageUrl] = /^url\("(http:\/\/127\.0\.0\.1:.*green\.png)"\)$/.exec(image) ?? [];
  return color === GREEN || (imageUrl !== undefined && (await fetch(imageUrl)).ok);
}

/** "passed", "skipped" if Chromium fails the case unbuilt, or else why it failed. */
async function runCase(folder, { page, sources, outputs, scratch }) {
  const work = fs.mkdtempSync(path.join(scratch, "case-"));
  sources.folder = path.join(work, "source");
  outputs.folder = path.join(work, "output");
  copyCase(folder, sources.folder, sources.origin);
  if (!(await isGreen(page, sources.origin))) return "skipped";
  const errors = await build(sources.folder, outputs.folder);
  if (errors.length > 0) return errors.join("\n");
  return (await isGreen(page, outputs.origin)) ? "passed" : "the box is not green";
}

async function main(suite, filter = "") {
  if (!suite || !fs.existsSync(suite)) {
    console.error("Usage: node conformance/css-imports/run.js <folder of css-import-tests>");
    return 2;
  }
  const names = filesIn(suite)
    .filter((name) => path.basename(name) === "style.css" && name.includes(filter))
    .map((name) => path.dirname(name));
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
  });
  const tools = {
    page: await browser.newPage(),
    sources: await new CaseServer().start(),
    outputs: await new CaseServer().start(),
    scratch: fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "decant-css-imports-"))),
  };
  const outcomes = [];
  try {
    for (const name of names) {
      const outcome = await runCase(path.join(suite, name), tools);
      if (outcome !== "passed" && outcome !== "skipped") console.log(`FAIL ${name}: ${outcome}`);
      outcomes.push(outcome);
    }
  } finally {
    await browser.close();
    tools.sources.stop();
    tools.outputs.stop();
    fs.rmSync(tools.scratch, { recursive: true });
  }
  const counted = outcomes.filter((outcome) => outcome !== "skipped").length;
  const passed = outcomes.filter((outcome) => outcome === "passed").length;
  console.log(`css-import-tests: ${passed} of the ${counted} cases that Chromium passes unbuilt.`);
  console.log(`Chromium fails the other ${names.length - counted}.`);
  return counted > 0 && passed === counted ? 0 : 1;
}

main(...process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
