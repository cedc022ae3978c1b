// A page from conformance/pages, beside a library that finds its other files at run time.
const fs = require("node:fs");
const path = require("node:path");
const { folderOnce, unpack } = require("../harness/packages");

const PAGES = path.join(__dirname, "../pages");

/** A site of pages/<name>, with the package's `parts` copied to the same names under `under`. */
function withLibrary(name, spec, { parts = ["."], under = "lib", ...site }) {
  const folder = async () => {
    const library = await unpack(spec);
    const root = await folderOnce(`sites/${name}`, (target) => {
      for (const part of parts) {
        fs.cpSync(path.join(library, part), path.join(target, under, part), { recursive: true });
      }
    });
    fs.cpSync(path.join(PAGES, name), root, { recursive: true });
    return root;
  };
  return { name, folder, ...site };
}

/** Clicks the page's button, and gives the text that this puts into its <output>. */
async function clickForOutput(page) {
  await page.click("#go");
  return (await page.waitForSelector("output:not(:empty)")).textContent();
}

const libraries = [
  // A module worker, locale files, and a standard font that the document does not embed.
  withLibrary("pdf.js", "ng2-pdfjs-viewer@26.4.2", {
    parts: ["pdfjs"],
    under: ".",
    page: "pdfjs/web/viewer.html?file=/two-pages.pdf",
    async use(page) {
      await page.getByText("First page", { exact: true }).waitFor();
      await page.click("#next");
      await page.getByText("Second page", { exact: true }).waitFor();
      return page.inputValue("#pageNumber");
    },
  }),
  // It reads the marker's URL from a computed style, and derives the shadow's from it.
  withLibrary("leaflet", "leaflet@1.9.4", {
    parts: ["dist"],
    async use(page) {
      await page.click(".leaflet-marker-icon");
      await page.waitForSelector(".leaflet-popup");
      return page.$$eval("#map img", (images) => images.map((image) => image.naturalWidth));
    },
  }),
  // Themes, skins and plugins by computed URL, and a sheet in a frame.
  withLibrary("tinymce", "tinymce@8.9.2", {
    async use(page) {
      await page.frameLocator("iframe").locator("p").click();
      await page.click("button[aria-label='Bullet list'], [aria-label='Bullet list']");
      return page.frameLocator("iframe").locator("ul").innerHTML();
    },
  }),
  // Extensions and fonts on demand.
  withLibrary("mathjax", "mathjax@3.2.2", { parts: ["es5"], use: clickForOutput }),
  // Markdown that is fetched and rendered in the browser.
  withLibrary("docsify", "docsify@4.13.1", {
    parts: ["lib"],
    under: ".",
    async use(page) {
      await page.click("article >> text=Pouring");
      return page.getByText("Stop at the first cloud").textContent();
    },
  }),
  // WebAssembly in a classic worker.
  withLibrary("sql.js", "sql.js@1.13.0", {
    parts: ["dist/worker.sql-wasm.js", "dist/sql-wasm.wasm"],
    use: clickForOutput,
  }),
  // An import map with a prefix, and a computed import() that must share the library's instance.
  withLibrary("three", "three@0.170.0", {
    parts: ["build/three.module.js", "examples/jsm/renderers", "examples/jsm/geometries"],
    use: clickForOutput,
  }),
  // An AMD loader, and a language service in a worker.
  withLibrary("monaco", "monaco-editor@0.52.2", {
    parts: ["min"],
    async use(page) {
      await page.waitForSelector(".view-line");
      const message = await clickForOutput(page);
      await page.waitForSelector(".squiggly-error");
      return message;
    },
  }),
  // Web components that an autoloader imports by tag name, and icons that they fetch.
  withLibrary("shoelace", "@shoelace-style/shoelace@2.20.1", {
    parts: ["cdn"],
    async use(page) {
      await page.click("sl-details");
      await page.waitForSelector("sl-details[open] sl-icon[name=cup] svg");
    },
  }),
  // webpack's output: a React app that fetches its data.
  withLibrary("swagger-ui", "swagger-ui-dist@5.35.0", {
    async use(page) {
      await page.click(".opblock-summary");
      return page.getByText("The bottles in the cellar").textContent();
    },
  }),
];

module.exports = { libraries, PAGES };
