const fc = require("fast-check");

const FOLDERS = {
  html: ["", "", "docs/"],
  css: ["css/", "css/deep/"],
  png: ["", "img/"],
  js: ["js/"],
};
const NAMEABLE = { html: ["css", "png", "js", "html"], css: ["css", "png"], js: ["css"], png: [] };
const BROKEN = { html: '<img src="gone.png">', css: "a { b: c", js: "(" };

/** Scripts and stylesheets leave a stylesheet's extension for webpack to find, if they may. */
function way(from, to, omitsExtensions) {
  const isOmitted = omitsExtensions && to.kind === "css" && from.kind !== "html";
  const name = isOmitted ? to.name.replace(/\.css$/, "") : to.name;
  return ("../".repeat(from.name.split("/").length - 1) || "./") + name;
}

/** A file's text, from the URLs of the files that it names, by kind. */
const RENDER = {
  html: ({ css, png, js, html }, version) => [
    `<!doctype html><title>é ${version}</title>`,
    ...css.map((url) => `<link rel="stylesheet" href="${url}">`),
    ...js.map((url) => `<script ${version % 2 ? 'type="module" ' : ""}src="${url}"></script>`),
    ...html.map((url) => `<a href="${url}"></a>`),
    ...png.map((url) => `<img src="${url}">`),
  ],
  css: ({ css, png }, version) => [
    ...css.map((url) => `@import "${url}";`),
    `.v${version} { --images: none ${png.map((url) => `url(${url})`).join(" ")} }`,
  ],
  js: ({ css }, version) => [...css.map((url) => `import "${url}";`), `self.v = ${version};`],
  png: (_, version) => [`image ${version}`],
};

/** A small site under src/, and a series of edits to it that depends only on the seed. */
class RandomSite {
  #files = [];
  #written = {};
  #version = 0;
  #numbers;
  #omitsExtensions;

  /** With `omitsExtensions`, a .pcss file may come to override the .css file of its name. */
  constructor(seed, { omitsExtensions = false } = {}) {
    this.#omitsExtensions = omitsExtensions;
    this.#numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
    for (const kind of ["html", "html", "js", "css", "css", "css", "png", "png"]) this.#add(kind);
    this.#files[0].name = "index.html";
    for (const file of this.#files) this.#link(file);
    for (const file of this.#files.slice(-3, -1)) this.#share(file);
  }

  /** What has to be written since the last call, as `{ name: content }`, with `null` to remove. */
  changes() {
    const present = this.#files.filter((file) => file.fault !== "lost");
    const texts = present.map((file) => [`src/${file.name}`, render(file, this.#omitsExtensions)]);
    const overrides = present
      .filter(({ override }) => override)
      .map(({ name, override }) => [`src/${name.replace(/css$/, "pcss")}`, `.o${override} {}`]);
    const now = Object.fromEntries([...texts, ...overrides]);
    const names = Object.keys({ ...this.#written, ...now });
    const changed = names.filter((name) => now[name] !== this.#written[name]);
    this.#written = now;
    return Object.fromEntries(changed.map((name) => [name, now[name] ?? null]));
  }

  /** Makes one edit, and says what it was. A broken or lost file is mended by the next. */
  edit() {
    const broken = this.#files.find((file) => file.fault);
    const file = broken ?? this.#pick(this.#files);
    const isIndex = file === this.#files[0];
    const edits = {
      change: () => (file.version = ++this.#version),
      add: () => this.#add(file.kind),
      ...(!isIndex && { share: () => this.#share(file) }),
      ...(file.kind === "css" &&
        this.#omitsExtensions && {
          override: () => (file.override = file.override ? 0 : ++this.#version),
        }),
      ...(!isIndex && { rename: () => (file.name = this.#nameFor(file.kind)) }),
      ...(!isIndex && { lose: () => (file.fault = "lost") }),
      ...(!isIndex && { remove: () => this.#remove(file) }),
      ...(file.names.length > 0 && { unlink: () => file.names.shift() }),
      ...(file.kind !== "png" && {
        link: () => this.#link(file),
        break: () => (file.fault = "broken"),
      }),
    };
    const { name } = file;
    const edit = broken ? "mend" : this.#pick(Object.keys(edits));
    if (broken) file.fault = undefined;
    else edits[edit]();
    return `${edit} ${name}`;
  }

  #pick(choices) {
    return choices[this.#numbers.pop() % choices.length];
  }

  #nameFor(kind) {
    return `${this.#pick(FOLDERS[kind])}f${++this.#version}.${kind}`;
  }

  /** A file only names younger ones of its kind, so there is no cycle. */
  #canName(from, to) {
    const isCycle = from.kind === to.kind && this.#files.indexOf(from) >= this.#files.indexOf(to);
    return NAMEABLE[from.kind].includes(to.kind) && !isCycle && !from.names.includes(to);
  }

  #add(kind) {
    const file = { kind, name: this.#nameFor(kind), version: this.#version, names: [] };
    this.#files.push(file);
    this.#pick(this.#files.filter((from) => this.#canName(from, file)))?.names.push(file);
    this.#link(file);
  }

  #link(file) {
    const target = this.#pick(this.#files.filter((to) => this.#canName(file, to)));
    if (target) file.names.push(target);
  }

  /** Files in one folder then ask for it by the same request, and at the same time. */
  #share(file) {
    for (const from of this.#files) if (this.#canName(from, file)) from.names.push(file);
  }

  #remove(file) {
    this.#files = this.#files.filter((other) => other !== file);
    for (const other of this.#files) other.names = other.names.filter((named) => named !== file);
  }
}

function render(file, omitsExtensions) {
  const urls = { css: [], png: [], js: [], html: [] };
  for (const named of file.names) urls[named.kind].push(way(file, named, omitsExtensions));
  const lines = RENDER[file.kind](urls, file.version);
  return [...lines, file.fault ? BROKEN[file.kind] : ""].join("\n");
}

module.exports = { RandomSite };
