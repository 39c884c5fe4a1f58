/** A number is in pixels; a string is any CSS length. */
export type Length = number | string;

export interface BoxProps {
  padding?: Length;
  /** In a `Row` or `Column`: its share of the room that is left. */
  grow?: number | boolean | string;
  /** In a `Grid`: how many columns it covers, or `"all"`. */
  span?: number | string;
  /** In a `Grid`: how many rows it covers. */
  rowSpan?: number | string;
}

export interface LayoutProps extends BoxProps {
  gap?: Length;
  /** Across a `Row` or `Column`; vertically in a `Grid` or `Stack`. */
  align?: "start" | "center" | "end" | "stretch" | "baseline";
  /** Along a `Row` or `Column`; horizontally in a `Grid` or `Stack`. */
  justify?: "start" | "center" | "end" | "stretch" | "between" | "around" | "evenly";
}

type Style = Record<string, string | number | undefined>;

/** A literal attribute arrives as text. */
export function isNumeric(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "string" && value.trim() !== "" && !isNaN(+value));
}

export function cssLength(length: Length | undefined): string | undefined {
  return isNumeric(length) ? `${length}px` : (length as string | undefined);
}

export function boxStyle({ padding, grow, span, rowSpan }: BoxProps): Style {
  const covering = (count: BoxProps["span"]): Style[string] => (count === "all" ? "1/-1" : count && `span ${count}`);
  return {
    padding: cssLength(padding),
    flex: isNumeric(grow) ? +grow! : grow || grow === "" ? 1 : undefined,
    gridColumn: covering(span),
    gridRow: covering(rowSpan),
  };
}

export function layoutStyle(props: LayoutProps, kind: "flex" | "grid"): Style {
  const { gap, align, justify } = props;
  const spaced = justify === "between" || justify === "around" || justify === "evenly";
  return {
    gap: cssLength(gap),
    alignItems: align,
    [kind === "flex" || spaced ? "justifyContent" : "justifyItems"]: spaced ? `space-${justify}` : justify,
    ...boxStyle(props),
  };
}
