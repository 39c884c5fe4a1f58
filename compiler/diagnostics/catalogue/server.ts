import { error, warning } from "../entry.ts";

const VALIDATION_HINTS = {
  function: "Functions do not travel. Call it in the browser, before or after the server function.",
  instance: "Send plain data: objects, arrays, primitives, Date, Map and Set. Make the instance on the server.",
  "empty-list": "Give the list a type: `[] as Item[]`.",
  unresolved: "Its type cannot be found. `moonc check` tells why.",
  endless: "The type unfolds without end. Give it a simpler one.",
  other: "Use a plain type such as `string`, or `unknown`, and narrow it in the function.",
};

export const serverEntries = {
  server_type_unvalidatable: error(
    (name: string, subject: string, type: string, reason: keyof typeof VALIDATION_HINTS) => ({
      message: `The server function \`${name}\` gets \`${subject}\` from the browser, and its type \`${type}\` cannot be validated.`,
      hint: VALIDATION_HINTS[reason],
    }),
  ),
  server_local_unshared: warning((name: string, local: string) => ({
    message: `\`${local}\` can change after setup, but the server function \`${name}\` has a copy of its own.`,
    hint: "Only `state`, `props` and arguments go to the server, and `state` and `data` come back. Reach it through those.",
  })),
  server_cache_unkeyed: warning((captured: string) => ({
    message: `This function uses \`${captured}\`, which may differ each time, so nothing is cached.`,
    hint: "Pass the value as an argument, or add a `key` that it decides.",
  })),
  server_output_overlaps: error(() => ({
    message: "The server's code would be written here, into the source folder.",
    hint: "It goes beside the output folder, under that name with `-server` added. Choose another with `-o`.",
  })),
  server_missing: error(() => ({
    message: "This build needs its server, which is not here.",
    hint: "Keep the folder whose name ends in `-server` beside the public one, or build again.",
  })),
  server_start_failed: error((problem: string, lacksPackage: boolean) => ({
    message: `The server cannot start: ${problem}`,
    hint: lacksPackage
      ? "Run `npm install` in the project, or in the server's folder."
      : "The site's server code threw this as it loaded. Run this file with Node to see where.",
  })),
  serve_folder_unusable: error(() => ({
    message: "There is neither a build nor a source folder here.",
    hint: "Run `moonc build` first, or name the folder: `moonc serve src`.",
  })),
  serve_reload_of_build: error(() => ({
    message: "`--reload` needs the source folder, and this is a build.",
    hint: "Run `moonc serve src --reload`, or `moonc watch`.",
  })),
  server_bundle_failed: error((problem: string) => ({
    message: `The server's code cannot be bundled: ${problem}`,
    hint: "Mend the import, or the module that it names.",
  })),
};
