/**
 * The memory that a search may take on this device. The page's budgets are a computer's, and several searches run at
 * once. A phone ends a tab that takes as much, without warning.
 */
import type { Question } from "../../../pkg/phasecast.js";

/** In GiB. Only Chromium tells. */
const installed = (): number => (navigator as { deviceMemory?: number }).deviceMemory ?? Infinity;
const small = (): boolean => matchMedia("(hover: none) and (pointer: coarse)").matches || installed() <= 2;

export const fitted = (question: Question): Question =>
  small() && question.memory ? { ...question, memory: Math.ceil(question.memory / 4) } : question;
