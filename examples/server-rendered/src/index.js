import "./layout.css";
import { routes } from "./routes.js";

const main = document.querySelector("main");

function start(route, path) {
  route.start(main);
  main.dataset.started = path;
}

/** Later pages come without a reload. `import()` resolves once their styles have arrived. */
async function show(path) {
  const [route, response] = await Promise.all([routes[path](), fetch(path)]);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (path !== location.pathname) return;
  document.title = page.title;
  main.replaceChildren(...page.querySelector("main").childNodes);
  start(route, path);
}

document.querySelector("nav").addEventListener("click", (event) => {
  const path = event.target.closest("a")?.pathname;
  if (!path || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState(null, "", path);
  show(path);
});
addEventListener("popstate", () => show(location.pathname));

// The server has named this route's files in the page, so nothing is fetched here.
const { pathname } = location;
routes[pathname]().then((route) => start(route, pathname));
