/** Starts the page. What the first verdict does not need is loaded after it. */
import "./host/single.ts";
import "./state/theme.ts";
import "./styles/index.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./App.tsx";
import { loadEditor } from "./editor/index.ts";
import { loadRest } from "./engine/index.ts";
import { workInFrames } from "./host/frame.ts";
import { isSingle } from "./host/single.ts";
import { watchForTrouble } from "./host/trouble.ts";
import { acceptFiles } from "./keep/files.ts";
import { startNavigation } from "./keep/navigation.ts";
import { listenForShortcuts } from "./shortcuts.ts";
import { solving } from "./state/answers.ts";
import { reading } from "./state/document.ts";
import { complain } from "./state/notices.ts";
import { embedded } from "./state/view.ts";

watchForTrouble();
workInFrames();
startNavigation();
acceptFiles();
listenForShortcuts();
render(<App />, document.getElementById("app") as HTMLElement);
document.getElementById("start")?.remove();

let loaded = false;
effect(() => {
  const read = reading.value.value !== undefined || reading.error.value !== undefined;
  if (loaded || !read || (solving.busy.value && !solving.slow.value)) return;
  loaded = true;
  setTimeout(() => {
    loadEditor()
      .then(loadRest)
      .then(() => import("./sheets/Sheet.tsx"))
      .catch(complain);
    if (!embedded && !isSingle) import("./keep/offline.ts").then(({ keepOffline }) => keepOffline(), complain);
  }, 20);
});
