const { generateKeyPairSync } = require("node:crypto");
const { buildContractOf } = require("@decant/core");
const { Project, siteConfig } = require("../../../e2e/support");
const { inSite, page, report, svg, testAsServed, WAYS } = require("./as-served");

const SECRET = "DUMMY-NOT-A-SECRET";
const secrets = (...names) => Object.fromEntries(names.map((name) => [name, SECRET]));
const leaksOf = (output) => output.names.filter((name) => output.text(name).includes(SECRET));
const codesOf = (output) => output.warnings.map((warning) => /DECANT_\w+/.exec(warning)?.[0]);

async function build(files, plugin = WAYS.mirrored, loader = undefined) {
  const project = files instanceof Project ? files : new Project(files);
  const output = await project.build(siteConfig({ mode: "production" }, plugin, loader));
  expect(output.errors).toEqual([]);
  return output;
}

const RISKY =
  `dump.sql db/2024.sql.gz app.sqlite3 app.db-wal debug.log logs/error_log npm-debug.log.12
  index.html.bak main.js.orig about.html~ #notes.txt# site-backup-1.tar.gz backups/users.csv
  terraform.tfstate terraform.tfstate.backup prod.tfvars kubeconfig docker-compose.prod.yml
  service-account.json client_secret_1.json secrets.yml credentials local.settings.json
  deploy.sh app.py api/config.php cgi-bin/count`.split(/\s+/);

