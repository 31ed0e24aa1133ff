/** Two builds: the site, and then, with `--mode single`, the one file phasecast.html beside it. */
import { defineConfig, mergeConfig, type Plugin, type UserConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { sitePage } from "./www/build/page.ts";
import { singlePage } from "./www/build/single.ts";
import { OLDEST } from "./www/src/host/browser.ts";

/** A worker is handed the compiled module. The glue's own way to find it would bundle the wasm a second time. */
const withoutWasmUrl: Plugin = {
  name: "without-wasm-url",
  enforce: "pre",
  transform: (code) => code.replace(/new URL\('phasecast_bg\.wasm', import\.meta\.url\)/, "undefined"),
};

const common: UserConfig = {
  root: "www",
  base: "./",
  build: {
    target: Object.entries(OLDEST).map(([browser, version]) => browser.toLowerCase() + version),
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
  },
  worker: { format: "iife", plugins: () => [withoutWasmUrl] },
};

const site: UserConfig = {
  build: { assetsInlineLimit: 0, license: { fileName: "third-party.md" } },
  plugins: [
    sitePage,
    VitePWA({
      injectRegister: false,
      manifest: {
        name: "Phasecast",
        short_name: "Phasecast",
        description: "Can a node of a broadcast network reach this state?",
        theme_color: "#f3f5f9",
        background_color: "#f3f5f9",
        icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
      },
      workbox: {
        globPatterns: ["**/*.{html,js,css,wasm,woff2}"],
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
        maximumFileSizeToCacheInBytes: 8 << 20,
        inlineWorkboxRuntime: true,
        clientsClaim: true,
        // That clean-up takes the cache of every deployment below this one's path for an outdated one of its own.
        cleanupOutdatedCaches: false,
      },
    }),
  ],
};

const single: UserConfig = {
  build: {
    emptyOutDir: false,
    copyPublicDir: false,
    assetsDir: "",
    assetsInlineLimit: () => true,
    cssCodeSplit: false,
    modulePreload: false,
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
    rolldownOptions: { output: { codeSplitting: false } },
  },
  plugins: [singlePage],
};

export default defineConfig(({ mode }) => mergeConfig(common, mode === "single" ? single : site));
