import partLoader from "./part-loader";

// The same loader under another name, which tells that a CSS Module takes names from the sheet.
export = partLoader;
