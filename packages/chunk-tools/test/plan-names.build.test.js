const { ChunkPlanPlugin } = require("@decant/chunk-tools");
const { build, labelsIn, logs, pageFor } = require("./support");

const files = {
  "app.js": logs("app", "jquery", "backbone"),
  "alone.js": logs("alone"),
  "routes.js": 'import "jquery"; import(/* webpackChunkName: "vendor" */ "./alone.js");',
  "node_modules/jquery/index.js": logs("jquery"),
  "node_modules/backbone/index.js": logs("backbone"),
};
const vendorRule = { name: "vendor", path: "node_modules" };
const plan = (...chunks) => [new ChunkPlanPlugin({ chunks })];

test.each(["development", "production"])(
  "a rule named like an entry fills it, in %s",
  async (mode) => {
    const entry = { app: "./app.js", vendor: "jquery", alone: "./alone.js" };
    const output = (await build(files, { mode, entry, plugins: plan(vendorRule) })).clean();
    expect(output.names).toEqual(["alone.js", "app.js", "vendor.js"]);
    expect(labelsIn(output, "vendor.js")).toEqual(["backbone", "jquery"]);
    expect(await pageFor(output).load("vendor.js", "app.js")).toEqual([
      "jquery",
      "backbone",
      "app",
    ]);
    expect(await pageFor(output).load("alone.js")).toEqual(["alone"]);
  },
);

test("an entry whose modules an earlier rule takes does not wait for the filled entry", async () => {
  const plugins = plan({ ...vendorRule, name: "own", entries: "app" }, vendorRule);
  const output = await build(files, { entry: { app: "./app.js", vendor: "jquery" }, plugins });
  expect(await pageFor(output.clean()).load("own.js", "app.js")).toHaveLength(3);
});

test.each([
  ["an entry", { app: "./app.js", vendor: { import: "./alone.js", dependOn: "app" } }],
  ["another chunk", { app: "./routes.js" }],
])("a rule named like %s that loads too late is an error", async (kind, entry) => {
  const { errors } = await build(files, { entry, plugins: plan(vendorRule) });
  expect(errors).toEqual([
    expect.stringMatching(`DECANT_CHUNK_NAME_TAKEN.*"vendor" has the name of ${kind}.*\n  app`),
  ]);
});
