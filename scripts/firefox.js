const { findOnPath, installFromDebian } = require("./programs");

/** Firefox from FIREFOX_PATH or the PATH. */
const findFirefox = () => process.env.FIREFOX_PATH ?? findOnPath(["firefox-esr", "firefox"]);

function ensureFirefox() {
  if (!findFirefox()) installFromDebian("firefox-esr");
  if (!findFirefox()) throw new Error("Could not install Firefox. Set FIREFOX_PATH to one.");
}

module.exports = { ensureFirefox, findFirefox };
