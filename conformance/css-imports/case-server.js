const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");

/** The page that the suite is written for. */
const PAGE = `<!doctype html><meta charset="utf-8">
<style>@layer base{:where(.box){width:100px;height:100px;background-color:red}}</style>
<link rel="stylesheet" href="style.css">
<div class="donut-edge"><div class="donut-body"><div class="donut-hole"><div id="box" class="box">`;

/** Serves the test page and `folder` on 127.0.0.1. The folder changes from case to case. */
class CaseServer {
  folder = "";

  async start() {
    this.server = http.createServer((request, response) => {
      const { type, body } = this.answer(new URL(request.url, this.origin)) ?? {};
      const headers = { "content-type": type ?? "text/plain", "cache-control": "no-store" };
      response.writeHead(type ? 200 : 404, headers).end(body);
    });
    await new Promise((resolve) => this.server.listen(0, "127.0.0.1", resolve));
    this.origin = `http://127.0.0.1:${this.server.address().port}`;
    return this;
  }

  answer({ pathname, searchParams }) {
    if (pathname === "/") return { type: "text/html", body: PAGE };
    const type = pathname.endsWith(".css") ? "text/css" : "image/png";
    const color = searchParams.get("background-color");
    if (color && type === "text/css") return { type, body: `.box{background-color:${color}}` };
    const file = path.join(this.folder, decodeURIComponent(pathname));
    const exists =
      file.startsWith(this.folder) && fs.existsSync(file) && fs.statSync(file).isFile();
    return exists ? { type, body: fs.readFileSync(file) } : undefined;
  }

  stop() {
    this.server.closeAllConnections();
    this.server.close();
  }
}

module.exports = { CaseServer };
