/** The main file of one of Decant's packages: this checkout's, or that of the job's baseline. */
function decantPath({ baseline }, name) {
  return require.resolve(`@decant/${name}`, { paths: [baseline ?? __dirname] });
}

module.exports = { decantPath };
