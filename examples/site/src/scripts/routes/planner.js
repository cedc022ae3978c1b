import "./planner.css";

const MINUTES_OF_AIR = { "Young red": 90, "Mature red": 30, "Old red": 10, "Full white": 20 };
const MINUTES_IN_A_DAY = 24 * 60;

function earlier(time, minutes) {
  const [hour, minute] = time.split(":").map(Number);
  const total = (hour * 60 + minute - minutes + MINUTES_IN_A_DAY) % MINUTES_IN_A_DAY;
  return [Math.floor(total / 60), total % 60].map((n) => String(n).padStart(2, "0")).join(":");
}

export function render(outlet) {
  const options = Object.keys(MINUTES_OF_AIR).map((wine) => `<option>${wine}</option>`);
  outlet.innerHTML = `
    <section class="planner">
      <label>The wine <select>${options.join("")}</select></label>
      <label>Served at <input type="time" value="19:30"></label>
      <p>Decant at <output></output></p>
    </section>`;

  const [wine, time, answer] = outlet.querySelectorAll("select, input, output");
  const update = () => {
    answer.value = time.value ? earlier(time.value, MINUTES_OF_AIR[wine.value]) : "–";
  };
  wine.addEventListener("input", update);
  time.addEventListener("input", update);
  update();
}
