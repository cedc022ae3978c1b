const { runCleanups } = require("./cleanup");

afterEach(() => runCleanups("test"));
afterAll(() => runCleanups("file"));
