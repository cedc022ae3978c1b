const fs = require("node:fs");
const path = require("node:path");
const tar = require("tar");
const { serve } = require("../support");

const ROOT = path.resolve(__dirname, "../..");

const manifestIn = (folder) =>
  JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));

/** The installed copies of third-party packages, as `{ name: { version: folder } }`. */
function installedPackages() {
  const { packages } = require("../../package-lock.json");
  const installed = new Map();
  for (const [place, { name, version, link }] of Object.entries(packages)) {
    const folder = path.join(ROOT, place);
    if (link || !place.includes("node_modules/") || !fs.existsSync(folder)) continue;
    const key = name ?? place.split("node_modules/").pop();
    installed.set(key, { ...installed.get(key), [version]: folder });
  }
  return installed;
}

function describePackage(name, folders, origin) {
  const versions = Object.entries(folders).map(([version, folder]) => {
    const dist = { tarball: `${origin}/${name}/-/${version}.tgz` };
    return [version, { ...manifestIn(folder), dist }];
  });
  return { name, "dist-tags": {}, versions: Object.fromEntries(versions) };
}

/** Documents and source maps are much of what an install writes, and nothing here reads them. */
const isNeeded = (file) => !/\.(?:md|[cm]?[jt]s\.map)$/.test(file);

const tarballs = new Map();

function tarballOf(folder) {
  if (!tarballs.has(folder)) {
    const names = fs.readdirSync(folder).filter((name) => name !== "node_modules");
    const chunks = [];
    const options = {
      cwd: folder,
      prefix: "package",
      gzip: { level: 0 },
      sync: true,
      filter: isNeeded,
    };
    tar.create(options, names).on("data", (chunk) => chunks.push(chunk));
    tarballs.set(folder, Buffer.concat(chunks));
  }
  return tarballs.get(folder);
}

/**
 * Serves the checkout's node_modules as a registry until the test ends, and gives its URL.
 * Like the public one, it has no Decant. The packages in `moreFolders` are served too.
 */
async function serveRegistry(moreFolders = []) {
  const installed = installedPackages();
  for (const folder of moreFolders) {
    const { name, version } = manifestIn(folder);
    installed.set(name, { ...installed.get(name), [version]: folder });
  }
  const intercept = (request, response) => {
    // Packing blocks this server, which would then time out a kept connection as a client reuses it.
    response.setHeader("connection", "close");
    const [name, file] = decodeURIComponent(request.url.slice(1)).split("/-/");
    const folders = installed.get(name);
    if (!folders) return response.writeHead(404).end("{}");
    if (file) return response.end(tarballOf(folders[path.basename(file, ".tgz")]));
    response.writeHead(200, { "content-type": "application/json" });
    const origin = `http://${request.headers.host}`;
    return response.end(JSON.stringify(describePackage(name, folders, origin)));
  };
  return (await serve(ROOT, { intercept })).url;
}

module.exports = { ROOT, serveRegistry };
