import "./timer.css";

export function start(main) {
  const minutes = main.querySelector("output");
  main.querySelector("button").addEventListener("click", () => {
    minutes.value = Number(minutes.value) + 10;
  });
}
