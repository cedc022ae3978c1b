// Draws first visits as an SVG: a row for each site, and a panel for each figure.
const SERIES = {
  source: { label: "As published", color: "#b4b8bf" },
  vite: { label: "Vite 8", color: "#8a7fe0" },
  jampack: { label: "Jampack", color: "#e3a23b" },
  ours: { label: "Decant", color: "#8c1d3a" },
};
const [LEFT, TOP, PANEL, LONGEST, BAR, ROW] = [96, 52, 330, 265, 10, 48];

const text = (x, y, words, more = "") => `<text x="${x}" y="${y}"${more}>${words}</text>`;
const box = (x, y, width, height, color) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${color}"/>`;

function panel(results, { title, figure, unit }, left) {
  const names = Object.keys(SERIES);
  const most = Math.max(...results.flatMap((site) => names.map((name) => site[name][figure])));
  const bars = results.flatMap((site, row) =>
    names.flatMap((name, place) => {
      const [value, y] = [site[name][figure], TOP + row * ROW + place * BAR];
      const width = Math.round((value / most) * LONGEST);
      const style = ` font-size="9"${name === "ours" ? ' font-weight="bold"' : ""}`;
      return [
        box(left, y, width, BAR - 1, SERIES[name].color),
        text(left + width + 4, y + BAR - 2, unit(value), style),
      ];
    }),
  );
  return [text(left, TOP - 9, title, ' font-weight="bold"'), ...bars];
}

/** Each of `panels` has a `title`, the `figure` of a visit that it shows, and that one's `unit`. */
function drawChart(results, panels) {
  const [width, height] = [LEFT + panels.length * PANEL, TOP + results.length * ROW];
  const legend = Object.values(SERIES).flatMap(({ label, color }, place) => [
    box(LEFT + place * 110, 10, 10, 10, color),
    text(LEFT + place * 110 + 15, 19, label),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="12">`,
    box(0, 0, width, height, "#fff"),
    ...legend,
    ...results.map(({ name }, row) =>
      text(LEFT - 8, TOP + row * ROW + 24, name, ' text-anchor="end"'),
    ),
    ...panels.flatMap((one, place) => panel(results, one, LEFT + place * PANEL)),
    "</svg>\n",
  ].join("\n");
}

module.exports = { drawChart };
