const { Footprint } = require("../src/plugin/order/conflicts/footprint");

/** What the analysis needs of a module, from a text or from an object with `text`. */
function sheetOf(text) {
  return { resource: "/a.css", conditions: [], ...(text.text ? text : { text }) };
}

/** Whether `order: "exact"` keeps two sheets in their import order. */
function mayConflict(a, b) {
  return Footprint.of(sheetOf(a)).conflictsWith(Footprint.of(sheetOf(b)));
}

module.exports = { mayConflict, sheetOf };
