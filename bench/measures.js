const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { Builder } = require("./builder");

/** Lets a watcher set itself up, and collect garbage, before the next edit. */
const PAUSE = 1000;

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Gives each site's medians, or its failure. The sites take turns, and each round starts with the
 * next one, so that a machine that warms up or gets busy treats all alike. `prepare` is not counted.
 */
async function interleave(title, sites, runs, { prepare, sample }) {
  const entrants = sites.map((site) => ({ site, samples: [] }));
  const attempt = async (entrant, step, action) => {
    if (entrant.failure) return undefined;
    process.stderr.write(`${entrant.site.label}, ${title}, ${step}: `);
    try {
      const figures = await action();
      process.stderr.write(`${(figures.time / 1000).toFixed(2)} s\n`);
      return figures;
    } catch (error) {
      entrant.failure = error.message;
      process.stderr.write(`failed\n${error.message}\n`);
      return undefined;
    }
  };

  for (const entrant of prepare ? entrants : []) {
    await attempt(entrant, "first build", () => prepare(entrant.site));
  }
  for (let run = 0; run < runs; run++) {
    for (let turn = 0; turn < entrants.length; turn++) {
      const entrant = entrants[(run + turn) % entrants.length];
      const step = `run ${run + 1} of ${runs}`;
      entrant.samples.push(await attempt(entrant, step, () => sample(entrant.site, run)));
    }
  }
  return entrants.map(({ site: { contender, size }, samples, failure }) => {
    if (failure) return { contender, size, failure };
    const medians = Object.keys(samples[0]).map((name) => [
      name,
      median(samples.map((each) => each[name])),
    ]);
    return { contender, size, ...Object.fromEntries(medians) };
  });
}

async function build(site, measure, profile) {
  site.removeOutput();
  const builder = new Builder(site, measure, profile);
  const figures = await builder.nextBuild().finally(() => builder.ended);
  site.check();
  return figures;
}

function measureCold(sites, runs) {
  return interleave("cold", sites, runs, { sample: (site) => build(site, "cold") });
}

function measureScaling(sites, runs) {
  return interleave("scaling", sites, runs, { sample: (site) => build(site, "cold") });
}

function measureWarm(sites, runs) {
  const cached = (site) => build(site, "warm");
  return interleave("warm", sites, runs, { prepare: cached, sample: cached });
}

/** Each contender keeps one watcher for all its runs, as in a working day. */
async function measureWatch(sites, runs, profile) {
  const builders = new Map();
  const prepare = (site) => {
    site.removeOutput();
    builders.set(site, new Builder(site, "watch", profile));
    return builders.get(site).nextBuild();
  };
  const sample = async (site, run) => {
    await sleep(PAUSE);
    const rebuilt = builders.get(site).nextBuild();
    site.edit(`edited-${run}`);
    const figures = await rebuilt;
    site.check(`edited-${run}`);
    return figures;
  };
  const outcomes = await interleave("watch", sites, runs, { prepare, sample });
  for (const [site, builder] of builders) {
    await builder.stop();
    site.undoEdits();
  }
  return outcomes;
}

async function writeProfile(site, measure, runs) {
  const name = `${site.workload.name}-${site.contender}-${measure}.cpuprofile`;
  if (measure === "warm") await build(site, measure);
  const [{ time, failure }] =
    measure === "watch"
      ? await measureWatch([site], runs, name)
      : [await build(site, measure, name)];
  if (failure) throw new Error(failure);
  console.log(`${site.label}: ${(time / 1000).toFixed(2)} s, profile in ${path.resolve(name)}`);
}

module.exports = { measureCold, measureScaling, measureWarm, measureWatch, writeProfile };
