import type { VNode } from "preact";
import { example } from "../../state/document.ts";
import { gallery, nameOf } from "../../state/keep/gallery.ts";
import { openExample } from "../../state/keep/open.ts";
import { closeSheet } from "../../state/view.ts";
import css from "./sheets.module.css";

const groups = [...new Set(gallery.map(({ group }) => group))];

function open(name: string): void {
  closeSheet();
  openExample(name);
}

export function Examples(): VNode {
  return (
    <>
      {groups.map((group) => (
        <section key={group} class={css.group}>
          <h3>{group}</h3>
          <ul class="cards">
            {gallery
              .filter((entry) => entry.group === group)
              .map((entry) => (
                <li key={entry.file}>
                  <button type="button" aria-current={entry.file === example.value} onClick={() => open(nameOf(entry))}>
                    {entry.title}
                  </button>
                  <p>{entry.asks ?? entry.caption}</p>
                </li>
              ))}
          </ul>
        </section>
      ))}
    </>
  );
}
