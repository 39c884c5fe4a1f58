import { APP, type Examples, script } from "../example.ts";

const hi = "<p>Hi</p>";
const routes = (list: string, files = {}) => ({
  files: { ...files, "spa.config.json": `{ "router": { "routes": [${list}] } }` },
});
const paths = (value: string) => ({ "pages/[slug].lspa": script(`export const paths = () => ${value};`) });

export const routing: Examples = {
  entry_missing: { files: { "components/Home.lspa": hi } },
  route_component_missing: routes(`{ "path": "/", "component": "Hoem" }`, { "components/Home.lspa": hi }),
  route_component_ambiguous: routes(`{ "path": "/", "component": "Home" }`, {
    "components/blog/Home.lspa": hi,
    "components/shop/Home.lspa": hi,
  }),
  route_without_component: routes(`{ "path": "/about" }`),
  route_path_invalid: routes(`{ "path": "/files/*/raw", "component": "App" }`, { [APP]: hi }),
  route_shadowed: {
    ...routes(`{ "path": "/:name", "component": "App" }`, { [APP]: hi, "pages/about.lspa": hi }),
    runs: true,
  },
  route_collision: { files: { "pages/about.lspa": hi, "pages/about/index.lspa": hi }, runs: true },
  route_value_invalid: { files: paths(`[{ params: { slug: ".." } }]`), runs: true },
  route_crawl_endless: {
    when: "Each page of a route with params links to a new one, as a calendar does to the next day.",
    at: "src/pages/days/[day].lspa",
    details: ["/days/:day", 1000, "/days/1001"],
  },
  route_open_sharded: {
    files: { "pages/index.lspa": `<a href="/users/7">Ann</a>`, "pages/users/[id].lspa": hi },
    runs: { shard: { index: 1, count: 2 } },
  },
  paths_invalid: { files: paths(`["first"]`), runs: true },
  endpoint_invalid: {
    files: { "pages/index.lspa": hi, "pages/feed.xml.ts": `export const title = "News";` },
    runs: true,
  },
  link_broken: { files: { "pages/about.lspa": `<a href="/abuot">About</a>` }, runs: true },
  links_broken: {
    when: "There are more broken links than are worth listing.",
    at: "src/pages/index.lspa",
    details: [12],
  },
};
