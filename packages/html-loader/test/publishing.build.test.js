// Which files reach the output, and which never do.
const fs = require("node:fs");
const CssExtractPlugin = require("@decant/css-extract-plugin");
const CopyPlugin = require("copy-webpack-plugin");
const { Project, siteConfig } = require("../../../e2e/support");
const { inSite, page, WAYS } = require("./as-served");
const { buildPages } = require("./run-site");

const SECRET = '{ "top": "secret" }';
const PRIVATE = [
  ".env",
  ".env.production",
  ".git/config",
  ".DS_Store",
  ".htpasswd",
  "docs/.hidden/a.txt",
  "id_rsa",
  "keys/server.pem",
  "package.json",
  "webpack.config.js",
];
const FOR_HOSTS = [".htaccess", ".nojekyll", ".well-known/security.txt", "CNAME", "LICENSE"];

const filled = (names, text) => Object.fromEntries(names.map((name) => [name, text]));
const codesOf = (messages) => messages.map((message) => /DECANT_\w+/.exec(message)?.[0] ?? message);
const leaksOf = ({ names, files }) => names.filter((name) => files[name].includes(SECRET));
const logOf = ({ stats }) =>
  stats.compilation.logging.get("HtmlEntryPlugin").map(({ args }) => args.join());

function build(files, plugin, { prepare, loader, ...config } = {}) {
  const project = new Project(inSite(files));
  prepare?.(project);
  return project.build(siteConfig(config, plugin, loader));
}

describe.each(Object.keys(WAYS))("%s", (way) => {
  test("a guess takes no private file", async () => {
    const names = [...PRIVATE, "../.env", "../outside.json"];
    const output = await build(
      {
        "index.html": page(`${names.map((name) => `<code data-path="${name}"></code>`).join("")}
          <script>fetch(${JSON.stringify([...names, "data.json"])})</script>`),
        ...filled(names, SECRET),
        "data.json": "[]",
      },
      WAYS[way],
    );
    expect(output.clean().names).toEqual(["data.json", "index.html"]);
  });

  test("a link through a symbolic link out of the project stays, with a warning", async () => {
    const outside = new Project({ "a.txt": SECRET });
    const output = await build({ "index.html": page('<a href="l/a.txt"></a>') }, WAYS[way], {
      prepare: (project) => fs.symlinkSync(outside.root, project.path("site/l")),
    });
    expect(output.names).toEqual(["index.html"]);
    expect(output.text("index.html")).toContain('href="l/a.txt"');
    expect(output.warnings).toEqual([
      expect.stringMatching(/^DECANT_NOT_PUBLISHED: site\/index.html:1:\d+: .*symbolic link/),
    ]);
  });

  test("a file that `pages` excludes is not published", async () => {
    const output = await build(
      {
        "index.html": page('<script>fetch("drafts/a.json"); open("drafts/b.html")</script>'),
        ...filled(["drafts/a.json", "drafts/b.html"], page(SECRET)),
      },
      { ...WAYS[way], pages: ["site", "!site/drafts/**"] },
    );
    expect(output.clean().names).toEqual(["index.html"]);
  });

  test("a linked page whose preprocessor throws is an error, and its source is not written", async () => {
    const preprocessor = (html) => {
      if (html.includes(SECRET)) throw new Error("bad template");
      return html;
    };
    const output = await build(
      { "index.html": page('<a href="b.html"></a>'), "b.html": page(SECRET) },
      { ...WAYS[way], pages: "site/index.html" },
      { loader: { preprocessor } },
    );
    expect(output.errors).toEqual([expect.stringContaining("bad template")]);
    expect(leaksOf(output)).toEqual([]);
  });

  test("an output folder inside the site is not taken in by the next build", async () => {
    const project = new Project({
      "index.html": page('<script>fetch("dist/index.html")</script>'),
    });
    const config = () => project.config(siteConfig({}, { ...WAYS[way], pages: "." }));
    const { edit } = await project.watch(config());
    const output = await edit({ "b.html": page("") });
    expect(output.clean().names).toEqual(["b.html", "index.html"]);
  });
});

