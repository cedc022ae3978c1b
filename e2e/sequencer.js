const Sequencer = require("@jest/test-sequencer").default;

/**
 * jest starts the slowest files first, so that no worker is left with one at the end. A fresh clone
 * has no timings, and jest then goes by file size, which puts these short and slow files last.
 */
const SLOW = /[\\/](?:installs-|real-sites|cached-equals-clean|start|damages|steadiness)/;

module.exports = class SlowFirstSequencer extends Sequencer {
  sort(tests) {
    const isSlow = (test) => Number(SLOW.test(test.path));
    return super.sort(tests).sort((a, b) => isSlow(b) - isSlow(a));
  }
};
