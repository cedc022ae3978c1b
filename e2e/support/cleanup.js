const pending = { test: [], file: [] };

/** Runs `action` when the current test ends, or with scope "file" when the test file does. */
function onCleanup(action, scope = "test") {
  pending[scope].push(action);
}

async function runCleanups(scope) {
  for (const action of pending[scope].splice(0).reverse()) await action();
}

module.exports = { onCleanup, runCleanups };
