// Laravel Mix. `.vue()` moves the styles of components after all others, by changing the order of
// their modules, so the title is red only if the CSS plugin follows that order.
module.exports = {
  name: "laravel-mix",
  devDependencies: {
    "laravel-mix": "6.0.49",
    postcss: "^8.4.0",
    "resolve-url-loader": "^5.0.0",
    sass: "^1.80.0",
    "sass-loader": "^12.1.0",
    vue: "^3.5.0",
    "vue-loader": "^16.2.0",
    // Mix requires files of webpack that later versions no longer have.
    webpack: "~5.88.0",
  },
  command: "npx mix --production",
  output: "public",
  files: {
    "webpack.mix.js": `require("laravel-mix")
        .setPublicPath("public")
        .disableNotifications()
        .js("resources/app.js", "js")
        .vue({ version: 3, extractStyles: true })
        .sass("resources/app.scss", "css")
        .postCss("resources/print.css", "css");`,
    "resources/app.js": `import { createApp } from "vue";
      import App from "./App.vue";
      createApp(App).mount("#app");`,
    "resources/App.vue": `<template><h1 class="title">Title</h1></template>
      <style>.title { color: red }</style>
      <style scoped lang="scss">h1 { &:hover { color: green } }</style>`,
    "resources/app.scss": "$ink: blue; .title { color: $ink; background: url(./logo.svg) }",
    "resources/print.css": "@media print { nav { display: none } }",
    "resources/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  },
};
