const fs = require("node:fs");
const path = require("node:path");
const { expectCount } = require("../output");
const { pageConfig } = require("./page-config");

const FOLDER = path.dirname(require.resolve("startbootstrap-sb-admin-2/package.json"));
const LOCAL_SHEET = /<link href="(?!https?:)([^"]+\.css)"[^>]*>/g;
const LOCAL_IMAGE = /<img\b[^>]*\ssrc="(?!https?:)/g;

const read = (name) => fs.readFileSync(path.join(FOLDER, name));
const pages = () => fs.readdirSync(FOLDER).filter((name) => name.endsWith(".html"));

function* generate(_size, contender) {
  for (const name of pages()) {
    // The peer's stylesheets come from entries. Its scripts stay in the page, as files of their own.
    yield [name, contender === "peer" ? String(read(name)).replace(LOCAL_SHEET, "") : read(name)];
  }
  for (const folder of ["css", "img", "js", "vendor"]) {
    for (const below of fs.readdirSync(path.join(FOLDER, folder), { recursive: true })) {
      const name = path.join(folder, below);
      if (fs.statSync(path.join(FOLDER, name)).isFile()) yield [name, read(name)];
    }
  }
}

function sheetsOf(page) {
  const urls = Array.from(String(read(page)).matchAll(LOCAL_SHEET), ([, url]) => url);
  return Object.fromEntries(urls.map((url) => [path.basename(url, ".css"), [`./src/${url}`]]));
}

function config(job) {
  const own = pageConfig(job, sheetsOf, true);
  // html-webpack-plugin keeps the hash that a script had before it was minified.
  if (job.contender === "peer") own.output = { assetModuleFilename: "[path][name][ext]" };
  const CssMinimizerPlugin = require("css-minimizer-webpack-plugin");
  return { ...own, optimization: { minimize: true, minimizer: ["...", new CssMinimizerPlugin()] } };
}

function check(output) {
  for (const page of pages()) {
    const images = String(read(page)).match(LOCAL_IMAGE) ?? [];
    expectCount(`images in ${page}`, output.linkedBy(page, "img").length, images.length);
    const code = [...output.linkedBy(page, "link"), ...output.linkedBy(page, "script")];
    const text = code.map((name) => output.text(name)).join("");
    // One sign each of Font Awesome, the theme's sheet, jQuery and the theme's script.
    for (const sign of [".fa-solar-panel", ".sidebar-brand", "noConflict", "#sidebarToggleTop"]) {
      if (!text.includes(sign)) throw new Error(`Nothing that ${page} loads holds "${sign}".`);
    }
  }
  const fonts = output.matching(/\.css$/).flatMap((sheet) => output.namedBy(sheet));
  expectCount("WOFF2 fonts", new Set(fonts.filter((name) => name.endsWith(".woff2"))).size, 3);
}

module.exports = {
  name: "sb-admin-2",
  size: {},
  // The built-in support cannot build it: it takes the classic scripts for modules.
  contenders: ["decant", "peer"],
  measures: ["cold"],
  rows: [
    {
      contender: "decant",
      title: () => "startbootstrap-sb-admin-2, minified",
    },
  ],
  generate,
  config,
  check,
};
