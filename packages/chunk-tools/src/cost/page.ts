import { escapeHtml } from "../escape-html";
import type { CostReport, EntrypointCost, Sizes } from "./format";
import { enableSorting } from "./page-script";
import { PAGE_STYLE } from "./page-style";

/** A bar in two parts: unique and shared bytes, or gzipped bytes and what gzip saves. */
interface Bar {
  name: string;
  strong: number;
  soft: number;
  parts?: Bar[];
  note?: string;
}

const totalOf = (bar: Bar): number => bar.strong + bar.soft;
const largestFirst = (bars: Bar[]): Bar[] => bars.toSorted((a, b) => totalOf(b) - totalOf(a));

function size(bytes: number): string {
  if (bytes === 0) return "–";
  if (bytes < 1e3) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(2)} MB`;
}

function cells(bar: Bar, scale: number): string {
  const part = (shade: "strong" | "soft"): string =>
    `<span class="${shade}" style="width:${((100 * bar[shade]) / scale).toFixed(2)}%"></span>`;
  return [
    `<span>${escapeHtml(bar.name)}</span>`,
    `<span class="bar">${part("strong")}${part("soft")}</span>`,
    ...[bar.strong, bar.soft, totalOf(bar)].map(
      (n) => `<span title="${n} bytes">${size(n)}</span>`,
    ),
  ].join("");
}

function row(bar: Bar, scale: number): string {
  const parts = largestFirst(bar.parts ?? []);
  return `<details data-name="${escapeHtml(bar.name)}" data-strong="${bar.strong}" data-soft="${bar.soft}" data-total="${totalOf(bar)}">
<summary class="row">${cells(bar, scale)}</summary>
${parts.map((part) => `<div class="row">${cells(part, scale)}</div>`).join("\n")}
${bar.note ? `<p>${escapeHtml(bar.note)}</p>` : ""}</details>`;
}

function section(title: string, about: string, [strong, soft]: string[], bars: Bar[]): string {
  const rows = largestFirst(bars);
  const scale = (rows[0] && totalOf(rows[0])) || 1;
  return `<section id="${title.toLowerCase()}"><h2>${title}</h2><p>${about}</p>
<div class="row head"><button value="name">Name</button><span></span>
<button value="strong"><span class="key strong"></span>${strong}</button>
<button value="soft"><span class="key soft"></span>${soft}</button>
<button value="total" data-order="descending" aria-pressed="true">Total</button></div>
<div class="rows">${rows.map((bar) => row(bar, scale)).join("\n")}</div></section>`;
}

function moduleBar(entrypoint: EntrypointCost, { modules }: CostReport): Bar {
  const unique = new Set(entrypoint.uniqueDependencyNames);
  const missing = entrypoint.missingModuleNames;
  return {
    name: entrypoint.name,
    strong: entrypoint.uniqueDownstreamCost,
    soft: entrypoint.downstreamCost - entrypoint.uniqueDownstreamCost,
    parts: entrypoint.dependencyNames.map((name) => {
      const cost = modules[name]!.individualCost;
      return unique.has(name) ? { name, strong: cost, soft: 0 } : { name, strong: 0, soft: cost };
    }),
    note: missing.length > 0 ? `Imported, but not in the output: ${missing.join(", ")}` : undefined,
  };
}

function sizeBar({ name, size, gzipSize }: Sizes & { name: string }): Bar {
  // gzip makes a tiny file larger, and a server then sends it as it is.
  const sent = Math.min(size, gzipSize);
  return { name, strong: sent, soft: size - sent };
}

const ESTIMATE_NOTICE = `<p class="notice">Some files have no source map, so these costs are
estimated from module sizes. Set <code>devtool: "source-map"</code> to measure them.</p>`;

/** The report as one page that needs no other file. Without scripts it only loses its sorting. */
export function renderPage(report: CostReport): string {
  const modules = report.entrypoints.map((entrypoint) => moduleBar(entrypoint, report));
  const chunks = report.chunks.map((one) => ({ ...sizeBar(one), parts: one.files.map(sizeBar) }));
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>What the build costs</title><link rel="icon" href="data:,"><style>${PAGE_STYLE}</style>
<h1>What the build costs</h1><p>Bytes of JavaScript and CSS in the output.</p>
${report.estimated ? ESTIMATE_NOTICE : ""}
${section("Modules", "Each with all that it imports. Unique bytes are those that no other row needs.", ["Unique", "Shared"], modules)}
${section("Chunks", "Whole files, with webpack's own code, and what gzip saves on them.", ["Gzip", "Saved"], chunks)}
<script>(${enableSorting.toString()})();</script></html>
`;
}
