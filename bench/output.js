const fs = require("node:fs");
const path = require("node:path");

const ORIGIN = "http://site.invalid";
const CSS_URL = /url\(\s*["']?([^"')]+)/g;

/** The files that a build wrote, read as a browser would follow them. */
class Output {
  constructor(folder) {
    this.folder = folder;
    this.names = new Set(
      fs
        .readdirSync(folder, { recursive: true })
        .filter((name) => fs.statSync(path.join(folder, name)).isFile())
        .map((name) => name.replaceAll(path.sep, "/")),
    );
  }

  matching(pattern) {
    return [...this.names].filter((name) => pattern.test(name));
  }

  text(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  texts(pattern) {
    return this.matching(pattern).map((name) => this.text(name));
  }

  /** The files behind the local URLs that stand in file `from`. Throws for one that is missing. */
  follow(from, urls) {
    const local = urls
      .map((url) => new URL(url, `${ORIGIN}/${from}`))
      .filter((url) => url.origin === ORIGIN);
    return local.map(({ pathname }) => {
      const name = decodeURIComponent(pathname.slice(1));
      if (!this.names.has(name)) throw new Error(`${from} names ${name}, which was not written.`);
      return name;
    });
  }

  /** The files that the `tag` elements of a page name. */
  linkedBy(page, tag, html = this.text(page)) {
    const pattern = new RegExp(`<${tag}\\b[^>]*?\\s(?:src|href)=["']?([^"'\\s>]+)`, "g");
    return this.follow(
      page,
      Array.from(html.matchAll(pattern), ([, url]) => url),
    );
  }

  /** The files that a stylesheet names. */
  namedBy(sheet) {
    return this.follow(
      sheet,
      Array.from(this.text(sheet).matchAll(CSS_URL), ([, url]) => url),
    );
  }
}

function expectCount(what, found, expected) {
  if (found !== expected) throw new Error(`The output has ${found} ${what}, not ${expected}.`);
}

module.exports = { expectCount, Output };
