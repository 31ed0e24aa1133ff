/** The browser's storage, which may be full or forbidden. Nothing here throws. */

type Area = "localStorage" | "sessionStorage";

function attempt<T>(area: Area, use: (storage: Storage) => T): T | undefined {
  try {
    return use(window[area]);
  } catch {
    return undefined;
  }
}

export const readItem = (area: Area, key: string): string | undefined =>
  attempt(area, (storage) => storage.getItem(key)) ?? undefined;

export const readJson = (area: Area, key: string): Record<string, unknown> | undefined =>
  attempt(area, (storage) => JSON.parse(storage.getItem(key) ?? "null")) ?? undefined;

export const keysOf = (area: Area, prefix: string): string[] =>
  attempt(area, (storage) => Object.keys(storage).filter((key) => key.startsWith(prefix))) ?? [];

/** An undefined value removes the item. Returns whether it worked. */
export const writeItem = (area: Area, key: string, value: string | undefined): boolean =>
  attempt(area, (storage) => {
    if (value === undefined) storage.removeItem(key);
    else storage.setItem(key, value);
    return true;
  }) ?? false;

export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36) ?? "";
