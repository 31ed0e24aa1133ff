/** Starts the page. What the first verdict does not need is loaded after it. */

import "../host/single.ts";
import "../ui/styles/index.css";
import { render } from "preact";
import { prepareCalls } from "../engine/index.ts";
import { prepareSearch } from "../engine/search.ts";
import { workInFrames } from "../host/frame.ts";
import { isSingle } from "../host/single.ts";
import { solving } from "../state/answers.ts";
import { reading } from "../state/document.ts";
import { loadEditor, provideEditor } from "../state/editing.ts";
import { acceptFiles } from "../state/keep/files.ts";
import { startNavigation } from "../state/keep/navigation.ts";
import { fromFragment } from "../state/keep/open.ts";
import { complain } from "../state/notices.ts";
import { reaction, startReactions } from "../state/signals.ts";
import { embedded } from "../state/view.ts";
import { App } from "./App.tsx";
import { listenForShortcuts } from "./shortcuts.ts";
import { watchForTrouble } from "./trouble.ts";

prepareCalls();
prepareSearch();
provideEditor(async () => (await import("../parts/editor/view.ts")).createEditor());
startReactions();
watchForTrouble();
workInFrames();
startNavigation(fromFragment);
acceptFiles();
listenForShortcuts();
render(<App />, document.getElementById("app") as HTMLElement);
document.getElementById("start")?.remove();

let loaded = false;
reaction(() => {
  const read = reading.value.value !== undefined || reading.error.value !== undefined;
  if (loaded || !read || (solving.busy.value && !solving.slow.value)) return;
  loaded = true;
  setTimeout(() => {
    loadEditor()
      .then(() => import("../parts/sheets/Sheet.tsx"))
      .catch(complain);
    if (!embedded && !isSingle) import("./offline.ts").then(({ keepOffline }) => keepOffline(), complain);
  }, 20);
});
