const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const { onCleanup } = require("./cleanup");
const { ScriptedWatchFileSystem } = require("./watch-file-system");

const NODE_MODULES = path.resolve(__dirname, "../../node_modules");

/** Every file under `folder`, as `{ "sub/name.ext": Buffer }`. */
function readTree(folder) {
  if (!fs.existsSync(folder)) return {};
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(
    names
      .filter((name) => fs.statSync(path.join(folder, name)).isFile())
      .map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(folder, name))]),
  );
}

/** What one build wrote and said. */
class Output {
  constructor(stats, folder) {
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    this.stats = stats;
    this.folder = folder;
    this.errors = errors.map((error) => error.message);
    this.warnings = warnings.map((warning) => warning.message);
    this.files = readTree(folder);
    this.names = Object.keys(this.files);
  }

  /** The name of the one file that a name or a RegExp picks. */
  name(pattern) {
    const found = this.names.filter((name) =>
      typeof pattern === "string" ? name === pattern : pattern.test(name),
    );
    if (found.length !== 1) {
      throw new Error(`${found.length} files match ${pattern} among ${this.names.join(", ")}`);
    }
    return found[0];
  }

  text(pattern) {
    return this.files[this.name(pattern)].toString();
  }

  /** Throws unless the build had nothing to complain of. */
  clean() {
    const problems = [...this.errors, ...this.warnings];
    if (problems.length > 0) throw new Error(problems.join("\n\n"));
    return this;
  }
}

/** Source files in a temporary folder, which goes when the test file ends. */
class Project {
  constructor(files = {}, prefix = "decant-") {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), prefix)));
    onCleanup(() => fs.rmSync(this.root, { recursive: true, force: true }), "file");
    this.write(files);
  }

  path(...names) {
    return path.join(this.root, ...names);
  }

  /** Writes `{ name: content }`; a content of `null` removes the file. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      if (content === null) {
        fs.rmSync(this.path(name));
      } else {
        fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
        fs.writeFileSync(this.path(name), content);
      }
    }
  }

  /** `config` over the defaults of a test build: development mode, no source maps, into dist/. */
  config(config) {
    return {
      mode: "development",
      devtool: false,
      context: this.root,
      performance: false,
      ...config,
      output: { path: this.path("dist"), ...config.output },
      resolve: { modules: ["node_modules", NODE_MODULES], ...config.resolve },
      resolveLoader: { modules: [NODE_MODULES], ...config.resolveLoader },
    };
  }

  compiler(config) {
    return require("webpack")(this.config(config));
  }

  /** One build into an emptied output folder. */
  async build(config) {
    const compiler = this.compiler(config);
    fs.rmSync(compiler.outputPath, { recursive: true, force: true });
    const stats = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    return new Output(stats, compiler.outputPath);
  }

  /**
   * Starts watch mode. `first` is the first build, and `edit(files)` writes and gives the rebuild.
   * The watcher is told of the edit the way a file system would tell it, so no test waits on timers:
   * a file that the build did not ask to watch starts no rebuild, and the output stays stale.
   */
  async watch(config) {
    const compiler = this.compiler({ ...config, output: { clean: true, ...config.output } });
    const fileSystem = new ScriptedWatchFileSystem(compiler.inputFileSystem);
    compiler.watchFileSystem = fileSystem;
    let settle;
    const next = () =>
      new Promise((resolve, reject) => {
        settle = (error, stats) =>
          error ? reject(error) : setImmediate(resolve, new Output(stats, compiler.outputPath));
      });
    const first = next();
    const watching = compiler.watch({}, (error, stats) => settle(error, stats));
    onCleanup(() => promisify(watching.close.bind(watching))());
    let latest = await first;
    return {
      first: latest,
      edit: async (files) => {
        this.write(files);
        const rebuilt = next();
        if (fileSystem.notify(Object.keys(files).map((name) => this.path(name)))) {
          latest = await rebuilt;
        }
        return latest;
      },
    };
  }
}

module.exports = { NODE_MODULES, Output, Project, readTree };
