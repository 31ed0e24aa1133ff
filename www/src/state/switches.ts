/**
 * The switches of the view. An entry here is all that a switch needs: it gets a signal in `view.ts`, and its name
 * becomes a field of links, saved work and lessons, so a released name must stay. A switch that `reveals` an answer is
 * off on the page of an exercise.
 */
const TABLE = {
  /** The witness is shown as a tree. */
  tree: { reveals: true },
  /** A net or a machine is drawn as its protocol, and not as itself. */
  translated: { reveals: false },
  /** The run is also shown as a sequence chart. */
  chart: { reveals: false },
  /** Each state is marked by whether a node can reach it. */
  shade: { reveals: true },
  /** States that are entered only by receptions and never left are left out of the drawing. */
  hideDead: { reveals: false },
  /** A protocol with families is drawn with every member, and not as it is written. */
  expanded: { reveals: false },
  /** States are drawn without their phases. A new document begins so; the first releases always showed them. */
  hidePhases: { reveals: false },
};

export type SwitchName = keyof typeof TABLE;
/** As they are stored: a switch that is off is left out. */
export type StoredSwitches = { [name in SwitchName]?: boolean | undefined };

export const SWITCH_NAMES = Object.keys(TABLE) as SwitchName[];

export const forEachSwitch = <T>(valueFor: (name: SwitchName) => T): Record<SwitchName, T> =>
  Object.fromEntries(SWITCH_NAMES.map((name) => [name, valueFor(name)])) as Record<SwitchName, T>;

export const storedSwitches = (isOn: (name: SwitchName) => boolean): StoredSwitches =>
  forEachSwitch((name) => isOn(name) || undefined);

export const withoutRevealing = (stored: StoredSwitches): StoredSwitches =>
  storedSwitches((name) => stored[name] === true && !TABLE[name].reveals);
