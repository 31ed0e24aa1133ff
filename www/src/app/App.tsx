/** One screen: the answer, the protocol and the network. Everything else opens in a sheet. */

import type { VNode } from "preact";
import { AnswerPane } from "../parts/answer/AnswerPane.tsx";
import { Caption } from "../parts/guide/Caption.tsx";
import { Header } from "../parts/header/Header.tsx";
import { Strip } from "../parts/lesson/Strip.tsx";
import { NetworkPane } from "../parts/network/NetworkPane.tsx";
import { Notices } from "../parts/notices/Notices.tsx";
import { ProtocolPane } from "../parts/protocol/ProtocolPane.tsx";
import { dragging } from "../state/keep/files.ts";
import { course } from "../state/lesson/course.ts";
import { share } from "../state/room.ts";
import { enlarged, sheet, showText } from "../state/view.ts";
import { lazy } from "../ui/lazy.tsx";
import { Splitter } from "../ui/Splitter.tsx";
import css from "./app.module.css";

const Sheet = lazy(async () => (await import("../parts/sheets/Sheet.tsx")).Sheet);

export function App(): VNode {
  return (
    <>
      <Header />
      <Notices />
      {course.value ? <Strip /> : <Caption />}
      <main
        class={css.panes}
        data-enlarged={enlarged.value}
        data-text={showText.value}
        style={{ "--share": `${share.value}%` }}
      >
        <AnswerPane />
        <ProtocolPane />
        <Splitter label="Width of the protocol" orientation="vertical" initial={share.value} />
        <NetworkPane />
      </main>
      {sheet.value && <Sheet />}
      {dragging.value && <div class={css.dropZone}>Drop a protocol, a network, a run, a proof or a lesson</div>}
    </>
  );
}
