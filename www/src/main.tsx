/** Starts the page. What the first verdict does not need is loaded after it. */
import "./engine/index.ts";
import "./state/theme.ts";
import "./styles/index.css";
import { effect } from "@preact/signals";
import { render } from "preact";
import { App } from "./App.tsx";
import { loadEditor } from "./editor/index.ts";
import { acceptFiles } from "./keep/files.ts";
import { startNavigation } from "./keep/navigation.ts";
import { listenForShortcuts } from "./shortcuts.ts";
import { solving } from "./state/answers.ts";
import { reading } from "./state/document.ts";
import { complain } from "./state/notices.ts";
import { embedded } from "./state/view.ts";

startNavigation();
acceptFiles();
listenForShortcuts();
render(<App />, document.getElementById("app") as HTMLElement);

let loaded = false;
effect(() => {
  const read = reading.value.value !== undefined || reading.error.value !== undefined;
  if (loaded || !read || (solving.busy.value && !solving.slow.value)) return;
  loaded = true;
  setTimeout(() => {
    loadEditor()
      .then(() => import("./sheets/Sheet.tsx"))
      .catch(() => complain("Part of the page could not be loaded. Check the connection and reload."));
    if (!embedded) import("./keep/offline.ts").then(({ keepOffline }) => keepOffline(), complain);
  }, 20);
});
