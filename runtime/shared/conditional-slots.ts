// A slot that is filled on a condition is passed in any case, since the condition may change. Only its tests differ.

interface ConditionalSlot {
  isFilled_?: () => unknown;
}

export function conditionalSlot<Content extends object>(slot: Content, isFilled: () => unknown): Content {
  (slot as ConditionalSlot).isFilled_ = isFilled;
  return slot;
}

/** The slots as a template's tests see them: one whose condition is false is missing. */
export function filledSlots<Passed extends Record<string, object | undefined>>(slots: Passed): Passed {
  return new Proxy(slots, {
    get(_, name: string) {
      const slot: ConditionalSlot | undefined = slots[name];
      return !slot?.isFilled_ || slot.isFilled_() ? slot : undefined;
    },
  });
}
