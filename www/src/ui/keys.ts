/**
 * The key as a shortcut names it: a letter in lower case, or the key's own name. A key that types no ASCII, as on a
 * Russian or Greek keyboard, stands for the Latin letter or the digit in its place.
 */
export function shortcutOf({ key, code }: KeyboardEvent): string {
  if (/^[ -~]$/.test(key)) return key.toLowerCase();
  const inPlace = /^\P{ASCII}/u.test(key) ? /^(?:Key|Digit)(.)$/.exec(code)?.[1] : undefined;
  return inPlace?.toLowerCase() ?? key;
}