describe("a file that nothing names", () => {
  test.each(["site", "public"])("is left out of %s/ if it is of a private kind", async (folder) => {
    const files = {
      ...secrets(...RISKY, ".npmrc", ".idea/workspace.xml"),
      "server.js": `const express = require("express"); const password = "${SECRET}";`,
      "settings.json": `{ "database": "postgres://admin:${SECRET}@db/site" }`,
      run: `#!/bin/sh\necho ${SECRET}`,
      "data/list.json": "[]",
      "lib/umd.js": 'if (typeof module === "object") {\n  var fs = require("fs");\n}',
      ".well-known/security.txt": "",
    };
    const inFolder = Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);
    const output = await build(
      { "site/index.html": page("Text"), "public/robots.txt": "", ...Object.fromEntries(inFolder) },
      { ...WAYS.mirrored, public: "public" },
    );
    expect(output.names).toEqual([
      ".well-known/security.txt",
      "data/list.json",
      "index.html",
      "lib/umd.js",
      "robots.txt",
    ]);
    const { leftOut } = buildContractOf(output.stats.compilation).report();
    expect(leftOut).toHaveLength(Object.keys(files).length - 3);
  });

  test("is left out if git ignores it, by git's own rules", async () => {
    const output = await build({
      ".git/info/exclude": "mine.txt",
      ".gitignore": "\uFEFFnotes/\r\n*.json\r\n!list.json\r\n/site/top.txt\r\nbuild\r\n",
      "site/deep/.gitignore": "!kept.json\n*.txt",
      ...inSite({
        ...secrets("notes/todo.txt", "notes/list.json", "local.json", "top.txt", "mine.txt"),
        ...secrets("deep/a.txt"),
        "notes/plan.html": page(SECRET),
        "index.html": page("Text"),
        ...{ "list.json": "[]", "deep/kept.json": "[]", "sub/top.txt": "", "Build/a.txt": "" },
        ...{ "module/.git": "gitdir: ../../.git/modules/a", "module/own.json": "[]" },
      }),
    });
    expect(output.clean().names).toEqual([
      "Build/a.txt",
      "deep/kept.json",
      "index.html",
      "list.json",
      "module/own.json",
      "sub/top.txt",
    ]);
  });

  test.each(Object.keys(WAYS))("is not named by prose, comments or tools: %s", async (way) => {
    const files = {
      ".gitignore": "local.json\nnotes/",
      ...secrets("local.json", "notes/todo.txt", "data/dump.sql"),
      "notes/index.html": page(SECRET),
      "index.html": page(`<!-- <a href="local.json"> --><code>local.json</code><p id="notes">
        <a href="README.md" title="local.json">Read</a><script src="a.js"></script>`),
      "a.js":
        '// fetch("local.json")\ndocument.getElementById("notes"); fetch("data/" + location.hash);',
      "README.md": "Put your password in `local.json`, and see notes/todo.txt for more.",
      "robots.txt": "Disallow: /notes/",
      "tools/deploy.js": 'upload("../local.json", "/notes/")',
    };
    expect(leaksOf(await build(inSite(files), WAYS[way]))).toEqual([]);
  });

  test("is not named by a word that a library happens to hold", async () => {
    const output = await build(
      inSite({
        ".gitignore": "config.js\nserver/",
        "index.html": page('<script src="lib.js"></script>'),
        "lib.js": `if (window.define) define([], () => 1);
          window.words = ["config", "server", "credentials", ".json"];`,
        "config.js": `module.exports = "${SECRET}"`,
        ...secrets("server/db.js", "credentials.json"),
      }),
    );
    expect(leaksOf(output.clean())).toEqual([]);
  });

  test.each(Object.keys(WAYS))("is published if `include` names it: %s", async (way) => {
    const files = {
      ".gitignore": "notes/",
      ...secrets("public/a.db", "public/.npmrc", "site/notes/a.txt", "site/b.sql", "site/c.sql"),
      "site/index.html": page("Text"),
    };
    const include = ["a.db", "notes", "site/b.sql"];
    const output = await build(files, { ...WAYS[way], public: "public", include });
    expect(leaksOf(output.clean())).toEqual(["a.db", "b.sql", "notes/a.txt"]);
    const { leftOut } = buildContractOf(output.stats.compilation).report();
    expect(leftOut.map(({ file }) => file)).toEqual(["../public/.npmrc", "c.sql"]);
  });

  test("gets a warning if a script that runs from the same ignored folder may load it", async () => {
    const files = inSite({
      ".gitignore": "lib/",
      "index.html": page('<script src="lib/js/map.min.js"></script>'),
      "lib/js/map.min.js": 'window.start("App.View")',
      "lib/js/map.js": "",
      "lib/App/View.js": "",
      "lib/pin.svg": svg(1),
      ...secrets("lib/notes.txt"),
    });
    const output = await build(files);
    expect(output.names.filter((name) => !name.includes("map.min"))).toEqual(["index.html"]);
    expect(output.warnings).toEqual([
      expect.stringMatching(
        /DECANT_FOLDER_PARTLY_LEFT_OUT.*: site\/lib\/App\/View.js, \S*pin.svg\./,
      ),
    ]);
    const exclude = ["lib/App", "lib/pin.svg"];
    (await build(files, { ...WAYS.mirrored, mirror: { exclude } })).clean();
  });

  test("gets a warning if it is code that the site's server may need", async () => {
    const output = await build(
      inSite({
        ".gitignore": "config.php",
        "index.html": page('<form action="send.php"></form>'),
        "send.php": "<?php require __DIR__ . '/lib/mail.php'; require 'config.php';",
        "lib/mail.php": "<?php",
        ...secrets("config.php", "admin.php"),
      }),
    );
    expect(output.names).toEqual(["index.html", "lib/mail.php", "send.php"]);
    expect(output.warnings).toEqual([
      expect.stringMatching(/DECANT_SERVER_CODE_LEFT_OUT.*site\/admin.php, site\/config.php/),
    ]);
  });
});

