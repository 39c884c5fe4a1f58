/** Sent to `window` once another page is shown without a full load. */
export const navigated = "lspa:navigate";

export type Destination = Pick<URL, "pathname" | "search" | "hash">;

/** The URL to go to instead of a page; `false` to go nowhere; nothing if the page may be shown. */
export type GuardOutcome = URL | false | undefined;

/** Where the optional parts of the router meet, so that none imports another and each ships only if it is used. */
export const hooks: {
  /** Set once client navigation runs. */
  visit_?: (url: URL, replace?: boolean) => Promise<void>;
  /** Shows another page in this document. Set once client navigation runs, or a page that may be refreshed. */
  show_?: (page: Document, beforeStart: () => void) => void;
  /** Updates the page that is shown. `beforeUpdate` is called once its new HTML has come. */
  refresh_?: (beforeUpdate?: () => void) => Promise<void>;
  /** While a refresh starts components anew: when their data was asked for, by `performance.now()`. */
  askedAt_?: number | undefined;
  /** Gives the field that shows what was typed into this one, which a refresh may have replaced. */
  successor_?: (field: Element) => Element;
  /** Is told of the state that a refresh is to carry over. */
  noteState_?: (component: string, holders: readonly Record<string, unknown>[]) => void;
} = {};

// These two are variables, so that the bundler drops the router's calls of them unless something sets them.

/** Gives the page that stands in for a 404 page, if an open route matches. */
export let openRoute: ((page: Document, to: Destination) => Promise<Document | undefined>) | undefined;
/** Asks the guards of a page. */
export let askGuards: ((page: Document, to: Destination) => Promise<GuardOutcome>) | undefined;

export function openRoutesWith(open: typeof openRoute): void {
  openRoute = open;
}

export function askGuardsWith(ask: typeof askGuards): void {
  askGuards = ask;
}
