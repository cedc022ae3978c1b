export const STYLES = `
:root { color-scheme: light dark; --faint: #8885; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 80rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.6rem; line-height: 1.2 }
details { border-top: 1px solid var(--faint); padding: 0.6rem 0 }
summary { cursor: pointer; font-weight: 600 }
summary b { padding: 0.1em 0.6em; border-radius: 1em; color: #fff; font-size: 0.8em }
.same { background: #1a7f37 } .differs { background: #cf222e } .skipped { background: #6e7781 }
ul { padding-left: 1.2rem } li { margin: 0.6rem 0 } li p { margin: 0 }
code { padding: 0 0.25em; border-radius: 0.25em; background: #8882; font-size: 0.9em }
small, .remedy, figcaption { font-size: 0.85rem; opacity: 0.75 }
th, td { padding-right: 0.75rem; text-align: left; font-size: 0.8rem; white-space: nowrap }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0.75rem; margin: 1rem 0 }
.phone { max-width: 36rem }
figure { margin: 0 } figure div { position: relative; overflow: hidden; border: 1px solid var(--faint) }
img { display: block; width: 100% }
figure i { position: absolute; outline: 2px solid #ff2d78; background: #ff2d7818 }
@media (max-width: 40rem) { .desktop { grid-template-columns: 1fr } }
`;
