const path = require("node:path");
const { computedStyle, NODE_MODULES, openPage, readTree, serve } = require("../../../e2e/support");
const { CliProject } = require("./run-decant");

jest.setTimeout(180_000);

test.each(["vanilla-ts", "react-ts", "preact-ts"])(
  "create-vite's %s builds and runs",
  async (name) => {
    const files = readTree(path.join(NODE_MODULES, "create-vite", `template-${name}`));
    const project = new CliProject({ ...files, ".gitignore": files._gitignore }).linkPackages();
    await project.built();
    expect(
      Object.keys(project.texts("dist")).filter((file) => /\.tsx?$|config/.test(file)),
    ).toEqual([]);

    const page = await openPage((await serve(project.path("dist"))).url);
    await page.click("button");
    await page.waitForFunction(() => /is 1/.test(document.querySelector("button").textContent));
    await page.$$eval("img", (images) => Promise.all(images.map((image) => image.decode())));
    expect(await computedStyle(page, "body", "margin-top")).toBe("0px");
    expect([page.failures, page.scriptErrors]).toEqual([[], []]);
  },
);
