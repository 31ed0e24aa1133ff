/** The controls of the view that several panes have. */

import { Eye, Maximize2, Minimize2 } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import type { SwitchName } from "../../state/switches.ts";
import { enlarge, enlarged, setSwitch, switches } from "../../state/view.ts";
import type { ButtonProps } from "../../ui/controls.tsx";
import { Button } from "../../ui/controls.tsx";
import { Menu, MenuItem } from "../../ui/Menu.tsx";

type ToggleProps = { name: SwitchName } & Omit<ButtonProps, "onClick">;

const flipping = (name: SwitchName): Pick<ButtonProps, "pressed" | "onClick"> => ({
  pressed: switches[name].value,
  onClick: () => setSwitch(name, !switches[name].value),
});

/** A switch of the view, as a button in a bar. */
export const Toggle = ({ name, ...rest }: ToggleProps): VNode => (
  <Button look="quiet terse" {...flipping(name)} {...rest} />
);

/** A switch of the view, as an item of a `ViewMenu`. */
export const ToggleItem = ({ name, ...rest }: ToggleProps): VNode => <MenuItem {...flipping(name)} {...rest} />;

/** The end of a pane's bar: the ways to look at it. An enlarged pane also shows the way back. */
export function ViewMenu({ pane, children }: { pane: "protocol" | "network"; children?: ComponentChildren }): VNode {
  const large = enlarged.value === pane;
  return (
    <>
      {large && (
        <Button
          label="Show all panes"
          icon={Minimize2}
          look="quiet terse wide-only"
          onClick={() => enlarge(undefined)}
        />
      )}
      <Menu label={`View of the ${pane}`} caption="View" icon={Eye}>
        {children}
        {!large && (
          <MenuItem label={`Enlarge the ${pane}`} icon={Maximize2} look="wide-only" onClick={() => enlarge(pane)} />
        )}
      </Menu>
    </>
  );
}
