import { Info, TriangleAlert, X } from "lucide-preact";
import type { VNode } from "preact";
import { dismiss, isNews, notices } from "../../state/notices.ts";
import { Button } from "../../ui/controls.tsx";
import { Prose } from "../../ui/status.tsx";
import css from "./notices.module.css";

/** On a phone the page may be scrolled far down. */
const bringIntoSight = (notice: HTMLElement | null): void => {
  if (notice?.getAttribute("role") === "alert") scrollTo(0, 0);
};

export function Notices(): VNode {
  return (
    <section class={css.notices} aria-label="Messages" aria-live="polite">
      {notices.value.map((notice) => (
        <div
          key={notice.text}
          class={isNews(notice) ? `${css.notice} ${css.news}` : css.notice}
          role={notice.problem ? "alert" : undefined}
          ref={isNews(notice) ? undefined : bringIntoSight}
        >
          {notice.problem ? <TriangleAlert aria-hidden="true" /> : <Info aria-hidden="true" />}
          <p>
            <Prose text={notice.text} />
          </p>
          {notice.action && <Button label={notice.action.label} look="primary" onClick={notice.action.run} />}
          {!isNews(notice) && <Button label="Dismiss" icon={X} look="quiet icon" onClick={() => dismiss(notice)} />}
        </div>
      ))}
    </section>
  );
}
