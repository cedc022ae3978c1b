// Builds the site of docs/guide.md with the command, and with the config at the guide's end.
const { CliProject } = require("../packages/cli/test/run-decant");
const { computedStyle, openPage, readTree, serve } = require("./support");
const { filesIn, projectOf } = require("./support/manual");

const ROBOTS = "User-agent: *\n\n# As it is\n";
const { "webpack.config.js": config, ...site } = {
  ...filesIn("docs/guide.md"),
  "src/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  "src/blog/2025/harbour.jpg": "photo",
  "public/robots.txt": ROBOTS,
  "public/menu.pdf": "%PDF",
};

describe.each([
  ["decant build", site, [require.resolve("../packages/cli/bin/decant.js"), "build"]],
  ["webpack", { ...site, "webpack.config.js": config }, [require.resolve("webpack/bin/webpack")]],
])("after %s", (_, files, command) => {
  let folder;
  let output;
  beforeAll(async () => {
    const project = projectOf(files, CliProject);
    const { status, stdout, stderr } = await project.node(...command);
    if (status !== 0 || /warning/i.test(stdout + stderr)) throw new Error(stdout + stderr);
    folder = project.path("dist");
    output = readTree(folder);
  }, 120_000);
  const open = async (name) => openPage((await serve(folder)).url + name);

  test("a page is minified, and its image has a readable, hashed name", () => {
    expect(String(output["about.html"])).toMatch(/<\/title> <img src="logo\.[\da-f]{8}\.svg"/);
  });

  test("the layout is around the post, its URLs work from there, and it is no page", async () => {
    const page = await open("blog/2025/post.html");
    expect(await page.getAttribute("header a", "href")).toBe("../../about.html");
    expect(await page.$eval("header img", (image) => image.naturalWidth)).toBe(7);
    expect(await page.title()).toBe("A post");
    expect(await page.getAttribute("main img", "src")).toMatch(/harbour\.\w+\.jpg$/);
    expect(Object.keys(output)).not.toContain("parts/layout.html");
  });

  test("the form has the variable's value", () => {
    expect(String(output["order.html"])).toContain('action="/api/orders"');
  });

  test("Sass and TypeScript are compiled, and not published", async () => {
    const page = await open("");
    expect(await page.textContent("h1")).toBe("Hello");
    expect(await computedStyle(page, "h1", "color")).toBe("rgb(114, 47, 55)");
    expect(Object.keys(output).filter((name) => /\.(?:scss|ts)$/.test(name))).toEqual([]);
  });

  test("Tailwind writes the classes that the pages use", async () => {
    const page = await open("sale.html");
    expect(await computedStyle(page, "p", "text-decoration-line")).toBe("underline");
  });

  test("the public folder's files are at the root, as they are", async () => {
    expect(String(output["robots.txt"])).toBe(ROBOTS);
    const page = await open("contact.html");
    const linked = await page.$eval("a", async ({ href }) => (await fetch(href)).text());
    expect(linked).toBe("%PDF");
  });
});
