/** A certificate from a file is judged against the question on the page, whatever it was written for. */
import { batch } from "@preact/signals";
import { search } from "../engine/index.ts";
import { asked, budget } from "../state/answers.ts";
import { complain, notify } from "../state/notices.ts";
import { on } from "../state/question.ts";
import { chooseTopology, setMode } from "../state/simulator.ts";
import { split } from "../state/topologies.ts";
import { concealed } from "../state/view.ts";
import { accepted, prefersWhy } from "../state/why.ts";
import { messageOf } from "../ui/words.ts";

/** `writtenFor` is the topology that the file names. */
export async function openProof(file: string, certificate: string, writtenFor: unknown): Promise<void> {
  const [about, topology] = [asked.value, on.value];
  if (concealed.value) throw new Error(`${file} is a proof, and would give the exercise away.`);
  if (!about) throw new Error(`${file} is a proof. Open its protocol first, with a target.`);
  const question = { on: topology, target: about.target, ...budget.value };
  const job = { signal: new AbortController().signal };
  const { proved, summary, reason } = await search("verify", [about.text, certificate], question, job).catch(
    (error) => {
      throw new Error(`${file}: ${messageOf(error)}`);
    },
  );
  if (concealed.value) return;
  if (proved) {
    batch(() => {
      accepted.value = { about, on: topology, proof: { reason, certificate, file } };
      prefersWhy.value = true;
      setMode("watch");
    });
    return notify({ text: summary });
  }
  const other = typeof writtenFor === "string" && writtenFor !== topology && split(writtenFor).kind && writtenFor;
  const retry = (on: string) => (): void => {
    chooseTopology(on);
    openProof(file, certificate, on).catch(complain);
  };
  notify({
    text: summary,
    problem: true,
    ...(other && { action: { label: `Try it on ${other}`, run: retry(other) } }),
  });
}
