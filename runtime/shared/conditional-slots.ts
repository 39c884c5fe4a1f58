// A slot that is filled on a condition is passed in any case, since the condition may change. Only its tests differ.

interface ConditionalSlot {
  isFilled_?: () => unknown;
}

export function conditionalSlot<Slot extends object>(slot: Slot, isFilled: () => unknown): Slot {
  (slot as ConditionalSlot).isFilled_ = isFilled;
  return slot;
}

/** The slots as a template's tests see them: one whose condition is false is missing. */
export function filledSlots<Slots extends Record<string, object | undefined>>(slots: Slots): Slots {
  return new Proxy(slots, {
    get(_, name: string) {
      const slot: ConditionalSlot | undefined = slots[name];
      return !slot?.isFilled_ || slot.isFilled_() ? slot : undefined;
    },
  });
}
