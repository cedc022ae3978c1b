/** Workloads of the `decant` command. Each has a `name`, and a `run(folder, options)` that gives Markdown. */
const commands = [require("./build"), require("./check"), require("./first-visit")];

module.exports = Object.fromEntries(commands.map((command) => [command.name, command]));
