import "./glasses.css";

const GLASSES_IN_A_BOTTLE = 5;

export function start(main) {
  const bottles = main.querySelector("input");
  bottles.addEventListener("input", () => {
    main.querySelector("output").value = bottles.value * GLASSES_IN_A_BOTTLE;
  });
}
