export function json(body: unknown, status: number): Response {
  return new Response(JSON.stringify(body), { status, headers: { "content-type": "application/json" } });
}

export function plainText(text: string, status: number, headers?: Record<string, string>): Response {
  return new Response(`${text}\n`, {
    status,
    headers: { "content-type": "text/plain; charset=utf-8", "x-content-type-options": "nosniff", ...headers },
  });
}

export function withHeaders(response: Response, added: Headers | undefined): Response {
  if (!added) return response;
  // A copy, since the headers of a redirect or of a fetched response cannot be changed.
  const headers = new Headers(response.headers);
  for (const [name, value] of added) {
    if (name === "set-cookie" || name === "vary") headers.append(name, value);
    else headers.set(name, value);
  }
  return new Response(response.body, { status: response.status, headers });
}
