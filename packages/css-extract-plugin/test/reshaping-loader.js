/** Changes the shape of css-loader's output and not its meaning, so that it has to be run. */
module.exports = (code) => `${code}void 0;\n`;
