// One app in every framework of 2014: module loaders, templates fetched at run time, compilers.
const path = require("node:path");
const { unpack } = require("../harness/packages");

/** The apps that work when served, with their page's folder. The others lack files, throw, or need another host. */
const APPS = `
  agilityjs ampersand angular-dart/web angularjs angularjs-perf angularjs_require
  ariatemplates atmajs backbone backbone_marionette backbone_marionette_require
  backbone_require batman canjs canjs_require chaplin-brunch/public closure
  componentjs cujo dijon dojo duel/www emberjs enyo_backbone epitome exoskeleton
  extjs_deftjs flight gwt kendo knockback knockoutjs knockoutjs_require lavaca_require
  maria mithril olives plastronjs polymer puremvc ractive rappidjs react
  react-backbone sammyjs serenadejs somajs somajs_require spine thorax
  thorax_lumbar/public troopjs_require typescript-angular typescript-backbone
  vanillajs vue
`
  .trim()
  .split(/\s+/);

/** Playwright's selectors fail where an app replaces built-in classes, so this searches by hand. */
function findInPage({ text, focusInput }) {
  const elementsIn = (root) =>
    Array.prototype.flatMap.call(root.querySelectorAll("*"), (element) =>
      element.shadowRoot ? [element, ...elementsIn(element.shadowRoot)] : [element],
    );
  const [found] = elementsIn(document).filter(
    (element) =>
      element.offsetWidth > 0 &&
      (focusInput ? element.type === "text" : element.textContent.trim() === text),
  );
  if (focusInput) found?.focus();
  return found !== undefined;
}

async function addTodo(page) {
  await page.waitForFunction(findInPage, { focusInput: true });
  await page.keyboard.type("Decant the wine");
  // Vue's app leaves the text in the field if Enter comes in the same tick as the last letter.
  await page.waitForTimeout(100);
  await page.keyboard.press("Enter");
  await page.waitForFunction(findInPage, { text: "Decant the wine" });
}

const todomvc = APPS.map((app) => ({
  name: `todomvc/${app.split("/")[0]}`,
  folder: async () => path.join(await unpack("todomvc@0.1.1"), "examples", app.split("/")[0]),
  page: path.posix.join(".", ...app.split("/").slice(1), "index.html"),
  use: addTodo,
}));

module.exports = { addTodo, todomvc };
