const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { Builder } = require("./builder");
const { interleave, PAUSE } = require("./interleave");

async function build(site, measure, profile) {
  site.removeOutput();
  const builder = new Builder(site, measure, profile);
  const figures = await builder.nextBuild().finally(() => builder.ended);
  return { ...figures, ...site.check() };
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
async function measureWatch(sites, runs, edit, profile) {
  const builders = new Map();
  const prepare = (site) => {
    site.removeOutput();
    builders.set(site, new Builder(site, "watch", profile));
    return builders.get(site).nextBuild();
  };
  const sample = async (site, run) => {
    await sleep(PAUSE);
    const rebuilt = builders.get(site).nextBuild();
    site.edit(edit, `edited-${run}`);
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
      ? await measureWatch([site], runs, site.workload.edits[0], name)
      : [await build(site, measure, name)];
  if (failure) throw new Error(failure);
  console.log(`${site.label}: ${(time / 1000).toFixed(2)} s, profile in ${path.resolve(name)}`);
}

module.exports = { measureCold, measureScaling, measureWarm, measureWatch, writeProfile };
