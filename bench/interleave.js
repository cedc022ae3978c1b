/** Lets a watcher set itself up, and collect garbage, before the next edit. */
const PAUSE = 1000;

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of the rounds' ratios, which a machine that changes its speed does not skew. */
function medianRatio(ours, theirs, figure) {
  return median(ours.samples.map((sample, run) => sample[figure] / theirs.samples[run][figure]));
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
      process.stderr.write(`${figures.time.toFixed()} ms\n`);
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
  return entrants.map(({ site: { contender, baseline, size }, samples, failure }) => {
    if (failure) return { contender, baseline, size, failure };
    const medians = Object.keys(samples[0]).map((name) => [
      name,
      median(samples.map((each) => each[name])),
    ]);
    return { contender, baseline, size, samples, ...Object.fromEntries(medians) };
  });
}

module.exports = { interleave, PAUSE, median, medianRatio };
