/** New, open and save, and the documents kept in this browser. */
import { useComputed, useSignal } from "@preact/signals";
import { FilePlus, FolderOpen, Save, Trash } from "lucide-preact";
import type { VNode } from "preact";
import { pickFile, saveFile } from "../keep/files.ts";
import { claim, openDocument } from "../keep/navigation.ts";
import { deleteWork, listWorks, saveWork, type Work, worksChanged } from "../keep/works.ts";
import { Button } from "../ui/controls.tsx";
import { OneFile } from "./OneFile.tsx";

const STARTER = `init start
target done

start -> sent : !!hello
start -> done : ?hello
`;

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function Files(): VNode {
  const works = useComputed(() => (worksChanged.value >= 0 ? listWorks() : []));
  const deleted = useSignal<Work[]>([]);
  const remove = (work: Work): void => {
    deleteWork(work);
    deleted.value = [...deleted.value, work];
    if (claim.value?.id === work.id) claim.value = undefined;
  };
  const last = deleted.value.at(-1);
  return (
    <>
      <div class="actions">
        <Button label="New protocol" icon={FilePlus} onClick={() => openDocument({ text: STARTER, on: "graphs" })} />
        <Button label="Open a file" icon={FolderOpen} onClick={pickFile} />
        <Button label="Save as a file" icon={Save} onClick={saveFile} />
      </div>
      <p class="muted">
        It opens .bcast protocols, .spec Petri nets, .minsky machines and runs as .json. You can also drop a file on the
        page.
      </p>
      <h3>Your work</h3>
      {works.value.length === 0 && <p class="muted">Whatever you change is kept here, in this browser only.</p>}
      <ul class="works" aria-label="Your work">
        {works.value.map((work) => {
          const title = work.snapshot.title || "Untitled";
          return (
            <li key={work.id}>
              <button
                type="button"
                aria-current={work.id === claim.value?.id}
                onClick={() => openDocument(work.snapshot, work)}
              >
                <b>{title}</b> <small>{when.format(work.saved || 0)}</small>
                <code>
                  {work.snapshot.text
                    .slice(0, 200)
                    .trim()
                    .replace(/\s*\n\s*/g, " · ")}
                </code>
              </button>
              <Button label={`Delete ${title}`} icon={Trash} look="quiet icon" onClick={() => remove(work)} />
            </li>
          );
        })}
      </ul>
      {last && (
        <Button
          label={`Bring back ${last.snapshot.title || "Untitled"}`}
          onClick={() => {
            if (saveWork(last.snapshot)) deleted.value = deleted.value.slice(0, -1);
          }}
        />
      )}
      <OneFile />
    </>
  );
}