describe("a file that git ignores, or of a private kind, works as served if it is named", () => {
  const fetching = (url, before = "") =>
    page(before + report(`(await fetch(${url})).text()`, ""), "<script>var n = 7</script>");
  const site = (files) => ({
    files: { ".gitignore": "rows/\nrow-*\n*.gen.*", "rows/7.json": "seven", ...files },
    result: "seven",
  });
  testAsServed(
    {
      "by its folder": site({ "index.html": fetching('"rows/" + n + ".json"') }),
      "in a template": site({ "index.html": fetching("`./rows/${n}.json`") }),
      "in steps": site({ "index.html": fetching('["rows", n + ".json"].join("/")') }),
      "by the start of its name": site({
        "index.html": fetching('"row-" + n + ".txt"'),
        "row-7.txt": "seven",
      }),
      "with a placeholder, in an attribute": site({
        "index.html": fetching(
          'a.dataset.url.replace("{n}", n)',
          '<p id=a data-url="/rows/{n}.json">',
        ),
      }),
      "by data that is ignored too": site({
        "index.html": fetching('(await (await fetch("list.gen.json")).json())[0]'),
        "list.gen.json": '["rows\\/7.json"]',
      }),
      "by a script in another folder than its page": site({
        "index.html": fetching("url", '<script src="js/a.js"></script>'),
        "js/a.js": 'var url = "rows/" + n + ".json"',
      }),
      "by a bundle that another tool has built": site({
        "index.html": fetching("url", '<script src="rows/main.js"></script>'),
        "rows/main.js": 'var url = document.currentScript.src.replace(/[^/]*$/, n + ".json")',
      }),
      "as a database": site({ "index.html": fetching('"app.sqlite"'), "app.sqlite": "seven" }),
      "as one of many logs": site({
        "index.html": fetching('"logs/" + n + ".log"'),
        "logs/7.log": "seven",
        "logs/7.log.bak": SECRET,
      }),
      "as a partial": {
        ...site({
          "index.html": fetching('"top.html"', '<!--#include file="top.html" -->'),
          "top.html": "seven",
        }),
        loader: { includes: true },
      },
    },
    { ways: ["mirrored"], check: (output) => expect(leaksOf(output)).toEqual([]) },
  );

  test("by a stylesheet, or by a module of a bundle outside the site's folder", async () => {
    const output = await build(
      {
        ".gitignore": "*.gen.*\nrows/\nposts/",
        "lib/rows.js": "export const row = (n) => fetch(`/rows/${n}.json`);",
        "public/rows/7.json": "seven",
        ...inSite({
          "index.html": page(`<link rel="stylesheet" href="a.gen.css"><script type="module">
            import { row } from "../lib/rows.js"; row(7); location = "posts/" + 1 + ".html"</script>`),
          "a.gen.css": "p { background: url(dot.gen.svg) }",
          "dot.gen.svg": svg(1),
          "posts/1.html": page("<p>One<!-- built -->"),
        }),
      },
      { ...WAYS.mirrored, public: "public" },
    );
    expect(output.clean().names).toEqual(
      expect.arrayContaining(["a.gen.css", "dot.gen.svg", "rows/7.json"]),
    );
    expect(output.text("posts/1.html")).toMatch(/<p>One$/);
  });

  test("by the id of an AMD module, which counts from a folder above", async () => {
    const files = {
      "index.html": page('<script data-main="js/main" src="require.js"></script>'),
      "js/main.js": 'require(["views/list"])',
      "js/row.html": "<li>",
      "js/store.js": "define({})",
      "js/views/list.js":
        'define(function (require) { require("store"); require("text!row.html") })',
      "require.js": "",
    };
    const output = await build(inSite({ ...files, ".gitignore": "js", ...secrets("js/a.json") }));
    expect(output.clean().names).toEqual(Object.keys(files));
  });

  test("by a bundled package, if it is a script or the like in `public`", async () => {
    const output = await build(
      {
        ".gitignore": "*.wasm\n*.json",
        "node_modules/db/index.js": 'window.files = ["engine.wasm", "local.json"];',
        "public/engine.wasm": "",
        ...secrets("public/other.wasm", "public/local.json"),
        "site/index.html": page('<script type="module">import "db"</script>'),
      },
      { ...WAYS.mirrored, public: "public" },
    );
    expect(output.names).toContain("engine.wasm");
    expect(leaksOf(output)).toEqual([]);
  });

  test.each([
    ["its folder", { ".gitignore": "site/\n*.txt" }],
    ["all that is in it", { "site/.gitignore": "*" }],
  ])("and so does a whole site if git ignores %s", async (_, rules) => {
    const files = { "index.html": page("1"), "b.html": page("2"), "c/d.txt": "", "e.sql": SECRET };
    const output = await build({ ".git/HEAD": "", ...rules, ...inSite(files) });
    expect(output.clean().names).toEqual(["b.html", "c/d.txt", "index.html"]);
  });
});

