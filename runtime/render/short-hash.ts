/** A short hash that is safe in an HTML comment. It is not cryptographic. */
export function shortHash(text: string): string {
  let low = 0x811c9dc5;
  let high = 0;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = (Math.imul(high, 31) + (low >>> 16)) | 0;
  }
  return (low >>> 0).toString(36) + (high & 0x7fff).toString(36);
}
