// Prints the closing line of a CI run from jest's report, and exits with the run's status.
const fs = require("node:fs");

const [reportFile, testStatus, failedChecks] = process.argv.slice(2);
const report = JSON.parse(fs.readFileSync(reportFile, "utf8") || "{}");
const failedTests = (report.numFailedTests ?? 0) + (report.numRuntimeErrorTestSuites ?? 0);
// jest can fail with no report, when the install or the build does.
const failed = Math.max(failedTests, testStatus === "0" ? 0 : 1) + Number(failedChecks);

console.log(`${report.numPassedTests ?? 0} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
