/** The controls of the view that several panes have. */

import { Maximize2, Minimize2 } from "lucide-preact";
import type { VNode } from "preact";
import type { SwitchName } from "../../state/switches.ts";
import { enlarge, enlarged, setSwitch, switches } from "../../state/view.ts";
import type { ButtonProps } from "../../ui/controls.tsx";
import { Button } from "../../ui/controls.tsx";

export function Toggle({ name, ...rest }: { name: SwitchName } & Omit<ButtonProps, "onClick">): VNode {
  const on = switches[name].value;
  return <Button look="quiet terse" pressed={on} onClick={() => setSwitch(name, !on)} {...rest} />;
}

export function Enlarge({ pane }: { pane: "protocol" | "network" }): VNode {
  const large = enlarged.value === pane;
  return (
    <Button
      label={large ? "Show all panes" : `Enlarge the ${pane}`}
      icon={large ? Minimize2 : Maximize2}
      look="quiet icon wide-only"
      onClick={() => enlarge(large ? undefined : pane)}
    />
  );
}
