const { Project } = require("../../../e2e/support");
const { ALL_TOURS, generateApps, SPLIT_SETTINGS } = require("./order-apps");
const { exactConfig, styleLoaderConfig, tourGuide } = require("./order-tours");

// For a longer run: APPS=30 SEED=7 npx jest order-tours
const IS_LONG = Boolean(process.env.APPS);
const APPS = generateApps(Number(process.env.SEED ?? 1), Number(process.env.APPS ?? 2));
const TOURS = ALL_TOURS.filter((_, index) => IS_LONG || index % 7 === 0);

const sheetsOf = ({ files }) => Object.entries(files).filter(([name]) => name.endsWith(".css"));
const bytesOf = (output) => sheetsOf(output).reduce((sum, [, bytes]) => sum + bytes.length, 0);

test.each(APPS.map((files, index) => [index, files]))(
  "generated app %i has style-loader's colours after each step of a tour",
  async (index, files) => {
    const project = new Project(files);
    const tour = await tourGuide(project);
    (await project.build(styleLoaderConfig(project))).clean();
    const expected = await tour("oracle", TOURS);
    const behind = index % 2 ? ["css-loader"] : [];
    for (const optimization of Object.values(SPLIT_SETTINGS)) {
      const byChunk = await project.build(
        exactConfig({ behind, optimization, options: { order: "chunk" } }),
      );
      const exact = (await project.build(exactConfig({ behind, optimization }))).clean();
      expect(await tour("dist", TOURS)).toEqual(expected);
      expect(bytesOf(exact)).toBeLessThanOrEqual(bytesOf(byChunk));
      const scriptsOf = ({ names }) => names.filter((name) => name.endsWith(".js"));
      expect(scriptsOf(exact)).toHaveLength(scriptsOf(byChunk).length);
    }
  },
  IS_LONG ? 600_000 : undefined,
);
