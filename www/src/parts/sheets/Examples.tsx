/** The gallery, in its own order: from first steps to research. */
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Thumbnail } from "../../draw/index.ts";
import { example } from "../../state/document.ts";
import type { Example } from "../../state/keep/gallery.ts";
import { gallery, nameOf } from "../../state/keep/gallery.ts";
import { openExample } from "../../state/keep/open.ts";
import type { CardPicture } from "../../state/keep/pictures.ts";
import { pictureOf } from "../../state/keep/pictures.ts";
import { closeSheet } from "../../state/view.ts";
import { set } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import css from "./examples.module.css";

const groups = [...new Set(gallery.map(({ group }) => group))];

function open(entry: Example): void {
  closeSheet();
  openExample(nameOf(entry));
}

function Card({ entry }: { entry: Example }): VNode {
  const picture = useSignal<CardPicture>();
  // A card without its picture still opens.
  useEffect(
    () =>
      void pictureOf(entry).then(
        (found) => set(picture, found)(),
        () => undefined,
      ),
    [],
  );
  return (
    <li>
      <div class={css.picture}>{picture.value && <Thumbnail {...picture.value} />}</div>
      <button type="button" aria-current={entry.file === example.value} onClick={() => open(entry)}>
        {entry.title}
      </button>
      <p>
        <Prose text={entry.asks ?? entry.caption} />
      </p>
    </li>
  );
}

export function Examples(): VNode {
  return (
    <>
      {groups.map((group, index) => (
        <section key={group} class={css.group}>
          <h3>
            <span aria-hidden="true">{index + 1}</span> {group}
          </h3>
          <ul class="cards">
            {gallery
              .filter((entry) => entry.group === group)
              .map((entry) => (
                <Card key={entry.file} entry={entry} />
              ))}
          </ul>
        </section>
      ))}
    </>
  );
}