test("a PHP page that `pages` selects is built with no link to it", async () => {
  const project = new Project(inSite({ "index.html": page("1"), "send.php": page("<?= 2 ?>") }));
  const module = { rules: [{ test: /\.php$/, loader: "@decant/html-loader" }] };
  const output = await project.build(siteConfig({ module }, { pages: "site/*.{html,php}" }));
  expect(output.clean().names).toEqual(["index.html", "send.php"]);
});

test("keys are told by their content", async () => {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const pem = {
    open: publicKey.export({ type: "spki", format: "pem" }),
    secret: privateKey.export({ type: "pkcs8", format: "pem" }),
  };
  const output = await build(
    inSite({
      "index.html": page('<a href="notes.txt">Notes</a>'),
      ".well-known/public-key.pem": pem.open,
      ".well-known/signing.pem": "-----BEGIN PRIVATE KEY-----\nDUMMY\n-----END PRIVATE KEY-----",
      "both.pem": pem.open + pem.secret,
      "public.der": publicKey.export({ type: "spki", format: "der" }),
      "private.der": privateKey.export({ type: "pkcs8", format: "der" }),
      "id_ed25519.pub": "ssh-ed25519 AAAAC3Nza me@example.com",
      "notes.txt": pem.secret,
      "robot.json": JSON.stringify({ key: pem.secret }),
    }),
  );
  expect(output.names).toEqual([
    ".well-known/public-key.pem",
    "id_ed25519.pub",
    "index.html",
    "public.der",
  ]);
  expect(codesOf(output)).toEqual(["DECANT_NOT_PUBLISHED"]);
});

test.each(Object.keys(WAYS))("an earlier output is not source at any depth: %s", async (way) => {
  const earlier = (folder) => ({
    [`${folder}/.decant-output.json`]: "{}",
    [`${folder}/index.html`]: page(SECRET),
    [`${folder}/deep/old.txt`]: SECRET,
  });
  const files = { "site/index.html": page("Text"), ...earlier("site/a/b"), ...earlier("public/c") };
  const output = await build(files, { ...WAYS[way], public: "public" });
  expect(output.clean().names).toEqual(["index.html"]);
});

test("a change to .gitignore takes effect in watch mode", async () => {
  const project = new Project(inSite({ "index.html": page("Text"), "a.txt": "" }));
  const { first, edit } = await project.watch(siteConfig({}, WAYS.mirrored));
  expect(first.names).toContain("a.txt");
  expect((await edit({ ".gitignore": "a.txt" })).names).not.toContain("a.txt");
  expect((await edit({ ".gitignore": "b.txt" })).names).toContain("a.txt");
});

