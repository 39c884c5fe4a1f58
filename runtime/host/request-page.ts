// What a page that is rendered for a request knows of it, on a built server and in development alike.
import { FORM_PARAM } from "../forms/address.ts";
import { createPage, type Page } from "../render/page.ts";
import type { RoutedScope } from "../router/route.ts";
import { ActionError } from "../server/action-error.ts";
import { currentScope } from "../server/request.ts";

/** A new page that knows the request's query. In a build there is no request, and it is a plain page. */
export function pageForRequest(): Page & RoutedScope {
  const exchange = currentScope()?.exchange;
  if (!exchange) return createPage();
  const query = new URLSearchParams(exchange.url.search);
  query.delete(FORM_PARAM);
  return Object.assign(createPage(), { query });
}

/** The body and the status of a page, given that a form may have been posted to it. */
export function afterPost(body: string, status: number): { body: string; status: number } {
  const post = currentScope()?.exchange?.post;
  if (post?.restoreTyped) return { body: post.restoreTyped(body), status: post.error?.status ?? status };
  // The page no longer has the form, so nothing in it tells of the failure.
  if (post?.error) throw new ActionError(post.error.message, post.error.status);
  return { body, status };
}
