/** Stands for the page being rendered or the call being answered; state that must not outlive it is keyed by it. */
export type PageScope = object;

let find: () => PageScope | undefined = () => undefined;

/** `undefined` in the browser, and outside any page. */
export function pageScope(): PageScope | undefined {
  return find();
}

/** The renderer sets this, since the browser cannot import what it is made with. */
export function findPageScopeWith(finder: () => PageScope | undefined): void {
  find = finder;
}
