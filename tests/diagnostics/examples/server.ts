import { APP, type Examples, setup } from "../example.ts";

const button = `<button @click="save">Save</button>`;
const join = `const join = server((form: { email: string }) => form.email);`;
const email = `<input name="email" aria-label="E-mail">`;

export const server: Examples = {
  server_type_unvalidatable: setup(`const save = server((done?: () => void) => done?.());`, button),
  server_type_unresolved: setup(
    `// @ts-expect-error\nconst run: Handler = () => {};\nconst save = server(run);`,
    button,
  ),
  server_local_unshared: setup(
    `let clicks = 0;\nconst save = server(() => clicks);`,
    `<button @click="clicks++; save()">Save</button>`,
  ),
  server_cache_unkeyed: setup(
    `const data = await load(cached(() => ({ size: props.name?.length }), { ttl: 60 }));`,
    "",
    "props: { name?: string }",
    `import { cached } from "lspa/server";`,
  ),
  server_limit_late: setup(
    `const limit = bodyLimit("5mb");\nconst save = server(() => {}, limit);`,
    button,
    "",
    `import { bodyLimit } from "lspa/server";`,
  ),
  form_method_invalid: setup(join, `<form :action="join" method="get">${email}</form>`),
  form_type_invalid: setup(`const join = server((email: string) => email);`, `<form :action="join">${email}</form>`),
  form_field_unknown: setup(
    `const join = server((form: { emails?: string[] }) => form.emails);`,
    `<form :action="join">${email}</form>`,
  ),
  form_field_missing: setup(join, `<form :action="join"><button>Join</button></form>`),
  prerender_not_literal: setup("", "", "", `export const prerender = Math.random() < 0.5;`),
  query_prerendered: setup(
    `const page = await load(() => route.query.get("page"));`,
    "<p>{{ page }}</p>",
    "",
    `import { route } from "lspa";`,
  ),
  handler_collision: {
    files: { "pages/news.lspa": "<h1>News</h1>", "pages/news.ts": "export const GET = () => Response.json([]);" },
  },
  error_page_nested: { files: { "pages/index.lspa": "<h1>Home</h1>", "pages/admin/_error.lspa": "<h1>Sorry</h1>" } },
  server_output_overlaps: { when: "`moonc build dist-server -o dist`", at: "dist-server" },
  server_missing: {
    when: "`moonc serve` is given a build whose `dist-server` was not copied with it.",
    at: "dist-server",
  },
  server_start_failed: {
    when: "Server code throws as it is loaded, or imports a package that is not installed.",
    at: "dist-server",
    details: ["Cannot find package 'pg'", true],
  },
  serve_folder_unusable: { when: "`moonc serve` is given a folder that is empty or missing.", at: "dist" },
  serve_reload_of_build: { when: "`moonc serve dist --reload`", at: "dist" },
  server_bundle_failed: { when: "The bundler gives up on server code.", at: "src", details: ["Unexpected token"] },
};

export const watch: Examples = {
  scaffold_exists: { when: "`moonc new component Card`, twice.", at: "src/components/Card.lspa" },
  scaffold_folder_in_use: { when: "`moonc create shop`, where `shop` holds files.", at: "shop" },
  scaffold_unwritable: { when: "`moonc create` may not write there.", at: "shop", details: ["permission is denied"] },
  watch_folder_unfollowed: {
    when: "The system lets `moonc watch` follow no more folders.",
    at: "src/pages",
    details: ["the system's limit is reached", true],
  },
  watch_check_ended: { when: "The check that `moonc watch` runs in the background is killed.", at: "src" },
  watch_package_outdated: {
    when: "A package that the site's code has loaded is upgraded while `moonc watch` runs.",
    at: "node_modules/dayjs/package.json",
    details: ["dayjs", "1.11.0", "1.11.13"],
  },
  browser_threw: {
    when: "Under `moonc watch`, a handler or a hook throws in the page.",
    at: `src/${APP}`,
    details: ["TypeError: Failed to fetch", []],
  },
  request_threw: {
    when: "Under `moonc watch`, a server function or middleware throws.",
    at: `src/${APP}`,
    details: ["Error: connect ECONNREFUSED", "the call of `save`", []],
  },
  fixed_value_changed: {
    when: "Under `moonc watch`, code that the compiler cannot see, such as a global of another script, changes a value of setup.",
    at: `src/${APP}`,
    details: ["data.rows"],
  },
  hydration_mismatch: {
    when: "Under `moonc watch`, an expression such as `Date.now()` comes out differently in the browser.",
    at: `src/${APP}`,
    details: ['"1700000000000"', '"1700000000042"'],
  },
};
