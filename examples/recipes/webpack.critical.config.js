// Extends your webpack.config.js: Beasties copies the rules that a page uses into a `<style>`, and
// moves its links to the end of the body. Pages need their `<head>` and `<body>` tags written out.
// Under a Content Security Policy, the new `<style>` needs a nonce or 'unsafe-inline'.
const { HtmlEntryPlugin } = require("@decant/html-loader");
const Beasties = require("beasties");
const config = require("./webpack.config");

const siteUrl = "https://example.com/";

function inlineCriticalCss(compiler) {
  compiler.hooks.thisCompilation.tap("CriticalCss", (compilation) => {
    const { beforeEmit } = HtmlEntryPlugin.getCompilationHooks(compilation);
    beforeEmit.tapPromise("CriticalCss", async (page) => {
      const beasties = new Beasties({ logLevel: "warn" });
      // The sheets are not on disk yet, so hand them over from the compilation.
      beasties.getCssAsset = (href) => {
        const name = new URL(href, siteUrl + page.outputName).href.replace(siteUrl, "");
        return compilation.getAsset(name)?.source.source().toString();
      };
      return { ...page, html: await beasties.process(page.html) };
    });
  });
}

module.exports = { ...config, plugins: [...config.plugins, inlineCriticalCss] };
