const { explainMissingFile } = require("@decant/core");
const { Project } = require("../../../e2e/support");

let explain;

beforeAll(async () => {
  const project = new Project({ "index.js": "", "Img/Logo.png": "", "cafe\u0301.png": "" });
  const { stats } = await project.build({ entry: "./index.js" });
  explain = async (url, cause) => {
    const missing = { url, folder: project.root, cause };
    return (await explainMissingFile(stats.compilation, missing, { file: "a.css" })).message;
  };
});

test.each([
  ["Img/logo.PNG?v=1", "Img/Logo.png"],
  ["/Img/logo.png", "Img/Logo.png"],
  ["img/Logo.png", "Img/Logo.png"],
  ["caf%C3%A9.png", "cafe\u0301.png"],
])("%s is pointed to %s", async (url, existing) => {
  expect(await explain(url)).toContain(
    `DECANT_FILE_CASE: a.css: Can't resolve '${url}', but ${existing} exists.`,
  );
});

test.each(["gone.png", "gone/a.png", "index.js/a.png", "a%00.png"])(
  "%s is not found",
  async (url) => {
    expect(await explain(url)).toContain(`DECANT_FILE_NOT_FOUND: a.css: Can't resolve '${url}'.`);
  },
);

test("a cause that says more than that is kept", async () => {
  expect(await explain("gone.png", new Error("not exported"))).toContain(": not exported");
});
