/** A piece is at least this long, but for the last. */
const PIECE_LENGTH = 60_000;

/**
 * Gives `JSON.stringify(value)` to `onPiece` in pieces, cut between the members of its outermost `depth` levels. In one
 * string, a large value takes several times its size on the way to the disk.
 */
export function stringifyInPieces(value: unknown, depth: number, onPiece: (piece: string) => void): void {
  let piece = "";
  const add = (member: unknown, levels: number): void => {
    if (levels === 0 || typeof member !== "object" || member === null) {
      piece += JSON.stringify(member ?? null);
    } else if (Array.isArray(member)) {
      piece += "[";
      member.forEach((item, index) => addAfter(index > 0 ? "," : "", item, levels - 1));
      piece += "]";
    } else {
      const entries = Object.entries(member).filter(([, item]) => item !== undefined);
      piece += "{";
      entries.forEach(([key, item], index) =>
        addAfter(`${index > 0 ? "," : ""}${JSON.stringify(key)}:`, item, levels - 1),
      );
      piece += "}";
    }
  };
  const addAfter = (prefix: string, member: unknown, levels: number): void => {
    if (piece.length >= PIECE_LENGTH) {
      onPiece(piece);
      piece = "";
    }
    piece += prefix;
    add(member, levels);
  };
  add(value, depth);
  onPiece(piece);
}
