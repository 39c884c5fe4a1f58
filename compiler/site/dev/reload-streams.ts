/** `GET /__reload__`, moon-spa's event stream, for whatever tool still listens to it. */
export class ReloadStreams {
  readonly #open = new Set<ReadableStreamDefaultController<Uint8Array>>();

  open(): Response {
    let own: ReadableStreamDefaultController<Uint8Array>;
    const body = new ReadableStream<Uint8Array>({
      start: (controller) => {
        own = controller;
        this.#open.add(controller);
        controller.enqueue(Buffer.from(": connected\n\n"));
      },
      cancel: () => void this.#open.delete(own),
    });
    return new Response(body, { headers: { "content-type": "text/event-stream", "cache-control": "no-store" } });
  }

  announce(): void {
    for (const controller of this.#open) controller.enqueue(Buffer.from("data: reload\n\n"));
  }

  end(): void {
    for (const controller of this.#open) controller.close();
    this.#open.clear();
  }
}
