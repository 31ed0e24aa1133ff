import { Info, TriangleAlert, X } from "lucide-preact";
import type { VNode } from "preact";
import { dismiss, notices } from "../state/notices.ts";
import { Button } from "./controls.tsx";
import { Prose } from "./status.tsx";

export function Notices(): VNode {
  return (
    <section class="notices" aria-label="Messages" aria-live="polite">
      {notices.value.map((notice) => (
        <div key={notice.text} class="notice" role={notice.problem ? "alert" : undefined}>
          {notice.problem ? <TriangleAlert aria-hidden="true" /> : <Info aria-hidden="true" />}
          <p>
            <Prose text={notice.text} />
          </p>
          {notice.action && <Button label={notice.action.label} look="primary" onClick={notice.action.run} />}
          <Button label="Dismiss" icon={X} look="quiet icon" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </section>
  );
}
