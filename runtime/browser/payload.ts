import type { Props } from "../shared/props.ts";
import { hasPayloads, type Frame, type FramePayload } from "./frame.ts";

type Maker = { new (...args: unknown[]): unknown; (text: unknown): unknown };

/** Reads a payload that JSON could not hold, from the table that `render/serialize.ts` describes. */
function revive(frame: Frame): FramePayload {
  const table = frame.payload_?.rich;
  const made: unknown[] = [];
  const read = (index: number): unknown => {
    const entry = table![index];
    if (!Array.isArray(entry)) return entry;
    if (index in made) return made[index];
    const [kind, ...indexes] = entry as [string, ...number[]];
    const Kind = Reflect.get(self, kind) as Maker;
    if (/^(Number|BigInt)/.test(kind)) return Kind(read(indexes[0]!));
    if (!/^(Array|Set|Map|Object)/.test(kind)) return (made[index] = new Kind(...indexes.map(read)));
    // The container is recorded before its members are read, since one of them may lead back to it.
    const holder = (made[index] = new Kind());
    indexes.map(read).forEach((part, at, parts) => {
      if (holder instanceof Set) holder.add(part);
      else if (Array.isArray(holder)) holder.push(part);
      else if (at % 2 && holder instanceof Map) holder.set(parts[at - 1], part);
      else if (at % 2 && parts[at - 1] !== "__proto__") Reflect.set(holder!, parts[at - 1] as string, part);
    });
    return holder;
  };
  if (table) frame.payload_ = read(0) as FramePayload;
  return frame.payload_ ?? {};
}

/** The props that the build has sent to an island, or else those that were passed. It revives the whole payload. */
export function revivedProps(frame: Frame, passed: Props): Props {
  return (hasPayloads && revive(frame).props) || passed;
}

/** What the build has computed for a component. One that the browser has created gets nothing. */
export function sentValues(frame: Frame): unknown[] {
  return frame.payload_?.sent ?? [];
}
