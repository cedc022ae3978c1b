export const routes = {
  "/": () => import(/* webpackChunkName: "timer" */ "./pages/timer.js"),
  "/glasses": () => import(/* webpackChunkName: "glasses" */ "./pages/glasses.js"),
};
