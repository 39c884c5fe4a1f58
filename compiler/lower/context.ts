import type { PlannedComponent, Project } from "../analyze/project.ts";
import type { Expressions } from "./expressions.ts";
import type { SentLowering } from "./sent.ts";

/** Where in a template the lowering is. */
export interface Lowering {
  readonly component: PlannedComponent;
  readonly project: Project;
  readonly base: string;
  readonly expressions: Expressions;
  readonly sent: SentLowering;
  readonly inHead: boolean;
  readonly creatable: boolean;
  /** In a `<select>` of this file that has no value, so that its options need not ask. */
  readonly inPlainSelect: boolean;
  /** A name for a node or frame, unique in the component. */
  readonly nameRef: (subject: string) => string;
}
