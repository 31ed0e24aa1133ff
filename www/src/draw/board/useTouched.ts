import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** Whether the last tap on the page was inside an element. It is to a finger what hovering is to a mouse. */
export function useTouched<T extends HTMLElement>(): [RefObject<T | null>, boolean] {
  const ref = useRef<T>(null);
  const [touched, setTouched] = useState(false);
  useEffect(() => {
    const note = ({ pointerType, target }: PointerEvent): void =>
      setTouched(pointerType !== "mouse" && ref.current?.contains(target as Node) === true);
    document.addEventListener("pointerup", note, true);
    return () => document.removeEventListener("pointerup", note, true);
  }, []);
  return [ref, touched];
}
