// One small app in each framework: a button that counts its clicks, with a `<p>` and a `<b>` in it.
// Each gives its files for a text and a colour.

const [BLACK, GREEN, BLUE] = ["rgb(0, 0, 0)", "rgb(0, 128, 0)", "rgb(0, 0, 255)"];

/** The app's styles must not reach the `<p>` here. */
const HOST_PAGE = '<!doctype html><main></main><p class="own">Outside</p>';

const reactApp = (text, color) => ({
  "index.js": `import { createRoot } from "react-dom/client"; import App from "./App.js";
      createRoot(document.querySelector("main")).render(<App />);`,
  "App.js": `import { useState } from "react"; import "./a.css"; import { own } from "./a.module.css";
      export default function App() {
        const [count, setCount] = useState(0);
        return <button onClick={() => setCount(count + 1)}><p>${text} {count}</p><b className={own} /></button>;
      }`,
  "a.css": `main p { color: ${color} }`,
  "a.module.css": `.own { color: ${color} }`,
});

const vueApp = (text, color) => ({
  "index.js":
    'import { createApp } from "vue"; import App from "./App.vue"; createApp(App).mount("main");',
  "App.vue": `<script setup>import { ref } from "vue"; const count = ref(0), gap = "3px";</script>
      <template><button @click="count++"><p>${text} {{ count }}</p><b :class="$style.own" /></button></template>
      <style scoped lang="scss">$color: ${color}; p { color: $color; top: v-bind(gap) }</style>
      <style scoped src="./a.css"></style>
      <style module>.own { color: ${color} }</style>`,
  "a.css": "p { left: 4px }",
});

const svelteApp = (text, color) => ({
  "index.js": `import { mount } from "svelte"; import App from "./App.svelte";
    mount(App, { target: document.querySelector("main") });`,
  "App.svelte": `<script>let count = $state(0);</script>
    <button onclick={() => count++}><p>${text} {count}</p><b class="own"></b></button>
    <style>p, .own { color: ${color} }</style>`,
});

/** The files of `after` that an editor would save. */
const changesBetween = (before, after) =>
  Object.fromEntries(Object.entries(after).filter(([name, text]) => before[name] !== text));

/** Waits for the component's text and colours. What lies outside it must stay black. */
const shows = (page, text, color) =>
  page.waitForFunction(
    (wanted) => {
      const colorOf = (selector) => getComputedStyle(document.querySelector(selector)).color;
      const button = document.querySelector("button");
      return (
        String(button && [button.textContent, ...["main p", "b", "p.own"].map(colorOf)]) === wanted
      );
    },
    String([text, color, color, BLACK]),
  );

module.exports = {
  BLACK,
  BLUE,
  changesBetween,
  GREEN,
  HOST_PAGE,
  reactApp,
  shows,
  svelteApp,
  vueApp,
};
