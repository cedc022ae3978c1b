let poured = 0;
document.querySelector("button").addEventListener("click", () => {
  poured += 1;
  document.querySelector("output").textContent = `Poured ${poured}`;
});
navigator.serviceWorker.register("sw.js");
