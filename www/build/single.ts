/** Folds a build that has one script and one style sheet into phasecast.html. */
import { readFileSync } from "node:fs";
import type { Plugin } from "vite";
import { put, withNotice, withPolicy } from "./page.ts";

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");
const dataUrl = (type: string, text: string): string => `data:${type};base64,${Buffer.from(text).toString("base64")}`;

/** HTML would change a NUL, end the script at `</script`, and might never end it after `<!--`. */
const inHtml = (code: string): string => code.replace(/<(?=\/script|!--)/gi, "\\x3C").replaceAll("\0", "\\x00");

export const singlePage: Plugin = {
  name: "single-page",
  enforce: "post",
  // After Vite's own last changes to the script.
  generateBundle: {
    order: "post",
    handler(_options, bundle) {
      /** Takes the one file with this ending out of the build. */
      const take = (ending: RegExp): { name: string; text: string } => {
        const file = Object.values(bundle).find(({ fileName }) => ending.test(fileName));
        if (!file) return this.error(`The build has no file like ${ending}.`);
        delete bundle[file.fileName];
        return { name: file.fileName, text: file.type === "chunk" ? file.code : Buffer.from(file.source).toString() };
      };
      const [page, worker, script, style] = [take(/\.html$/), take(/^worker-/), take(/\.js$/), take(/\.css$/)];
      const others = Object.keys(bundle);
      if (others.length > 0) this.error(`phasecast.html would lack ${others.join(", ")}.`);

      const code = inHtml(put(script.text, worker.name, dataUrl("text/javascript", worker.text)));
      const licences = read("../dist/third-party.md").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      const changes: [string | RegExp, string][] = [
        [/<p id="start-file">.*?<\/p>/s, ""],
        [/<script type="module"[^>]*><\/script>/, ""],
        ["<title>", '<meta name="phasecast-open" content="" />\n    <title>'],
        [/<link rel="stylesheet"[^>]*>/, `<style>${style.text}</style>`],
        ["</body>", `<template id="licences">${licences}</template>\n<script type="module">${code}</script></body>`],
      ];
      const html = changes
        .reduce((html, [place, text]) => put(html, place, text), withNotice(page.text))
        .replace(/\.?\/icon\.svg/g, dataUrl("image/svg+xml", read("../public/icon.svg")));
      this.emitFile({ type: "asset", fileName: "phasecast.html", source: `\ufeff${withPolicy(html, "data:")}` });
    },
  },
};
