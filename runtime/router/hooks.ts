/** Sent to `window` once another page is shown without a full load, just before its components start. */
export const navigated = "lspa:navigate";

export interface Destination {
  readonly pathname: string;
  readonly search: string;
  readonly hash: string;
}

/** Where the optional parts of the router meet, so that none imports another and each ships only if it is used. */
export const hooks: {
  /** Set once client navigation runs. */
  visit_?: (url: URL, replace?: boolean) => Promise<void>;
  /** Gives the page that stands in for a 404 page, if an open route matches. */
  open_?: (page: Document, to: Destination) => Promise<Document | undefined>;
  /** Gives the path to go to instead, if a guard objects. */
  guard_?: (page: Document, to: Destination) => Promise<string | undefined>;
} = {};
