import type { VNode } from "preact";
import { gallery, nameOf } from "../keep/gallery.ts";
import { openExample } from "../keep/navigation.ts";
import { example } from "../state/document.ts";
import { sheet } from "../state/view.ts";

const groups = [...new Set(gallery.map(({ group }) => group))];

function open(name: string): void {
  sheet.value = undefined;
  openExample(name);
}

export function Examples(): VNode {
  return (
    <>
      {groups.map((group) => (
        <section key={group}>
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
