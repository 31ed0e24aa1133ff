/** Why a target is uncoverable: one sentence, and under it the proof that was checked. */

import { Download, FolderOpen, ShieldCheck } from "lucide-preact";
import type { VNode } from "preact";
import type { Section } from "../../../../pkg/phasecast.js";
import { opened } from "../../state/document.ts";
import { download, pickFile } from "../../state/keep/files.ts";
import { type Proof, proof, proving } from "../../state/why/proof.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import { count } from "../../ui/words.ts";
import { Outcome } from "../shared/Outcome.tsx";
import { FailedStep } from "./Cause.tsx";
import { Patterns } from "./Patterns.tsx";
import { Table } from "./Table.tsx";
import css from "./why.module.css";

function Part({ section }: { section: Section }): VNode {
  const { title, about, items, patterns, total, neighbours, steps = [] } = section;
  const rest = total - items.length - patterns.length - steps.length;
  return (
    <section class={neighbours ? css.tabled : undefined}>
      <header>
        <h3>
          {title} {total > 1 && steps.length === 0 && <small>{total.toLocaleString("en")}</small>}
        </h3>
        <p class="muted">
          <Prose text={about} />
        </p>
      </header>
      {neighbours && <Table key={JSON.stringify([neighbours.rows, neighbours.columns])} {...neighbours} />}
      {steps.length > 0 && (
        <ol class={css.story}>
          {steps.map((step, index) => (
            <li key={index}>
              <Prose text={step} />
            </li>
          ))}
        </ol>
      )}
      {items.length > 0 && (
        <ul class="chips">
          {items.map((item) => (
            <li key={item}>{item}</li>
          ))}
        </ul>
      )}
      {patterns.length > 0 && <Patterns key={JSON.stringify(patterns[0]?.picture) + total} patterns={patterns} />}
      {rest > 0 && <p class="muted">The saved proof has {count(rest, "other")}.</p>}
    </section>
  );
}

function Told({ shown: { reason, certificate, unchecked, file } }: { shown: Proof }): VNode {
  const missing = certificate ? "The proof is too large to show in the time allowed." : "There is no proof to show.";
  return (
    <>
      <div class={css.gist}>
        <p>
          <Prose text={reason?.sentence ?? missing} />
        </p>
        {reason?.cause && <FailedStep cause={reason.cause} />}
      </div>
      {reason?.sections.map((section, index) => (
        <Part key={index} section={section} />
      ))}
      <footer class="actions">
        {certificate ? (
          <span class="mark uncoverable">
            <ShieldCheck aria-hidden="true" />
            {file ? `Checked: ${file}` : "This proof was checked"}
          </span>
        ) : (
          <span class="muted">{unchecked}</span>
        )}
        <span class="gap" />
        {certificate && (
          <Button
            label="Save the proof"
            icon={Download}
            look="quiet"
            onClick={() => download(certificate, ".proof.json", "application/json")}
          />
        )}
        <Button label="Open a proof" icon={FolderOpen} look="quiet" onClick={pickFile} />
      </footer>
    </>
  );
}

export function WhyNot(): VNode {
  const last = proving.latest.value;
  const lingers =
    last?.opened === opened.value && !proving.slow.value && !proving.error.value && !proving.stopped.value;
  const shown = proof.value ?? (lingers ? last : undefined);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must be able to
    <section class={css.why} aria-label="Why not?" tabIndex={0} aria-busy={!proof.value}>
      <Outcome task={proving} doing="Looking for the plainest proof" />
      {shown && <Told shown={shown} />}
    </section>
  );
}