describe.each(Object.keys(WAYS))("includes, %s", (way) => {
  const withIncludes = (files) => build(inSite(files), WAYS[way], { includes: true });

  test.each([
    ["count.php", `<?php $password = "${SECRET}"; echo 7; ?>`],
    ["cgi-bin/count", `print "${SECRET}"`],
    ["count", `#!/usr/bin/perl\nprint "${SECRET}"`],
  ])("the directive for the program %s stays for the server", async (name, code) => {
    const directive = `<!--#include virtual="/${name}" -->`;
    const output = await withIncludes({ "index.html": page(directive), [name]: code });
    expect([leaksOf(output), codesOf(output)]).toEqual([[], ["DECANT_INCLUDE_OF_PROGRAM"]]);
    expect(output.text("index.html")).toContain(directive);
  });

  test("an <include> of a program is refused, and one of plain HTML is not", async () => {
    const files = {
      "index.html": page('<include src="a.php"></include><include src="b.php"></include>'),
      "a.php": `<?php "${SECRET}" ?>`,
      "b.php": "<p>Plain",
    };
    const config = siteConfig({}, WAYS[way], { includes: true });
    const output = await new Project(inSite(files)).build(config);
    expect(output.errors).toEqual([expect.stringMatching(/DECANT_INCLUDE_REFUSED.*a.php/)]);
    expect(leaksOf(output)).toEqual([]);
  });

  test("a partial is published for a page that leaves it to the server", async () => {
    const top = '<!--#include virtual="/parts/top.html" -->';
    const output = await withIncludes({
      "index.html": page(
        `${top}<!--#include file="parts/own.html" --><a href="news.shtml">News</a>`,
      ),
      "news.shtml": page(top),
      "parts/top.html": '<!--#include file="nav.html" -->',
      "parts/nav.html": "<nav></nav>",
      "parts/own.html": "<p>Own",
    });
    const partials = output.clean().names.filter((name) => name.startsWith("parts/"));
    expect(partials).toEqual(["parts/nav.html", "parts/top.html"]);
  });

  test("a partial's URLs count from the page if their files lie there", async () => {
    const output = await withIncludes({
      "index.html": page('<!--#include virtual="/parts/top.html" -->'),
      "parts/top.html": '<a href="about.html"><img src="logo.svg"></a><a href="own.txt"></a>',
      ...{ "about.html": page(""), "logo.svg": svg(1), "parts/own.txt": "", "own.txt": "" },
    });
    expect(output.clean().text("index.html")).toMatch(
      /href="?about.html.*src="?logo\..*href="?parts\/own.txt/,
    );
  });
});

describe.each(Object.keys(WAYS))("URLs that lead out of the project, %s", (way) => {
  /** The project is `repo`, and `away` lies beside it. */
  async function buildIn(filesFor) {
    const project = new Project({
      "away/me.svg": svg(1) + SECRET,
      "away/a.css": `.${SECRET}{top:0}`,
    });
    const files = Object.entries(filesFor(project.path("away")));
    project.write(Object.fromEntries(files.map(([name, text]) => [`repo/site/${name}`, text])));
    const config = { mode: "production", context: project.path("repo") };
    return project.build(siteConfig(config, WAYS[way]));
  }

  test("a path of this machine stays as written", async () => {
    const output = await buildIn((away) => ({
      "index.html": page(`<img src="file://${away}/me.svg"><img src="${away}/me.svg">
        <img src="C:\\Users\\me.svg"><link rel="stylesheet" href="a.css">
        <link rel="manifest" href="app.webmanifest">`),
      "a.css": `@import "file://${away}/a.css"; p { background: url(file://${away}/me.svg) }`,
      "app.webmanifest": JSON.stringify({ icons: [{ src: `file://${away}/me.svg` }] }),
    }));
    expect([output.errors, leaksOf(output)]).toEqual([[], []]);
    expect(codesOf(output)).toEqual(Array(6).fill("DECANT_URL_OF_MACHINE"));
    expect(output.text("index.html")).toContain("file:///");
  });

  test("a hint publishes nothing", async () => {
    const hints = ['prefetch" as="script', 'preload" as="image', "modulepreload"];
    const links = hints.map((rel) => `<link rel="${rel}" href="../../away/me.svg">`);
    const output = await buildIn(() => ({ "index.html": page(links.join("")) }));
    expect(output.names).toEqual(["index.html"]);
    expect(codesOf(output)).toEqual(Array(3).fill("DECANT_URL_LEAVES_PROJECT"));
  });

  test("an image is published with a warning", async () => {
    const output = await buildIn(() => ({
      "index.html": page('<img src="../../away/me.svg"><link rel="stylesheet" href="a.css">'),
      "a.css": "p { background: url(../../away/me.svg) }",
    }));
    expect(leaksOf(output)).toHaveLength(1);
    expect(codesOf(output)).toEqual(Array(2).fill("DECANT_URL_LEAVES_PROJECT"));
  });
});

test("a file from above the site gets a name that GitHub Pages serves", async () => {
  const files = {
    "site/index.html": page('<a href="../docs/terms.txt"></a>'),
    "docs/terms.txt": "",
  };
  expect((await build(files)).clean().names).toEqual(["index.html", "parent/docs/terms.txt"]);
});
