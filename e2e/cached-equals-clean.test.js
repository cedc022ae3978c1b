const { AgedProject } = require("./support");
const { RandomSite } = require("./support/random-site");
const { APP_ENTRY, APP_SET_UPS, SET_UPS } = require("./support/set-ups");

const ALL_SET_UPS = { ...SET_UPS, ...APP_SET_UPS };

// To search further: DECANT_SEED=7 DECANT_EDITS=100 npx jest cached-equals-clean.test
const SEED = Number(process.env.DECANT_SEED ?? 1);
const EDITS = Number(process.env.DECANT_EDITS ?? 12);

const withoutStack = (message) => message.replace(/\n +at .*/g, "");

/** A failed build may leave the files of an earlier one, so only its errors count. */
function outcome({ errors, warnings, files }) {
  const texts = Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]);
  return errors.length > 0
    ? { errors: errors.map(withoutStack) }
    : { warnings, files: Object.fromEntries(texts) };
}

test.each([
  ["pages", "production", 0],
  ["pages", "development", 1],
  ["pages with css-loader", "production", 2],
  ["extract-loader", "production", 3],
  ["mirror", "production", 4],
  ["app", "development", 7],
  ["app with css-loader", "production", 7],
])(
  "%s in %s: watch mode and the filesystem cache follow random edits",
  async (setUp, mode, offset) => {
    const site = new RandomSite(SEED + offset, { omitsExtensions: setUp.startsWith("app") });
    const project = new AgedProject({ ...APP_ENTRY, ...site.changes() });
    const config = (folder, cache) => ({
      ...ALL_SET_UPS[setUp](),
      mode,
      cache,
      devtool: (mode === "development" || setUp.startsWith("app")) && "source-map",
      optimization: { minimize: false },
      output: { path: project.path(folder), ...ALL_SET_UPS[setUp]().output },
    });
    const watcher = await project.watch(config("watched", true));
    let watched = watcher.first.clean();
    expect(watched.names).toContainEqual(expect.stringMatching(/\.png$/));
    const edits = [];
    let restored = 0;
    for (;;) {
      const clean = outcome(await project.build(config("clean", false)));
      const cached = await project.build(config("cached", project.cache));
      // The edits are there for a failure to show.
      expect({ edits, watch: outcome(watched) }).toEqual({ edits, watch: clean });
      expect({ edits, cache: outcome(cached) }).toEqual({ edits, cache: clean });
      const { modules, builtModules } = cached.stats.compilation;
      restored += [...modules].filter(
        (module) => module.resource && !builtModules.has(module),
      ).length;
      if (edits.length === EDITS) break;
      edits.push(site.edit());
      if (!edits.at(-1).startsWith("mend")) expect(clean.errors).toBeUndefined();
      watched = await watcher.edit(site.changes());
    }
    expect(restored).toBeGreaterThan(0);
  },
  60_000 + EDITS * 5000,
);
