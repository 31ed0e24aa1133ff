/** What is on the screen, as files, with a preview. The run stands still meanwhile. */

import { useComputed, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { loadExports } from "../../draw/index.ts";
import { upToDate } from "../../state/document.ts";
import { length, pause, seek, step } from "../../state/network/player.ts";
import { variable } from "../../state/signals.ts";
import { Switch } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import { messageOf, sentence } from "../../ui/words.ts";
import css from "./export.module.css";
import { type Draw, type Exportable, exportables } from "./exports.ts";

const [draw, setDraw] = variable<Draw>();
const [style, setStyle] = variable<"colour" | "plain">("colour");
const [chosen, setChosen] = variable("Automaton");

function Preview({ of: { name, picture } }: { of: Exportable }): VNode {
  let content: VNode;
  try {
    content = (
      <img
        alt={`Preview of the ${name.toLowerCase()}`}
        src={`data:image/svg+xml,${encodeURIComponent(picture?.() ?? "")}`}
      />
    );
  } catch (error) {
    content = <p>{messageOf(error)}</p>;
  }
  return <div class={css.preview}>{content}</div>;
}

function Settings({ stepped }: { stepped: boolean }): VNode {
  return (
    <div class={css.settings}>
      <Switch
        label="Style"
        value={style.value}
        options={[
          ["colour", "Colour"],
          ["plain", "Black and white"],
        ]}
        onChange={(next) => setStyle(next)}
      />
      {stepped && length.value > 0 && (
        <label>
          After step {step.value}
          <input
            type="range"
            max={length.value}
            value={step.value}
            onInput={(event) => seek(event.currentTarget.valueAsNumber)}
          />
        </label>
      )}
    </div>
  );
}

export function Export(): VNode {
  const problem = useSignal("");
  const attempt = async (work: () => unknown): Promise<void> => {
    try {
      problem.value = "";
      await work();
    } catch (error) {
      problem.value = sentence(messageOf(error));
    }
  };
  useLayoutEffect(() => {
    pause();
    void attempt(async () => setDraw(await loadExports()));
  }, []);
  const all = useComputed(() => (draw.value ? exportables(draw.value, style.value === "plain") : [])).value;
  const previewed =
    all.find(({ name, picture }) => picture && name === chosen.value) ?? all.find(({ picture }) => picture);
  return (
    <div class={css.exports}>
      {previewed && (
        <div>
          <Preview of={previewed} />
          <Settings stepped={previewed.name === "Network"} />
        </div>
      )}
      <div>
        <ul aria-label="What to export">
          {all.map(({ name, picture, formats }) => (
            <li key={name}>
              {picture ? (
                <button
                  type="button"
                  class={css.name}
                  aria-label={`Preview the ${name.toLowerCase()}`}
                  aria-pressed={name === previewed?.name}
                  onClick={() => setChosen(name)}
                >
                  {name}
                </button>
              ) : (
                <span class={css.name}>{name}</span>
              )}
              <div class="actions">
                {!formats && <span class="muted">Nothing to export.</span>}
                {Object.entries(formats ?? {}).map(([format, save]) => (
                  <button
                    key={format}
                    type="button"
                    class="button"
                    aria-label={`${name} as ${format}`}
                    onClick={() => {
                      if (picture) setChosen(name);
                      void attempt(save);
                    }}
                  >
                    {format}
                  </button>
                ))}
              </div>
            </li>
          ))}
        </ul>
        {!upToDate.value && <p class="muted">The drawings can be exported once the text has no error.</p>}
        <p class="failed" role="alert">
          <Prose text={problem.value} />
        </p>
      </div>
    </div>
  );
}