describe("without mirror", () => {
  test("comments, webpackIgnore and urlFilter keep a name from being guessed at", async () => {
    const urlFilter = (_attribute, url) => url !== "filtered.json";
    const output = await build(
      {
        "index.html": page(`<script src="a.js"></script>
          <!-- webpackIgnore: true --><script>fetch("tag.json")</script>
          <script>fetch(/* webpackIgnore: true */ "call.json"); fetch("filtered.json")</script>`),
        "a.js": '// never ship "keys.json"\nfetch("data.json")',
        "data.json": "[]",
        ...filled(["keys.json", "tag.json", "call.json", "filtered.json", "other.txt"], SECRET),
      },
      WAYS.pruned,
      { loader: { sources: { urlFilter } } },
    );
    expect(output.clean().names).toEqual(["a.js", "data.json", "index.html"]);
    expect(logOf(output)[0]).toMatch(/^0 files carried over, 1 guessed at, 5 left out/);
    expect(logOf(output).at(-1)).toContain("other.txt: named by nothing");
  });

  test("an entry of PHP keeps its extension, so that no host serves it as text", async () => {
    const source = '<?php $password = "a"; ?><p>Hello';
    const output = await build({ "index.php": source }, undefined, {
      entry: "./site/index.php",
      module: { rules: [{ test: /\.php$/, loader: "@decant/html-loader" }] },
    });
    expect(output.clean().names).toEqual(["index.php"]);
    expect(output.text("index.php")).toBe(source);
  });

  test('missing: "warn" leaves dead URLs as written, and shows the first twenty', async () => {
    const tags = Array.from({ length: 25 }, (_, index) => `<img src="gone-${index}.png">`);
    const html = page(`${tags.join("")}<link rel="stylesheet" href="gone.css">`);
    const output = await build({ "index.html": html }, { pages: "site", missing: "warn" });
    expect([output.errors, output.text("index.html")]).toEqual([[], html]);
    expect(codesOf(output.warnings).sort()).toEqual([
      ...Array(20).fill("DECANT_FILE_NOT_FOUND"),
      "DECANT_MORE_FILES_MISSING",
    ]);
  });
});

describe("with mirror", () => {
  test("what hosts read is published, private files are not, and the log says why", async () => {
    const files = { "index.html": page(""), ...filled(PRIVATE, SECRET), ...filled(FOR_HOSTS, "") };
    const output = (await build(files, WAYS.mirrored)).clean();
    expect(output.names).toEqual([...FOR_HOSTS, "index.html"]);
    expect(logOf(output)[0]).toMatch(/^5 files carried over, 0 guessed at, 10 left out/);
    expect(logOf(output).at(-1)).toContain(".git: part of version control");
  });

  test("exclude and include take globs", async () => {
    const output = await build(
      {
        "index.html": page(""),
        ...filled(["a.psd", "b/c.psd", "d.txt", ".e/f.json", "g.pem"], ""),
      },
      { pages: "site", mirror: { exclude: "**/*.psd", include: [".e", "*.pem"] } },
    );
    expect(output.clean().names).toEqual([".e/f.json", "d.txt", "g.pem", "index.html"]);
  });

  test("of node_modules, only the packages that the site names are taken", async () => {
    const taken = ["node_modules/@s/b/b.txt", "node_modules/a/a.js", "node_modules/a/more.txt"];
    const output = await build(
      {
        "index.html": page(`<script src="node_modules/a/a.js"></script>
          <script>fetch("node_modules/@s/b/" + name)</script>`),
        ...filled([...taken, "node_modules/c/c.js", "node_modules/@s/d/d.js"], ""),
      },
      WAYS.mirrored,
    );
    expect(output.clean().names).toEqual(["index.html", ...taken]);
  });

  test("sources: false leaves out the Sass that was compiled, with its partials", async () => {
    const output = await build(
      {
        "index.html": page("", '<link rel="stylesheet" href="a.scss">'),
        "a.scss": '@use "part";',
        "_part.scss": "p { color: red }",
        "unused.scss": "",
      },
      { pages: "site", mirror: { sources: false } },
      { module: { rules: [{ test: /\.scss$/, use: [CssExtractPlugin.loader, "sass-loader"] }] } },
    );
    expect(output.clean().names).toEqual(["a.css", "index.html", "unused.scss"]);
  });

  test('missing: "error" fails the build', async () => {
    const files = { "index.html": page('<img src="gone.png">') };
    const { errors } = await build(files, { ...WAYS.mirrored, missing: "error" });
    expect(codesOf(errors)).toEqual(["DECANT_FILE_NOT_FOUND"]);
  });

  test("pages use minified copies with hashed names, and the old URLs still answer", async () => {
    const files = {
      "index.html": page(
        '<script src="app.js"></script>\n\n<script src="lib.min.js"></script>',
        '<link rel="stylesheet" href="css/look.css">',
      ),
      "app.js": "// note\nself.a  =  1;",
      "lib.min.js": "self.b  =  2;",
      "css/look.css": "p {\n  background: url(../photo.svg);\n}",
      "photo.svg": "<svg/>",
    };
    const output = (await build(files, WAYS.mirrored, { mode: "production" })).clean();
    const hashed = (name) => output.name(new RegExp(`^${name}\\.\\w{8}\\.\\w+$`));
    for (const name of ["app", "lib.min", "css/look"])
      expect(output.text("index.html")).toContain(`"${hashed(name)}"`);
    expect(output.text(hashed("app"))).toMatch(/^self\.a=1;?$/);
    expect(output.text(hashed("lib.min"))).toBe(files["lib.min.js"]);
    expect(output.text(hashed("css/look"))).toBe(`p{background:url(../${hashed("photo")})}`);
    expect(output.names).toEqual(expect.arrayContaining(Object.keys(files)));
  });

  test("a file that is too large to hold is copied, and kept by output.clean", async () => {
    const video = Buffer.alloc(5 * 2 ** 20, 7);
    const project = new Project(inSite({ "index.html": page(""), "a.mp4": video, "b.txt": "b" }));
    const { first, edit } = await project.watch(siteConfig({}, WAYS.mirrored));
    expect(first.clean().files["a.mp4"].equals(video)).toBe(true);
    const second = await edit({ "site/b.txt": null, "site/c/d.txt": "d" });
    expect(second.clean().names).toEqual(["a.mp4", "c/d.txt", "index.html"]);
    const third = await edit({ "site/a.mp4": video.fill(8) });
    expect(third.clean().files["a.mp4"].equals(video)).toBe(true);
  });
});

