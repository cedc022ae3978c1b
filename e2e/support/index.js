module.exports = {
  ...require("./aged-project"),
  ...require("./browser"),
  ...require("./cleanup"),
  ...require("./project"),
  ...require("./server"),
  ...require("./site"),
};
