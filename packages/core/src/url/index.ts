export import escapeUrl = require("./escape-url");
export { publicPathFrom, unsafeInCss, urlOfOutput, wayToRoot } from "./output-url";
export { PublicPathMarker } from "./public-path-marker";
export { looksLikeTemplate } from "./template-url";
export {
  type LocalUrl,
  parseLocalUrl,
  relativeRequest,
  requestForFile,
  requestForUrl,
  splitQuery,
} from "./url-request";
export { folderOfUrl } from "./url-folder";
export { answerOfStaticHost } from "./static-host";
