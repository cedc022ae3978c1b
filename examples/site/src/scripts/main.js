// A route's script and stylesheet are fetched when it is first visited.
const routes = new Map([
  ["#planner", () => import(/* webpackChunkName: "planner" */ "./routes/planner.js")],
]);

const outlet = document.querySelector("#route");

async function showRoute() {
  const { hash } = location;
  const route = await routes.get(hash)?.();
  if (hash !== location.hash) return;
  outlet.replaceChildren();
  if (!route) return;
  route.render(outlet);
  outlet.scrollIntoView({ behavior: "smooth", block: "center" });
}

addEventListener("hashchange", showRoute);
showRoute();
