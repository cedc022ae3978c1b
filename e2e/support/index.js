module.exports = {
  ...require("./browser"),
  ...require("./cleanup"),
  ...require("./project"),
  ...require("./server"),
};
