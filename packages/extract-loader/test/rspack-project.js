const { Project } = require("../../../e2e/support");

/** A project that Rspack builds. */
class RspackProject extends Project {
  compiler(config) {
    return require("@rspack/core").rspack(this.config(config));
  }
}

module.exports = { RspackProject };
