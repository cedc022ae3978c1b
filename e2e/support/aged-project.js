const fs = require("node:fs");
const { Project } = require("./project");

let seconds = 1e9;

/**
 * A project whose files seem to have been written long ago, each edit later than the last.
 * webpack does not trust the time of a file as young as the build, and would not use its cache.
 */
class AgedProject extends Project {
  /** The `cache` setting for a filesystem cache of the project's own. */
  get cache() {
    return { type: "filesystem", cacheDirectory: this.path(".cache") };
  }

  write(files) {
    super.write(files);
    seconds += 10;
    for (const [name, content] of Object.entries(files)) {
      if (content !== null) fs.utimesSync(this.path(name), seconds, seconds);
    }
  }
}

module.exports = { AgedProject };
