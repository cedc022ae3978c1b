const { parse } = require("parse5");

const collapse = (text) => text.replace(/[\t\n\r ]+/g, " ");

function attributesOf({ attrs = [] }) {
  const shown = attrs.filter(({ name, value }) => name !== "type" || !value.startsWith("text/"));
  const isList = ({ name }) => ["class", "style", "content"].includes(name);
  const tidy = (value) => value.split(/[\s;,:]+/).filter(Boolean);
  return shown.map((one) => ` ${one.name}="${isList(one) ? tidy(one.value) : one.value.trim()}"`);
}

function print(node, isPreformatted) {
  if (node.nodeName === "#comment") return "";
  if (node.nodeName === "#text")
    return isPreformatted ? JSON.stringify(node.value).replaceAll(" ", "·") : node.value;
  const isCode = ["script", "style"].includes(node.nodeName);
  const children = (!isCode && (node.content ?? node).childNodes) || [];
  const keepsSpace = isPreformatted || ["pre", "textarea"].includes(node.nodeName);
  const inside = children.map((child) => print(child, keepsSpace)).join("");
  return `<${node.nodeName}${attributesOf(node).join("")}>${inside}</>`;
}

/** What a visitor gets of some HTML: its elements, and its words with the spaces between them. */
const asRendered = (html) => collapse(print(parse(html), false));

module.exports = { asRendered };
