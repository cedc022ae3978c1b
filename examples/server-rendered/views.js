/** Each page's markup, and the request that src/routes.js loads its script and styles with. */
module.exports = new Map([
  [
    "/",
    {
      title: "Timer",
      request: "./pages/timer.js",
      body: `<h1>Let it breathe</h1>
        <p class="timer"><output>30</output> minutes</p>
        <button type="button">Ten more</button>`,
    },
  ],
  [
    "/glasses",
    {
      title: "Glasses",
      request: "./pages/glasses.js",
      body: `<h1>How many glasses?</h1>
        <p class="glasses">
          <label>Bottles <input type="number" min="0" value="1"></label>
          <output>5</output> glasses
        </p>`,
    },
  ],
]);
