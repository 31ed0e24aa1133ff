/** The works on a shelf, to open, delete and bring back. */

import { useComputed, useSignal } from "@preact/signals";
import { Trash } from "lucide-preact";
import type { VNode } from "preact";
import { type Claim, type Shelf, type Work, worksChanged } from "../../state/keep/works.ts";
import { Button } from "../../ui/controls.tsx";
import css from "./sheets.module.css";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

interface Props<T> {
  name: string;
  /** Said while there is no work. */
  empty: string;
  shelf: Shelf<T>;
  current: Claim | undefined;
  describe: (content: T) => string;
  onOpen: (work: Work<T>) => void;
  onDelete?: (work: Work<T>) => void;
}

export function Works<T extends { title?: string | undefined }>(props: Props<T>): VNode {
  const { name, empty, shelf, current, describe, onOpen, onDelete } = props;
  const works = useComputed(() => (worksChanged.value >= 0 ? shelf.list() : []));
  const deleted = useSignal<Work<T>[]>([]);
  const titleOf = ({ content }: Work<T>): string => content.title || "Untitled";
  const remove = (work: Work<T>): void => {
    shelf.delete(work);
    deleted.value = [...deleted.value, work];
    onDelete?.(work);
  };
  const last = deleted.value.at(-1);
  return (
    <>
      {works.value.length === 0 && <p class="muted">{empty}</p>}
      <ul class={css.works} aria-label={name}>
        {works.value.map((work) => (
          <li key={work.id}>
            <button type="button" aria-current={work.id === current?.id} onClick={() => onOpen(work)}>
              <b>{titleOf(work)}</b> <small>{when.format(work.saved || 0)}</small>
              <code>{describe(work.content)}</code>
            </button>
            <Button label={`Delete ${titleOf(work)}`} icon={Trash} look="quiet icon" onClick={() => remove(work)} />
          </li>
        ))}
      </ul>
      {last && (
        <Button
          label={`Bring back ${titleOf(last)}`}
          onClick={() => {
            if (shelf.save(last.content)) deleted.value = deleted.value.slice(0, -1);
          }}
        />
      )}
    </>
  );
}
