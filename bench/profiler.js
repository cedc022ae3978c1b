const fs = require("node:fs");
const { Session } = require("node:inspector");

/** Starts a CPU profile of this process. The function that it returns writes the profile to `file`. */
function startProfile(file) {
  // A session on the same thread answers before `post` returns.
  const session = new Session();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.start");
  return () => {
    session.post("Profiler.stop", (error, result) => {
      if (error) throw error;
      fs.writeFileSync(file, JSON.stringify(result.profile));
    });
    session.disconnect();
  };
}

module.exports = { startProfile };
