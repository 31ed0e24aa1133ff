/** New, open and save, and the documents kept in this browser. */

import { FilePlus, FolderOpen, Save } from "lucide-preact";
import type { VNode } from "preact";
import { pickFile, saveFile, saveText } from "../../state/keep/files.ts";
import { claim, disclaim } from "../../state/keep/navigation.ts";
import { openDocument } from "../../state/keep/open.ts";
import type { Snapshot } from "../../state/keep/snapshot.ts";
import { newDocument } from "../../state/keep/snapshot.ts";
import { documents } from "../../state/keep/works.ts";
import { course } from "../../state/lesson/course.ts";
import { Button } from "../../ui/controls.tsx";
import { OneFile } from "./OneFile.tsx";
import { Works } from "./Works.tsx";

const STARTER = `init start
target done

start -> sent : !!hello
start -> done : ?hello
`;

const firstLines = ({ text }: Snapshot): string =>
  text
    .slice(0, 200)
    .trim()
    .replace(/\s*\n\s*/g, " · ");

export function Files(): VNode {
  return (
    <>
      <div class="actions">
        <Button label="New protocol" icon={FilePlus} onClick={() => openDocument(newDocument(STARTER))} />
        <Button label="Open a file" icon={FolderOpen} onClick={pickFile} />
        <Button label={course.value ? "Save the lesson" : "Save as a file"} icon={Save} onClick={saveFile} />
        {course.value && <Button label="Save this page’s text" icon={Save} onClick={saveText} />}
      </div>
      <p class="muted">
        It opens protocols (.bcast), Petri nets (.spec) and machines (.minsky), and runs, proofs and lessons (.json). A
        network in GraphML, GML, DOT or a list of links is put under the open protocol. You can also drop a file on the
        page.
      </p>
      <h3>Your work</h3>
      <Works
        name="Your work"
        empty="Whatever you change is kept here, in this browser only."
        shelf={documents}
        current={claim.value}
        describe={firstLines}
        onOpen={(work) => openDocument(work.content, work)}
        onDelete={disclaim}
      />
      <OneFile />
    </>
  );
}
