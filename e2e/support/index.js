module.exports = {
  ...require("./aged-project"),
  ...require("./browser"),
  ...require("./cleanup"),
  ...require("./photos"),
  ...require("./project"),
  ...require("./server"),
  ...require("./site"),
};
