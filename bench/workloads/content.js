const WORDS = "amber barrel cellar decant estate flask grape harvest oak press reserve vine".split(
  " ",
);
const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

/** Makes up text and styles. One seed always gives the same ones. */
class Content {
  constructor(seed) {
    this.state = seed;
  }

  /** A whole number from 0 up to `limit`, by the Park-Miller generator. */
  below(limit) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }

  prose(length) {
    let text = "";
    while (text.length < length) text += `${WORDS[this.below(WORDS.length)]} `;
    return text.trim();
  }

  /** About `length` bytes of HTML around one image. */
  figure(url, length) {
    const opening = `<figure class="${this.prose(1)}"><img src="${url}" alt="${this.prose(10)}"><figcaption>`;
    const closing = "</figcaption></figure>\n";
    return opening + this.prose(length - opening.length - closing.length - 3) + closing;
  }

  /** A dozen rules, for the classes `${name}_0` and on. Each has a `z-index`, to count them by. */
  stylesheet(name, imageUrl) {
    const rules = Array.from({ length: 12 }, (_, index) => {
      const declarations = [
        `z-index: ${index}`,
        `color: #${this.below(2 ** 24)
          .toString(16)
          .padStart(6, "0")}`,
        `margin: ${this.below(32)}px ${this.below(32)}px`,
        ["display: flex", "font-weight: 600", "border-radius: 4px", "opacity: 0.9"][this.below(4)],
        ...(imageUrl && index === 0 ? [`background: url(${imageUrl})`] : []),
      ];
      const selector = `.${name}_${index}${["", ":hover", " > a", ""][index % 4]}`;
      return `${selector} {\n${declarations.map((text) => `  ${text};\n`).join("")}}\n`;
    });
    return `${rules.slice(0, -1).join("")}@media (min-width: 600px) {\n${rules.at(-1)}}\n`;
  }
}

/** A PNG that differs from every other, so that no two share a hashed name. */
function image(id) {
  return Buffer.concat([Buffer.from(PIXEL, "base64"), Buffer.from(`image ${id}`)]);
}

const countRules = (css) => css.split("z-index:").length - 1;
const range = (length) => Array.from({ length }, (_, index) => index);

/** One of the `edits` of a workload, for a stylesheet. */
function styleEdit(file) {
  return {
    title: "a stylesheet",
    file,
    change: (css, word) => `${css}a[title="${word}"] { top: 0 }\n`,
  };
}

module.exports = { Content, countRules, image, range, styleEdit };
