/** Sent to `window` once another page is shown without a full load. */
export const navigated = "lspa:navigate";

export type Destination = Pick<URL, "pathname" | "search" | "hash">;

/** Where the optional parts of the router meet, so that none imports another and each ships only if it is used. */
export const hooks: {
  /** Set once client navigation runs. */
  visit_?: (url: URL, replace?: boolean) => Promise<void>;
  /** Gives the page that stands in for a 404 page, if an open route matches. */
  open_?: (page: Document, to: Destination) => Promise<Document | undefined>;
  /** Gives the URL to go to instead, if there is one. */
  redirect_?: (page: Document, to: Destination) => Promise<URL | undefined>;
} = {};
