/** One screen: the answer, the protocol and the network. Everything else opens in a sheet. */
import type { VNode } from "preact";
import { AnswerPane } from "./answer/AnswerPane.tsx";
import { Caption } from "./guide/Caption.tsx";
import { Header } from "./header/Header.tsx";
import { dragging } from "./keep/files.ts";
import { NetworkPane } from "./network/NetworkPane.tsx";
import { ProtocolPane } from "./protocol/ProtocolPane.tsx";
import { share } from "./state/room.ts";
import { enlarged, sheet, tourStop } from "./state/view.ts";
import { lazy } from "./ui/lazy.tsx";
import { Notices } from "./ui/Notices.tsx";
import { Splitter } from "./ui/Splitter.tsx";

const Sheet = lazy(async () => (await import("./sheets/Sheet.tsx")).Sheet);
const Tour = lazy(async () => (await import("./guide/Tour.tsx")).Tour);

export function App(): VNode {
  return (
    <>
      <Header />
      <Notices />
      {tourStop.value === undefined ? <Caption /> : <Tour />}
      <main data-enlarged={enlarged.value} style={{ "--share": `${share.value}%` }}>
        <AnswerPane />
        <ProtocolPane />
        <Splitter label="Width of the protocol" orientation="vertical" initial={share.value} />
        <NetworkPane />
      </main>
      {sheet.value && <Sheet />}
      {dragging.value && <div class="drop-zone">Drop a .bcast, .spec or .minsky file, or a run as .json</div>}
    </>
  );
}
