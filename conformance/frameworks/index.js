// Runs a small app of each framework on the newest versions of its tools, with and without css-loader:
// as a production build, and under hot updates.
const { spawn } = require("node:child_process");
const path = require("node:path");
const { onCleanup, openPage, serve } = require("../../e2e/support");
const { runCleanups } = require("../../e2e/support/cleanup");
const {
  BLUE,
  changesBetween,
  GREEN,
  HOST_PAGE,
  shows,
} = require("../../e2e/support/framework-apps");
const { packDecant, shell, writeFiles, writeProject } = require("../harness/npm-project");
const PROJECTS = require("./projects");

const TOOLS = "webpack webpack-cli webpack-dev-server html-webpack-plugin css-loader";

const configOf = ({ rule, plugins, cssLoader, more = "" }) => String.raw`
const CssExtractPlugin = require("@decant/css-extract-plugin");
const HtmlWebpackPlugin = require("html-webpack-plugin");
module.exports = ({ WEBPACK_SERVE: isHot = false, behind }) => {
  const css = [CssExtractPlugin.loader, ...(behind ? [${cssLoader}] : [])];
  const sheets = [{ test: /\.css$/, use: css }, { test: /\.scss$/, use: [...css, "sass-loader"] }];
  return {
    mode: isHot ? "development" : "production",
    entry: "./index.js",
    output: { clean: true },
    performance: false,
    ${more}
    module: { rules: [${rule}, ...sheets] },
    plugins: [new CssExtractPlugin(), new HtmlWebpackPlugin({ templateContent: '${HOST_PAGE}' }), ${plugins}],
    devServer: { host: "127.0.0.1", port: "auto", static: false },
  };
};`;

function startServer(folder, options) {
  const command = ["node_modules/.bin/webpack", "serve", ...options];
  const child = spawn(process.execPath, command, { cwd: folder });
  onCleanup(() => child.kill("SIGKILL"));
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (data) => {
      log += data;
      const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(log) ?? [];
      if (url) resolve(url);
    };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", read);
    child.on("exit", () => reject(new Error(log)));
  });
}

async function check({ app, keepsState }, folder, options) {
  const versions = [app("one", "green"), app("two", "green"), app("two", "blue")];
  writeFiles(folder, versions[0]);
  await shell(folder, `npx webpack --fail-on-warnings ${options.join(" ")}`);
  await shows(await openPage((await serve(path.join(folder, "dist"))).url), "one 0", GREEN);

  const page = await openPage(await startServer(folder, options));
  await page.click("button");
  await shows(page, "one 1", GREEN);
  writeFiles(folder, changesBetween(versions[0], versions[1]));
  await shows(page, `two ${Number(keepsState)}`, GREEN);
  writeFiles(folder, changesBetween(versions[1], versions[2]));
  await shows(page, `two ${Number(keepsState)}`, BLUE);
}

async function install(project, folder) {
  writeProject(folder, { files: { "webpack.config.js": configOf(project) } });
  await packDecant(folder);
  const decant = "./vendor/decant-core-* ./vendor/decant-css-extract-plugin-*";
  const packages = `${TOOLS} ${project.packages}`.split(/\s+/).map((name) => `${name}@latest`);
  await shell(folder, `npm install --save-dev --legacy-peer-deps ${packages.join(" ")} ${decant}`);
}

/** Installs the projects under `parent`, and gives `{ name, problems }` for each way to run each. */
async function* checkFrameworks(parent) {
  for (const project of PROJECTS) {
    const folder = path.join(parent, project.name);
    const installed = install(project, folder);
    for (const options of [[], ["--env", "behind"]]) {
      const problems = await installed
        .then(() => check(project, folder, options))
        .then(
          () => [],
          (error) => [error.message],
        );
      await runCleanups("test");
      yield { name: `${project.name}${options.length > 0 ? " with css-loader" : ""}`, problems };
    }
  }
}

module.exports = checkFrameworks;
