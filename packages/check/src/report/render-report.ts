import { shownSize } from "@decant/core";
import type { CheckResult, Cost, Exhibit, Finding, PageResult, Sides } from "../result";
import { STYLES } from "./styles";

/** Markup that this file wrote. Any other value is the site's, and stays text. */
class Markup {
  constructor(readonly text: string) {}
}

function markupOf(value: unknown): string {
  if (value instanceof Markup) return value.text;
  if (Array.isArray(value)) return value.map(markupOf).join("");
  return String(value || "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const markup = (strings: TemplateStringsArray, ...values: unknown[]): Markup =>
  new Markup(String.raw(strings, ...values.map(markupOf)));

const percent = (fraction: number): string => `${(fraction * 100).toFixed(2)}%`;

function exhibit({ device, marks, ...sides }: Exhibit): Markup {
  const boxes = marks.map(
    ({ x, y, width, height }) =>
      markup`<i style="left:${percent(x)};top:${percent(y)};width:${percent(width)};height:${percent(height)}"></i>`,
  );
  const figures = (["source", "output"] as const).map(
    (side) =>
      markup`<figure><figcaption>The ${side}, on a ${device}</figcaption><div><img src="${sides[side]}" alt="">${boxes}</div></figure>`,
  );
  return markup`<div class="pair ${device}">${figures}</div>`;
}

const finding = ({ selector, message, devices, file, remedy }: Finding): Markup => markup`
  <li><p>${selector && markup`<code>${selector}</code>: `}${message} <small>${devices.join(" and ")}</small></p>
  <p class="remedy">Likely file: <code>${file}</code>. ${remedy}</p>`;

function costRow([device, { source, output }]: [string, Sides<Cost>]): Markup {
  const time = ({ lcp }: Cost): string => (lcp === undefined ? "none" : `${lcp} ms`);
  return markup`<tr><th>${device}<td>${shownSize(source.bytes)} → ${shownSize(output.bytes)}<td>${time(source)} → ${time(output)}`;
}

function section({ page, findings, unlisted, skipped, costs, exhibits = [] }: PageResult): Markup {
  const verdict = findings.length > 0 ? "differs" : skipped ? "skipped" : "same";
  const rows = Object.entries(costs).map(costRow);
  return markup`
    <details ${verdict !== "same" && "open"}><summary><b class="${verdict}">${verdict}</b> ${page}</summary>
    ${skipped && markup`<p>${skipped}</p>`}
    <ul>${findings.map(finding)}${unlisted && markup`<li>And ${unlisted} more.`}</ul>
    ${rows.length && markup`<table><tr><td><th>First visit<th>Largest paint${rows}</table>`}
    ${exhibits.map(exhibit)}</details>`;
}

/** One page that needs no other file, and runs no script. */
export function renderReport({ ok, browser, pages, sample }: CheckResult): string {
  const differing = pages.filter(({ findings }) => findings.length > 0);
  const heading = ok
    ? "The output works as its source does"
    : differing.length > 0
      ? `${differing.length} of ${pages.length} ${pages.length === 1 ? "page" : "pages"} ${differing.length === 1 ? "differs" : "differ"} from the source`
      : "No page could be compared";
  return markup`<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="generator" content="decant check">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${heading}</title><style>${new Markup(STYLES)}</style>
<h1>${heading}</h1>
<p>Compared in ${browser}. Bytes are gzipped, and times are with no network delay.
${sample && `This is a sample of ${sample.pages} pages, from ${sample.templatesTaken} of their ${sample.templates} templates.`}</p>
${[...differing, ...pages.filter((page) => !differing.includes(page))].map(section)}
`.text;
}
