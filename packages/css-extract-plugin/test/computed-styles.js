const { openPage } = require("../../../e2e/support");

/** In the browser: one line for each computed value of each element and its two pseudo-elements. */
function stylesUnder(css) {
  document.querySelector("style").textContent = css;
  return [...document.querySelectorAll("body, body *")].flatMap((element, index) =>
    [null, "::before", "::after"].flatMap((pseudo) => {
      const style = getComputedStyle(element, pseudo);
      // A minifier may respell a colour inside a custom property. Its uses are compared.
      const names = [...style].filter((name) => !name.startsWith("--"));
      return names.map((name) => `${index} ${pseudo} ${name}: ${style.getPropertyValue(name)}`);
    }),
  );
}

/** For each pair of sheets, the computed values of `html` that the second changes. */
async function differences(html, pairs, widths = [1280]) {
  const page = await openPage("about:blank");
  const still = "*, ::before, ::after { transition: none !important; animation: none !important }";
  await page.setContent(`<!doctype html><style></style><style>${still}</style>${html}`);
  await page.evaluate(`self.stylesUnder = ${stylesUnder}`);
  const found = [];
  for (const width of widths) {
    await page.setViewportSize({ width, height: 800 });
    const compare = (all) =>
      all.flatMap(([a, b]) => {
        const [before, after] = [self.stylesUnder(a), self.stylesUnder(b)];
        const changed = before.filter((line, index) => line !== after[index]).slice(0, 5);
        return changed.length > 0 ? [{ changed, a: a.slice(0, 400), b: b.slice(0, 400) }] : [];
      });
    found.push(...(await page.evaluate(compare, pairs)));
  }
  return found;
}

module.exports = { differences };