test("a folder with the name of a build config is mirrored", async () => {
  const names = ["index.html", "mode/dockerfile/dockerfile.js", "mode/makefile/index.txt"];
  const files = { ...filled(names, page("")), Dockerfile: SECRET, "mode/Makefile": SECRET };
  expect((await build(files, WAYS.mirrored)).clean().names).toEqual(names);
});

test("under mirror, a script that fetches a private file gets a warning", async () => {
  const files = {
    "index.html": page('<script src="js/a.js"></script><script>fetch(".data/b.json")</script>'),
    "js/a.js": '// fetch(".env")\nfetch("package.json"); fetch("package.json"); fetch("gone.json")',
    ...filled(["package.json", ".data/b.json", ".env"], SECRET),
  };
  const output = await build(files, WAYS.mirrored);
  expect(output.warnings.sort()).toEqual([
    expect.stringMatching(/^DECANT_NOT_PUBLISHED: site\/index\.html: '\.data\/b\.json'.*dotfile/),
    expect.stringMatching(/^DECANT_NOT_PUBLISHED: site\/js\/a\.js: 'package\.json'[^]*include/),
  ]);
  expect(leaksOf(output)).toEqual([]);
  const mirror = { include: ["package.json", ".data"] };
  expect((await build(files, { ...WAYS.mirrored, mirror })).clean().names).toContain(
    "package.json",
  );
});

test("a copy plugin may write a mirrored file too, but another file at its name is reported", async () => {
  const files = { "index.html": page(""), "a.txt": "a", "b.txt": "b", "../other/b.txt": "c" };
  const plugins = [new CopyPlugin({ patterns: ["site/a.txt", "other/b.txt"] })];
  const output = await build(files, { pages: "site", mirror: true }, { plugins });
  expect(output.warnings).toEqual([
    expect.stringMatching(/DECANT_FILE_NAME_TAKEN: site\/b\.txt.*other\/b\.txt/),
  ]);
  expect(output.text("a.txt")).toBe("a");
});

describe("a public folder", () => {
  const withPublic = (html, files, plugin) =>
    build(
      { "index.html": page(html), ...files },
      { pages: "site", public: "public", ...plugin },
      { mode: "production" },
    );

  test("its files go to the root as they are, and pages and sheets find them", async () => {
    const output = await withPublic(
      '<img src="/logo.svg"><link rel="stylesheet" href="css/a.css">',
      {
        "css/a.css": "p { background: url(/logo.svg) }",
        "../public/logo.svg": "<svg/>",
        "../public/old.html": "<p>  Old  <img src=gone.png>",
        "../public/.env": SECRET,
      },
    );
    expect(output.clean().names).toEqual([
      expect.stringMatching(/^css\/a\.\w+\.css$/),
      "index.html",
      "logo.svg",
      "old.html",
    ]);
    expect(output.text("old.html")).toBe("<p>  Old  <img src=gone.png>");
    expect(output.text("index.html")).toMatch(/src="\/?logo\.svg"/);
    expect(output.text(/css$/)).toContain("url(/logo.svg)");
  });

  test.each([
    ["a page", {}, "index.html"],
    ["a mirrored file", { mirror: true }, "a.txt"],
  ])("a clash with %s is an error", async (_, plugin, name) => {
    const { errors } = await withPublic("", { "a.txt": "a", [`../public/${name}`]: "b" }, plugin);
    expect(errors).toEqual([expect.stringMatching(`_NAME_TAKEN.*${name}`)]);
  });

  test("one that does not exist is an error", async () => {
    expect(codesOf((await withPublic("", {})).errors)).toEqual(["DECANT_NO_PUBLIC_FOLDER"]);
  });

  test("a URL that only such a folder would answer names the option", async () => {
    const files = { "../public/logo.svg": "<svg/>" };
    const { errors } = await withPublic('<img src="/logo.svg">', files, { public: undefined });
    expect(errors).toEqual([expect.stringContaining('public: "public"')]);
  });
});

test("`assetEmitted` hears of a large copy as it does of a small one", async () => {
  const files = {
    "small.bin": Buffer.alloc(2 ** 20, 1),
    "large.bin": Buffer.alloc(5 * 2 ** 20, 2),
  };
  const heard = {};
  const listen = ({ hooks }) =>
    hooks.assetEmitted.tap("test", (name, { content, targetPath }) => {
      if (name in files)
        heard[name] = [content, fs.readFileSync(targetPath)].map((bytes) =>
          bytes.equals(files[name]),
        );
    });
  const plugin = { pages: ".", mirror: true };
  (await buildPages({ "index.html": "<p>", ...files }, { plugin, plugins: [listen] })).clean();
  expect(heard).toEqual({ "small.bin": [true, true], "large.bin": [true, true] });
});
