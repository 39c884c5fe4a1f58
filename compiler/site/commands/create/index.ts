// `moonc create` and `moonc new component`.
import { basename, join, resolve } from "node:path";
import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { DiagnosticError } from "../../project/diagnostic-error.ts";
import { FILE_START, fileAt } from "../../project/locations.ts";
import { reasonOf } from "../../project/system-errors.ts";
import { Listings } from "../../project/listing.ts";
import { isJunkFile } from "../../project/paths.ts";
import { kindOfFolder } from "../../project/recognize.ts";
import { projectFiles } from "./project-files.ts";
import { writeNew } from "./write.ts";

/** Makes the folder `name` in `parent`, or fills it if it is empty. Gives its path. Throws a `DiagnosticError`. */
export function createProject(name: string, parent: string): string {
  const folder = resolve(parent, name);
  const listings = new Listings((_, error) => {
    throw new DiagnosticError(diagnose(fileAt(folder), FILE_START, "scaffold_unwritable", reasonOf(error)));
  });
  if (![...listings.entries(folder).keys()].every(isJunkFile)) {
    throw new DiagnosticError(diagnose(fileAt(folder), FILE_START, "scaffold_folder_in_use"));
  }
  writeNew(folder, projectFiles(basename(folder)));
  return folder;
}

/**
 * `name` may start with subfolders. `place` is a project, a source folder, or else the very folder for the files.
 * Gives their paths. Throws a `DiagnosticError`.
 */
export function createComponent(name: string, place: string | undefined): string[] {
  const start = resolve(place ?? ".");
  const source = [join(start, "src"), start].find((folder) => kindOfFolder(folder) === "source");
  const isComponentsFolder = start.split(/[/\\]/).slice(-2).includes("components");
  const elsewhere = place !== undefined || isComponentsFolder ? start : join(start, "src", "components");
  const tag = basename(name);
  const className = tag.replace(/(?<=[a-z\d])(?=[A-Z])/g, "-").toLowerCase();
  return writeNew(source === undefined ? elsewhere : join(source, "components"), {
    [`${name}.lspa`]: componentText(tag, className),
    [`${name}.css`]: `.${className} {\n  padding: 1rem;\n}\n`,
  });
}

function componentText(tag: string, className: string): string {
  // A class of that name could not extend itself.
  const name = tag === "Component" ? "Main" : tag;
  return `<script lang="ts">
  class ${name} extends Component {
    setup(props: { title?: string }) {
      props = { title: "${tag}", ...props };
    }
  }
</script>

<template>
  <section class="${className}">
    <h2>{{ props.title }}</h2>
    {{ children }}
  </section>
</template>

<style scoped src="./${tag}.css"></style>
`;
}
