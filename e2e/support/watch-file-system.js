const path = require("node:path");

/** Stands in for the operating system's watcher, and reports only what the build asked to watch. */
class ScriptedWatchFileSystem {
  constructor(inputFileSystem) {
    this.inputFileSystem = inputFileSystem;
  }

  watch(files, folders, missing, startTime, options, callback) {
    // A missing path also counts as changed when it appears as the folder of a new file.
    this.watched = { files: new Set(files), trees: [...folders, ...missing], callback };
    const getInfo = () => ({ fileTimeInfoEntries: new Map(), contextTimeInfoEntries: new Map() });
    return { close() {}, pause() {}, getInfo };
  }

  /** Starts a rebuild if any of the `edited` paths is watched, and says whether it did. */
  notify(edited) {
    const { files, trees, callback } = this.watched;
    const holds = (tree, file) => file === tree || file.startsWith(tree + path.sep);
    const changed = [
      ...edited.filter((file) => files.has(file)),
      ...trees.filter((tree) => edited.some((file) => holds(tree, file))),
    ];
    if (changed.length === 0) return false;
    this.inputFileSystem.purge();
    callback(null, new Map(), new Map(), new Set(changed), new Set());
    return true;
  }
}

module.exports = { ScriptedWatchFileSystem };
