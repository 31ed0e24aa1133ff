/** What the verdict's line shows. */
import type { ComponentChildren, VNode } from "preact";

export interface Saying {
  tone: string;
  icon: ComponentChildren;
  headline: string;
  detail: ComponentChildren;
  action?: VNode | false;
}
