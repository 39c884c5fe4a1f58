import { error, warning } from "../entry.ts";
import { didYouMean, listed } from "../suggest.ts";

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
  server_type_unresolved: warning((name: string) => ({
    message: `The type of the server function \`${name}\` cannot be found, so its arguments are not validated or decoded.`,
    hint: "`moonc check` tells why. Until that is mended, the function gets whatever a request brings.",
  })),
  server_local_unshared: warning((name: string, local: string, isServerOnly = false) =>
    isServerOnly
      ? {
          message: `The server function \`${name}\` changes \`${local}\`, but a prerendered page shows it as it was in the build.`,
          hint: "Give the page `export const prerender = false`, and call `refresh()` after the change.",
        }
      : {
          message: `\`${local}\` can change after setup, but the server function \`${name}\` has a copy of its own.`,
          hint: "Only `state`, `props` and arguments go to the server, and `state` and `data` come back. Reach it through those.",
        },
  ),
  server_cache_unkeyed: warning((captured: string) => ({
    message: `This function uses \`${captured}\`, which may differ each time, so nothing is cached.`,
    hint: "Pass the value as an argument, or add a `key` that it decides.",
  })),
  server_limit_late: error(() => ({
    message: "This limit is made in setup, which runs only once the body has been read.",
    hint: "Write `bodyLimit(…)` among the arguments of `server`, with a size that needs nothing from setup.",
  })),
  form_method_invalid: error((method: string) => ({
    message: `A form whose \`:action\` is a server function is posted, so its \`${method}\` cannot be this.`,
    hint: `Remove \`${method}\`.`,
  })),
  form_type_invalid: error((name: string, problem: string) => ({
    message: `A form cannot be sent to \`${name}\`: ${problem}.`,
    hint: "Give the function one parameter, an object with a key for each field: `(form: { email: string }) => …`.",
  })),
  form_field_unknown: error((field: string, name: string, known: readonly string[]) => ({
    message: `The form of \`${name}\` has no field \`${field}\` in its type, so this value would be lost.`,
    hint: didYouMean(field, known, "Add it to the type of the function's parameter, or remove the `name`."),
  })),
  form_field_missing: warning((fields: readonly string[], name: string) => ({
    message: `\`${name}\` needs ${listed(fields)}, which this form does not send, so it will always be refused.`,
    hint: "Add a field with that `name`, or make the key optional.",
  })),
  prerender_not_literal: error(() => ({
    message: "`prerender` is read without running the script, so it must be `true` or `false` as written.",
    hint: "Write `export const prerender = false`.",
  })),
  query_prerendered: warning((route: string) => ({
    message: `A \`load\` depends on \`route.query\`, but ${route} is prerendered, and there the query is empty.`,
    hint: "Add `export const prerender = false` to the page, so that it is rendered for each request.",
  })),
  handler_collision: error((route: string, rival: string) => ({
    message: `This handler and ${rival} both answer \`${route}\`.`,
    hint: "Rename one. A handler may share its path with a page only if it does not export `GET`.",
  })),
  error_page_nested: warning(() => ({
    message: "This file is not used: a site has one error page, `pages/_error.lspa`.",
    hint: "Move it there. It can tell the parts of the site apart by `route.path`.",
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
