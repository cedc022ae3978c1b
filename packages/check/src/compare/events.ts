import type { PageError } from "../in-page/watch-events";
import type { Visit } from "../visit";
import { changeOfText, type Difference } from "./difference";

/** A file that is missing or broken on both sides may have another folder and a hash in the output. */
const identityOf = (url: string): string =>
  url
    .replace(/[?#].*/s, "")
    .replace(/^.*\/(?=.)/s, "")
    .replace(/\.[\da-f]{8,}(?=\.)/, "");

function failedRequests(source: Visit, output: Visit): Difference[] {
  const known = new Set(source.failed.map(identityOf));
  // An earlier visit, with another port, may send a last request as it is left.
  const urls = output.failed.filter((url) => !/^(?:http:\/\/127\.0\.0\.1:|blob:|data:)/.test(url));
  return [...new Set(urls.map((url) => url.replace(/[?#].*/s, "")))]
    .filter((url) => !known.has(identityOf(url)))
    .map((url) => {
      const exists = url.startsWith("/") && output.site.answerTo(url);
      const message = exists
        ? `${url} arrives, but the browser cannot use it`
        : `the request for ${url} fails`;
      return { key: `request ${url}`, kind: "request", message, url };
    });
}

/** A file that only a link leads to is never asked for, so its loss would go unseen. */
function deadLinks(source: Visit, output: Visit): Difference[] {
  const leadsToFile = ({ site }: Visit, link?: string): boolean | undefined =>
    link?.startsWith("/") ? Boolean(site.answerTo(link.replace(/[?#].*/s, ""))) : undefined;
  const live = new Set(
    source.elements.filter(({ link }) => leadsToFile(source, link)).map(({ path }) => path),
  );
  return output.elements
    .filter(({ path, link }) => live.has(path) && leadsToFile(output, link) === false)
    .map(({ path, link: url, box }) => {
      const message = `its link to ${url} leads to no file`;
      return { key: `link ${path}`, kind: "request", message, url, path, box };
    });
}

/**
 * Minifying changes an error's words, as "total is not a function" becomes "t is not a function".
 * So one that the output no longer has accounts for a new one of the same type.
 */
function newErrors(source: Visit, output: Visit): Difference[] {
  const textOf = ({ name, message }: PageError): string => `${name}: ${message}`;
  const [before, after] = [source, output].map(
    ({ errors }) => new Map(errors.map((error) => [textOf(error), error])),
  ) as [Map<string, PageError>, Map<string, PageError>];
  const gone = [...before].filter(([text]) => !after.has(text)).map(([, { name }]) => name);
  const differences: Difference[] = [];
  for (const [text, { name, url }] of after) {
    if (before.has(text)) continue;
    const key = `error ${text.replace(/\d+/g, "")}`;
    if (gone.includes(name)) gone.splice(gone.indexOf(name), 1);
    else differences.push({ key, kind: "error", message: `a script throws ${text}`, url });
  }
  return differences;
}

function pageTexts(source: Visit, output: Visit): Difference[] {
  const textsOf = ({ title, dialogs }: Visit): Record<string, string> => ({
    title,
    dialog: dialogs.join("\n"),
  });
  const after = textsOf(output);
  return Object.entries(textsOf(source))
    .filter(([key, text]) => text !== after[key])
    .map(([key, text]) => ({
      key,
      kind: "text",
      message: `the ${key} ${changeOfText(text, after[key]!)}`,
    }));
}

export const compareEvents = (source: Visit, output: Visit): Difference[] =>
  [failedRequests, deadLinks, newErrors, pageTexts].flatMap((compare) => compare(source, output));
