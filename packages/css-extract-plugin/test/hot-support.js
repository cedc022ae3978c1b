const path = require("node:path");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { onCleanup, openPage, Project, serveWithDevServer } = require("../../../e2e/support");
const { cssConfig } = require("./order-support");

const GREEN = "rgb(0, 128, 0)";
const BLACK = "rgb(0, 0, 0)";

/** A plugin that can keep compilations from finishing. What shows meanwhile came by an early update. */
class Gate {
  release = () => {};
  /** Settles once a compilation has come to the gate, which is after its early update. */
  reached;

  apply(compiler) {
    compiler.hooks.watchRun.tapPromise({ name: "Gate", stage: 10 }, async () => {
      this.onReached?.();
      await this.opened;
    });
  }

  close() {
    this.opened = new Promise((resolve) => (this.release = resolve));
    this.reached = new Promise((resolve) => (this.onReached = resolve));
  }
}

/** Opens a page, waits until its socket is connected, and has it note each colour of its `<p>`. */
async function openLivePage(url) {
  const noteConnection = () =>
    addEventListener("message", ({ data }) => {
      self.isConnected ||= /^webpack(Ok|Warnings)$/.test(data.type);
    });
  const page = await openPage(url, { before: (opening) => opening.addInitScript(noteConnection) });
  await page.waitForFunction(() => self.isConnected);
  await page.evaluate(() => {
    self.colors = [];
    self.allLinks = (root = document) =>
      [...root.querySelectorAll("*")].flatMap((element) => [
        ...(element.matches("link") ? [element] : []),
        ...(element.shadowRoot ? self.allLinks(element.shadowRoot) : []),
      ]);
    const note = () => {
      const { color } = getComputedStyle(document.querySelector("p"));
      if (self.colors.at(-1) !== color) self.colors.push(color);
    };
    note();
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
    addEventListener("message", note);
  });
  return page;
}

/** Opens a site under webpack-dev-server. `whole` is a config to use in place of the usual one. */
async function develop(files, { html, intercept, whole, server, ...config } = {}) {
  const project = new Project(files);
  const template = { templateContent: html ?? "<!doctype html><p>text</p>", inject: !html };
  const compiler = project.compiler({
    ...(whole ?? cssConfig({ ...config, plugins: [new HtmlWebpackPlugin(template)] })),
    infrastructureLogging: { level: "warn" },
    // The server's client imports from "webpack", which must be the version under test.
    resolve: { alias: { webpack: path.dirname(require.resolve("webpack/package.json")) } },
  });
  const gate = new Gate();
  gate.apply(compiler);
  let devServer;
  const url = await serveWithDevServer(compiler, {
    hot: true,
    onListening: (started) => (devServer = started),
    setupMiddlewares: (list) => [
      (request, response, next) => intercept?.(request, response) || next(),
      ...list,
    ],
    ...server,
  });
  onCleanup(() => gate.release());
  const page = await openLivePage(url);

  /** Waits for a colour, and for the old links to go. Links in shadow roots count too. */
  const shows = (color, links = 1) =>
    page.waitForFunction(
      (want) =>
        getComputedStyle(document.querySelector("p")).color === want.color &&
        self.allLinks().length === want.links,
      { color, links },
    );
  /** Waits until the page has had the ordinary update for the files as they are now. */
  const settled = async () => {
    await page.waitForFunction(() =>
      self
        .allLinks()
        .filter((link) => link.matches("[rel=stylesheet]:not([disabled], [type$=less])"))
        .every((link) => link.sheet && !link.decantIsStale && !link.decantReplacement?.isConnected),
    );
  };
  const edit = async (changes, ...outcome) => {
    project.write(changes);
    await shows(...outcome);
    await settled();
  };
  /** Waits until the page has handled every message that the server has sent so far. */
  const receivedAll = async () => {
    const id = Math.random();
    await page.evaluate(() =>
      addEventListener("message", ({ data }) => (self.lastId = data.data?.id)),
    );
    devServer.sendMessage(devServer.webSocketServer.clients, "progress-update", { id });
    await page.waitForFunction((sent) => self.lastId === sent, id);
  };
  // A reload would lose the list, and an unstyled moment would add black to it.
  const colors = () => page.evaluate(() => self.colors);
  return { project, compiler, gate, url, page, shows, settled, receivedAll, edit, colors };
}

module.exports = { BLACK, develop, GREEN };
