// `lspa/compiler`
export {
  build,
  check,
  type BuildOptions,
  type BuildResult,
  type CheckOptions,
  type CheckResult,
} from "./api/commands.ts";
export { compile, renderComponent, type ComponentDefinition, type ComponentOptions } from "./api/component.ts";
export { CompileError, type Diagnostic } from "./api/diagnostics.ts";
export { SpaFramework, type CallResult, type ServeOptions, type SpaFrameworkOptions } from "./api/framework.ts";
export type { RunningServer } from "../runtime/host/listen.ts";
