/** One screen: the answer, the protocol and the network. Everything else opens in a sheet. */
import type { VNode } from "preact";
import { AnswerPane } from "./answer/AnswerPane.tsx";
import { Caption } from "./guide/Caption.tsx";
import { Header } from "./header/Header.tsx";
import { dragging } from "./keep/files.ts";
import { NetworkPane } from "./network/NetworkPane.tsx";
import { ProtocolPane } from "./protocol/ProtocolPane.tsx";
import { course, lessons } from "./state/lesson.ts";
import { share } from "./state/room.ts";
import { enlarged, sheet, showText } from "./state/view.ts";
import { lazy } from "./ui/lazy.tsx";
import { Notices } from "./ui/Notices.tsx";
import { Splitter } from "./ui/Splitter.tsx";

const Sheet = lazy(async () => (await import("./sheets/Sheet.tsx")).Sheet);

export function App(): VNode {
  const Strip = course.value && lessons.value?.Strip;
  return (
    <>
      <Header />
      <Notices />
      {Strip ? <Strip /> : <Caption />}
      <main data-enlarged={enlarged.value} data-text={showText.value} style={{ "--share": `${share.value}%` }}>
        <AnswerPane />
        <ProtocolPane />
        <Splitter label="Width of the protocol" orientation="vertical" initial={share.value} />
        <NetworkPane />
      </main>
      {sheet.value && <Sheet />}
      {dragging.value && (
        <div class="drop-zone">Drop a .bcast, .spec or .minsky file, or a run or a lesson as .json</div>
      )}
    </>
  );
}
