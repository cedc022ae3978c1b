const root = require("../package.json");
const { FOLDERS } = require("./installs/consumer");

const manifests = FOLDERS.map((folder) => require(`../packages/${folder}/package.json`));

test("the root package has the dependencies of all the packages, and no others", () => {
  // The command finds the other packages beside it, and webpack is the root's peer.
  const isInRoot = ([name]) => name === "@decant/core" || !/^(?:@decant\/|webpack$)/.test(name);
  const needed = manifests
    .flatMap(({ dependencies }) => Object.entries(dependencies))
    .filter(isInRoot);
  const ranges = needed.map(([name, range]) => `${name}@${name === "@decant/core" ? "*" : range}`);
  const stated = Object.entries(root.dependencies).map(([name, range]) => `${name}@${range}`);
  expect(stated.sort()).toEqual([...new Set(ranges)].sort());
  for (const manifest of manifests.filter(({ name }) => !/cli|check/.test(name)))
    expect(manifest.peerDependencies.webpack).toBe(root.peerDependencies.webpack);
});
