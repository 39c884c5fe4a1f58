import { error, warning } from "../entry.ts";

export const watchEntries = {
  scaffold_exists: error(() => ({
    message: "This file exists already, so nothing was written.",
    hint: "Choose another name, or move the file away.",
  })),
  scaffold_folder_in_use: error(() => ({
    message: "This folder is not empty, so nothing was written.",
    hint: "Choose another name. To add to a project, run `moonc new component NAME`.",
  })),
  scaffold_unwritable: error((reason: string) => ({
    message: `This cannot be written: ${reason}.`,
    hint: "Choose a folder that you can write to.",
  })),
  watch_folder_unfollowed: warning((reason: string, isLimit: boolean) => ({
    message: `Changes in this folder cannot be followed: ${reason}.`,
    hint: isLimit
      ? "Close other programs that watch files, raise `fs.inotify.max_user_watches` with sysctl, or pass `--poll`."
      : "Check the folder's permissions.",
  })),
  watch_check_ended: warning(() => ({
    message: "The check of the whole site ended before it had an answer.",
    hint: "It starts again with the next save. `moonc check` runs the same check.",
  })),
  watch_package_outdated: warning((name: string, loaded: string, installed: string) => ({
    message: `\`${name}\` ${installed} is installed, but build-time and server code still run ${loaded}.`,
    hint: "Restart `moonc watch`: Node cannot unload a package.",
  })),
  browser_threw: error((summary: string, callers: readonly string[]) => ({
    message: `This threw in the browser: ${summary}`,
    notes: callers.map((caller) => `from ${caller}`),
    hint: "Mend it, or catch the error. The browser's console has the whole stack.",
  })),
  request_threw: error((summary: string, request: string, notes: readonly string[]) => ({
    message: `This threw while the server answered ${request}: ${summary}`,
    notes,
    hint: "Visitors would get a general message. To tell them more, throw an `ActionError` from `lspa/server`.",
  })),
  fixed_value_changed: warning((name: string) => ({
    message: `\`${name}\` has changed in the browser, but the page shows it as it was at build time.`,
    hint: "The compiler saw no code that changes it. Put it into `state`, and the page will follow it.",
  })),
  hydration_mismatch: warning((built: string, computed: string) => ({
    message: `The page was prerendered with ${built} here, but the browser computes ${computed}.`,
    hint: "The browser's value is shown. If the two should agree, get the value from `load`, or set it in `mounted`.",
  })),
};
