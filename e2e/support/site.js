const path = require("node:path");
const { openPage } = require("./browser");
const { Project } = require("./project");
const { serve } = require("./server");

/** The config of the README, with `plugin` as HtmlEntryPlugin's options and `config` over it. */
function siteConfig(config = {}, plugin = undefined, loader = undefined) {
  const CssExtractPlugin = require("@decant/css-extract-plugin");
  const { HtmlEntryPlugin } = require("@decant/html-loader");
  return {
    entry: plugin?.pages ? {} : "./index.html",
    ...config,
    module: {
      rules: [
        { test: /\.html$/, loader: "@decant/html-loader", options: loader },
        { test: /\.css$/, loader: CssExtractPlugin.loader },
        ...(config.module?.rules ?? []),
      ],
    },
    plugins: [new HtmlEntryPlugin(plugin), new CssExtractPlugin(), ...(config.plugins ?? [])],
  };
}

/** Builds a site where it lies, in production mode, into a temporary folder. */
function buildSite(folder, pages = ".", config = {}) {
  return new Project().build(
    siteConfig({ mode: "production", context: folder, ...config }, { pages }),
  );
}

/** Opens a page with `Math.random` seeded. */
async function look(url) {
  const page = await openPage(url, {
    // Tall, since a screenshot of the full page resizes the window, and scripts react to that.
    viewport: { width: 1100, height: 1300 },
    reducedMotion: "reduce",
    before: (page) =>
      page.addInitScript(() => {
        let seed = 1;
        Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
      }),
  });
  await page.evaluate(() => document.fonts.ready);
  const shoot = () => page.screenshot({ animations: "disabled" });
  return { page, shoot };
}

/**
 * Opens one page of a site as its source and as its build, the build in a subfolder of its server.
 * Gives what the build does that the source does not.
 */
async function comparePage(source, output, name) {
  const servers = [await serve(source), await serve(output.folder, { prefix: "/sub/folder/" })];
  const [before, after] = await Promise.all(servers.map(({ url }) => look(url + name)));
  let pixels;
  // Scripted animations end when they end; a page that differs still differs after the last try.
  for (let tries = 0; tries < 12 && !pixels?.[0].equals(pixels[1]); tries++) {
    if (tries > 0) await before.page.waitForTimeout(300);
    pixels = await Promise.all([before.shoot(), after.shoot()]);
  }
  if (process.env.SCREENSHOTS) {
    const file = path.join(
      process.env.SCREENSHOTS,
      `${path.basename(source)}-${name.replaceAll("/", "-")}`,
    );
    pixels.forEach((png, index) =>
      require("node:fs").writeFileSync(`${file}.${["source", "build"][index]}.png`, png),
    );
  }
  const [failedBefore, failedAfter] = [before, after].map(({ page }, index) =>
    page.failures.map((url) =>
      url.replace(servers[index].url, "").replace(/^http:\/\/127[^/]*/, ""),
    ),
  );
  const differences = {
    pixels: !pixels[0].equals(pixels[1]),
    failures: failedAfter.filter((url) => !failedBefore.includes(url) && url !== "/favicon.ico"),
    scriptErrors: after.page.scriptErrors.filter(
      (error) => !before.page.scriptErrors.includes(error),
    ),
  };
  return { differences, page: after.page };
}

const NO_DIFFERENCES = { pixels: false, failures: [], scriptErrors: [] };

module.exports = { buildSite, comparePage, NO_DIFFERENCES, siteConfig };
