const { decantPageConfig } = require("./page-config");

const VIDEO_BYTES = 32 * 2 ** 20;

function* generate({ videos }) {
  const names = Array.from({ length: videos }, (_, index) => `videos/${index}.mp4`);
  const links = names.map((name) => `<a href="${name}">${name}</a>`);
  yield ["index.html", `<!doctype html><title>Videos</title>${links.join("\n")}`];
  for (const [index, name] of names.entries()) yield [name, Buffer.alloc(VIDEO_BYTES, index)];
}

module.exports = {
  name: "media",
  size: { videos: 20 },
  contenders: ["decant"],
  measures: ["cold"],
  rows: [{ contender: "decant", title: ({ videos }) => `\`mirror\` of ${videos} videos of 32 MB` }],
  generate,
  config: (job) => decantPageConfig(job, true, { mirror: true }),
  check: (output) => output.linkedBy("index.html", "a"),
};
