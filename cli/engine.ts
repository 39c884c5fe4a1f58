import { setFlagsFromString } from "node:v8";
import { SourceFolder } from "../compiler/site/project/folder.ts";

const MANY_COMPONENTS = 50;

/**
 * Opens the source folder for a command that runs once. Compiling many components makes thousands of functions warm
 * and none hot, and V8's optimizer then costs more than it saves, on the core that the type checker needs.
 */
export function openForOneRun(path: string): SourceFolder {
  const source = new SourceFolder(path);
  // Later versions have no such flag.
  if (process.versions.v8.startsWith("11.") && source.components().length >= MANY_COMPONENTS) {
    setFlagsFromString("--interrupt-budget=1000000");
  }
  return source;
}
