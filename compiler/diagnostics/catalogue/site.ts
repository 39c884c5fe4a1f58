import { error, warning } from "../entry.ts";

export const siteEntries = {
  source_missing: error(() => ({
    message: "There is no such source folder.",
    hint: "Name the folder that holds pages/ or components/, or start a project with `moonc create NAME`.",
  })),
  file_unreadable: error((reason: string) => ({
    message: `This file cannot be read: ${reason}.`,
    hint: "Check that it exists, that you may read it and, if it is a link, where it leads.",
  })),
  file_encoding: error((byte: string) => ({
    message: `This file is not UTF-8 (byte ${byte}). It was probably saved in a legacy code page, such as Windows-1252.`,
    hint: "Save it again with the encoding UTF-8.",
  })),
  file_not_text: error((cause: string) => ({
    message: `This file cannot be read as text: ${cause}.`,
    hint: "Save it again with the encoding UTF-8.",
  })),
  file_too_large: error((size: string, limit: string) => ({
    message: `This file has ${size}; the limit for its kind is ${limit}.`,
    hint: "Split it, or move its data to a file that `load` reads.",
  })),
  folder_case: error((expected: string) => ({
    message: `This is found as \`${expected}\` only on a disk that ignores case.`,
    hint: `Rename it to \`${expected}\`.`,
  })),
  json_syntax: error((problem: string) => ({
    message: `This is not valid JSON: ${problem}.`,
    hint: "Keys and strings take double quotes, and commas separate values. Comments and trailing commas are allowed.",
  })),
  tsconfig_unusable: error((reason: string) => ({
    message: `Imports cannot be resolved with this tsconfig.json: ${reason}`,
    hint: "Mend the file, or install the package that it extends.",
  })),

  config_key_unknown: warning((key: string, hint: string) => ({ message: `The key \`${key}\` is unknown.`, hint })),
  config_key_duplicate: warning((key: string) => ({
    message: `The key \`${key}\` is given twice; the last one counts.`,
    hint: "Remove one of them.",
  })),
  config_value_invalid: error((subject: string, expected: string, hint: string) => ({
    message: `${subject} must be ${expected}.`,
    hint,
  })),
  config_needs_code: warning((subject: string) => ({
    message: `${subject} takes code, which JSON cannot hold, so it is ignored.`,
    hint: "Rename this file to spa.config.ts, and write `export default defineConfig({ … })` with `defineConfig` from `lspa/config`.",
  })),
  config_ignored: warning((why: "shadowed" | "misplaced") =>
    why === "shadowed"
      ? {
          message: "This config is ignored, since there is a spa.config.json too.",
          hint: "Move the keys of spa.config.json into this file, and delete that one.",
        }
      : {
          message: "This config is ignored, since it is not in the source folder.",
          hint: "Move it there, beside pages/ and components/.",
        },
  ),
  config_threw: error((thrown: string) => ({
    message: `The config fails as it runs: ${thrown}`,
    hint: "Mend it, or catch the error.",
  })),
  config_component_missing: error((specifier: string, hint: string) => ({
    message: `\`${specifier}\` is not a component file.`,
    hint,
  })),

  shell_outlet_missing: error(() => ({
    message: "index.lspa is the HTML shell around every page, but it has no place for the page.",
    hint: "Add `{{ SPA_OUTLET }}` to its body. If this file was meant as the home page, move it to pages/index.lspa.",
  })),
  shell_placeholder_unknown: error((name: string, hint: string) => ({
    message: `The shell has no placeholder \`${name}\`.`,
    hint,
  })),
  shell_placeholder_misplaced: error((name: string) => ({
    message: `\`${name}\` stands for markup, and may appear once, between tags.`,
    hint: "Remove this one, or move it into the body.",
  })),

  stylesheet_faulty: warning((problem: string) => ({
    message: `This stylesheet has a syntax error: ${problem}.`,
    hint: "It goes out as it is written, and browsers skip the part that they cannot read.",
  })),
  stylesheet_imported: error((specifier: string) => ({
    message: "A stylesheet has no exports, and applies to the whole page from its start.",
    hint: `Write \`import "${specifier}"\`, or add \`?inline\` for its text or \`?url\` for its URL. For class names of a component's own, use \`<style scoped>\`.`,
  })),
  asset_not_found: warning((url: string, similar: string | undefined) => ({
    message: `There is no file \`${url}\`, so the URL is left as it is.`,
    hint: similar
      ? `Did you mean \`${similar}\`? Names must match in case, too.`
      : "A relative path starts at this file's folder. For a file in public/ or static/, start the URL with `/`.",
  })),

  module_unplanned: error(() => ({
    message: "This component is reached in a way that the compiler cannot follow.",
    hint: "Import it by a fixed path, from a component or from a module that one imports.",
  })),
  module_language_unknown: error((extension: string) => ({
    message: `moonc does not compile \`${extension}\` files.`,
    hint: "Import the JavaScript or CSS that another tool makes of it.",
  })),
  module_syntax: error((problem: string) => ({ message: problem, hint: "Mend the syntax here." })),
  build_threw: error((thrown: string, route: string | undefined, notes: readonly string[], hint: string) => ({
    message: route === undefined ? `At build time: ${thrown}` : `While making the page ${route}: ${thrown}`,
    notes,
    hint,
  })),
  boundary_caught: warning((thrown: string, route: string | undefined, notes: readonly string[]) => ({
    message: `The page ${route} shows the fallback of an <ErrorBoundary>, because of ${thrown}`,
    notes,
    hint: "Mend the cause, or take the boundary away if this should fail the build.",
  })),
  package_threw: error((specifier: string, thrown: string) => ({
    message: `\`${specifier}\` fails as it is loaded at build time: ${thrown}`,
    hint: `If it is made for browsers only, load it in \`mounted\` or an action, with \`await import("${specifier}")\`.`,
  })),
  build_stalled: error((subject: string, route: string | undefined, seconds: number | undefined) => ({
    message:
      `${subject}${route === undefined ? "" : ` of the page ${route}`} ` +
      (seconds === undefined ? "never returns: nothing is left that could end it." : `did not return in ${seconds} s.`),
    hint:
      seconds === undefined
        ? "Look for a promise that is neither resolved nor rejected."
        : "If it needs longer, pass `--load-timeout SECONDS`.",
  })),

  bundle_server_only: error((subject: string, chain: readonly string[]) => ({
    message: `Code that runs in the browser reaches \`${subject}\`, which exists only on the server.`,
    notes: chain.map((step, index) => (index === 0 ? step : `→ ${step}`)),
    hint: subject.startsWith("process.env")
      ? "Read it inside `load` or `server`. A variable that visitors may see needs a name that starts with `PUBLIC_`."
      : "Use it only inside `load` or `server`, or choose a package that is made for browsers.",
  })),
  bundle_failed: error((problem: string) => ({
    message: `The browser's code cannot be bundled: ${problem}`,
    hint: "Check this module, and the names that it imports.",
  })),
  worker_job_unclear: error(() => ({
    message: "`worker` cannot tell which file to run.",
    hint: 'Write the import in place, with a fixed path: `worker(() => import("./job.ts"))`.',
  })),

  output_overlaps_source: error((relation: string) => ({
    message: `The output folder ${relation}.`,
    hint: "Choose a folder of its own, as in `-o dist`.",
  })),
  output_conflict: error((file: string, other: string) => ({
    message:
      file === other
        ? `Two things would be written to \`${file}\`.`
        : `\`${file}\` and \`${other}\` cannot both be in the output on every system.`,
    hint: "Rename or remove one. Files in public/ share the output's top level with the pages.",
  })),
  output_obstructed: error((needed: "file" | "folder") => ({
    message: `The build needs a ${needed} here, and no build wrote what is in its way.`,
    hint: "Move it away, or choose another output folder. Nothing has been changed.",
  })),
  output_unwritable: error((reason: string, hint: string) => ({
    message: `The output cannot be written: ${reason}.`,
    hint,
  })),
  output_busy: error((pid: number) => ({
    message: `Another build (process ${pid}) is still writing the same output folder.`,
    hint: "Wait for it. If that process is not a build, delete this folder.",
  })),
  hidden_file_published: warning((name: string) => ({
    message: `\`${name}\` is hidden, but a build copies it, and a static host may give it to anyone.`,
    hint: "If it is private, move it out of public/ and static/. A .env file belongs in the source folder, or beside it.",
  })),
  file_name_unportable: warning((file: string, refusal: string) => ({
    message: `The output's file \`${file}\` cannot go everywhere: ${refusal}.`,
    hint: "Rename it. For a param, make a slug of the value in `paths()`, and pass the value itself as a prop.",
  })),
  output_manifest_damaged: warning(() => ({
    message: "The list of files that the last build wrote is damaged, so none of them was removed.",
    hint: "To be rid of old files, delete the output folder and build again.",
  })),
};
