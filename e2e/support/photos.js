const fs = require("node:fs");
const path = require("node:path");
const { NODE_MODULES } = require("./project");

const FOLDER = path.join(NODE_MODULES, "startbootstrap-creative/dist/assets/img");

/** One of six real photos, of 650 × 350 pixels. */
const photo = (index) =>
  fs.readFileSync(path.join(FOLDER, `portfolio/thumbnails/${(index % 6) + 1}.jpg`));

/** A real photo of 1900 × 1267 pixels. */
const widePhoto = () => fs.readFileSync(path.join(FOLDER, "bg-masthead.jpg"));

/** The peak signal-to-noise ratio of two pictures of one size, in decibels. */
async function decibelsOf(...pictures) {
  const [a, b] = await Promise.all(
    pictures.map((one) => require("sharp")(one).removeAlpha().raw().toBuffer()),
  );
  let error = 0;
  for (let at = 0; at < a.length; at++) error += (a[at] - b[at]) ** 2;
  return 10 * Math.log10((255 ** 2 * a.length) / error);
}

module.exports = { decibelsOf, photo, widePhoto };
