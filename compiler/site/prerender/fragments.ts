// Checks that each link with a `#fragment` leads to an element.
import { idsIn } from "../content/fragments.ts";

/**
 * The ids of all pages. A link may come before or after the page that it leads to, and a site may have millions of
 * ids, so each is kept as eight bytes of a hash.
 */
export class PageIds {
  #hashes = new Float64Array(1024);
  #count = 0;
  #isSorted = false;

  /** Records a page's ids, and returns them. */
  add(path: string, html: string): Set<string> {
    const ids = idsIn(html);
    this.#push(hashOf(path, ""));
    for (const id of ids) this.#push(hashOf(path, id));
    return ids;
  }

  /** Whether a page is known not to have an id. Of a page that was not rendered, nothing is known. */
  lacks(path: string, id: string): boolean {
    return this.#has(hashOf(path, "")) && !this.#has(hashOf(path, id));
  }

  #push(hash: number): void {
    if (this.#count === this.#hashes.length) {
      const larger = new Float64Array(this.#count * 2);
      larger.set(this.#hashes);
      this.#hashes = larger;
    }
    this.#hashes[this.#count++] = hash;
    this.#isSorted = false;
  }

  #has(hash: number): boolean {
    if (!this.#isSorted) this.#hashes.subarray(0, this.#count).sort();
    this.#isSorted = true;
    let low = 0;
    for (let high = this.#count; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.#hashes[middle]! < hash) low = middle + 1;
      else high = middle;
    }
    return low < this.#count && this.#hashes[low] === hash;
  }
}

/** 53 bits, from two runs of FNV-1a with different primes. */
function hashOf(path: string, id: string): number {
  const text = `${path}#${id}`;
  let low = 0x811c9dc5;
  let high = low;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(index), 0x5bd1e995);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
