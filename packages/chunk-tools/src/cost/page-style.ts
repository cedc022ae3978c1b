export const PAGE_STYLE = `
:root { color-scheme: light dark; --strong: #b23a5e; --soft: #e5b567; --line: #8883; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 68rem; margin: 2.5rem auto; padding: 0 1rem; }
h1 { margin-bottom: 0; }
h2 { margin: 2.5rem 0 0; }
p { margin: 0.25rem 0 1rem; }
.notice { border-left: 4px solid var(--soft); padding: 0.5rem 1rem; background: #e5b56722; }
.row {
  display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 4fr) repeat(3, 5.5rem);
  gap: 1rem; align-items: center; padding: 0.4rem 0.5rem; font-variant-numeric: tabular-nums;
}
.row > :nth-child(n + 3) { text-align: right; }
.row > :first-child { overflow-wrap: anywhere; text-align: left; }
.head, details { border-bottom: 1px solid var(--line); }
button { font: inherit; font-weight: 600; color: inherit; background: none; border: 0; padding: 0; }
button, summary { cursor: pointer; }
[data-order="ascending"]::after { content: " ↑"; }
[data-order="descending"]::after { content: " ↓"; }
summary:hover { background: #8881; }
summary > :first-child::before { content: "▸"; display: inline-block; width: 1.1rem; }
[open] > summary > :first-child::before { content: "▾"; }
details > :not(summary) { font-size: 0.87em; padding-block: 0.15rem; }
details > .row > :first-child, details > p { padding-left: 1.5rem; }
details[open] { padding-bottom: 0.5rem; }
.bar { display: flex; height: 0.9em; }
.strong { background: var(--strong); }
.soft { background: var(--soft); }
.key { display: inline-block; width: 0.8em; height: 0.8em; margin-right: 0.35em; }
@media (max-width: 44rem) {
  .row { grid-template-columns: minmax(0, 1fr) repeat(3, 4.5rem); gap: 0.25rem 0.5rem; }
  .row > :nth-child(2) { order: 1; grid-column: 1 / -1; }
}
`;
