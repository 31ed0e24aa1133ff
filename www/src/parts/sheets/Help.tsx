import type { VNode } from "preact";

const KEYS: [string, string][] = [
  ["← →", "Step through the run"],
  ["PgDn PgUp", "In a lesson, step through the run and on to the next page"],
  ["Space", "Play or pause"],
  ["Ctrl Z", "Undo a typed or drawn change; with Shift, redo it"],
  ["Ctrl S", "Save the text, or the open lesson, as a file"],
  ["Ctrl O", "Open a file"],
  ["Ctrl Space", "Suggest a name in the text; Tab takes it"],
  ["Esc", "Leave a presentation or an enlarged pane"],
];

export function Help(): VNode {
  return (
    <>
      <p>
        All nodes of a network run one protocol, and each hears only its neighbours. Phasecast asks whether something
        can happen: on one network, or on any network of a class, however large. “Yes” comes with a run to watch, and
        “No” with a reason. The paper’s terms for them are <i>coverable</i> and <i>uncoverable</i>. It runs in your
        browser, and works offline after the first visit.
      </p>
      <p class="basis">
        The theory is that of Guillou, Sangnier and Sznajder,{" "}
        <cite>Phase-Bounded Broadcast Networks over Topologies of Communication</cite>, CONCUR 2024.
      </p>
      <h3>Keys</h3>
      <dl class="pairs">
        {KEYS.map(([keys, effect]) => (
          <div key={keys}>
            <dt>
              {keys.split(" ").map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
      <p class="muted">On a Mac, ⌘ takes the place of Ctrl for undo, save and open.</p>
    </>
  );
}
