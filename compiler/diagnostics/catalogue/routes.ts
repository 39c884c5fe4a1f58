import { error, warning } from "../entry.ts";
import { didYouMean } from "../suggest.ts";

const pathsExample = 'return [{ params: { slug: "hello" }, props: { title: "Hello" } }]';

export const routesEntries = {
  entry_missing: error((name: string, known: readonly string[]) => ({
    message: `The site has no page: there are no routes, and no entry component \`${name}\`.`,
    hint: didYouMean(name, known, `Create \`pages/index.lspa\` or \`components/${name}.lspa\`.`),
  })),
  route_component_missing: error((name: string, known: readonly string[]) => ({
    message: `There is no component \`${name}\` under \`components/\` or among the entry component's imports.`,
    hint: didYouMean(name, known, `Create \`components/${name}.lspa\`.`),
  })),
  route_component_ambiguous: error((name: string, paths: readonly string[]) => ({
    message: `More than one component is named \`${name}\`.`,
    hint: `Write its path: ${paths.map((path) => `\`${path}\``).join(" or ")}.`,
  })),
  route_without_component: error((route: string) => ({
    message: `The route \`${route}\` has nothing to show.`,
    hint: "Give it a `component` or `children`.",
  })),
  route_path_invalid: error((route: string, reason: string) => ({
    message: `\`${route}\` cannot be a route: ${reason}.`,
    hint: "The config writes `/posts/:slug` and `/docs/*`; files are named `posts/[slug].lspa` and `docs/[...rest].lspa`.",
  })),
  route_shadowed: warning((path: string, winner: string) => ({
    message: `The page \`${path}\` is never shown, because the earlier route ${winner} matches it too.`,
    hint: "The first match wins. Put the more specific route first.",
  })),
  route_collision: error((file: string, first: string, second: string, otherSpelling?: string) => ({
    message:
      otherSpelling === undefined
        ? `${first} and ${second} would both write \`${file}\`.`
        : `${first} and ${second} would write \`${otherSpelling}\` and \`${file}\`, which not every disk can hold side by side.`,
    hint:
      otherSpelling === undefined
        ? "Remove or rename one of them."
        : "Rename one of them. macOS and Windows ignore case, and a file cannot also be a folder.",
  })),
  route_value_invalid: error((route: string, path: string, reason: string) => ({
    message: `The route \`${route}\` cannot have the page ${JSON.stringify(path)}: ${reason}.`,
    hint: "Each page is a folder in the output. Turn the value into a slug before you use it as a param.",
  })),
  route_crawl_endless: error((route: string, pages: number, last: string) => ({
    message: `The links to the route \`${route}\` never end: after ${pages} pages they have reached \`${last}\`.`,
    hint: "Leave out the link on the last page, or list the route's pages in `paths`, which has no limit.",
  })),
  route_open_sharded: error((route: string) => ({
    message: `The route \`${route}\` finds its pages by following links, which one shard cannot do alone.`,
    hint: "List its pages in `paths`, or build without `--shard`.",
  })),
  paths_invalid: error((route: string, problem: string) => ({
    message: `The \`paths\` of the route \`${route}\` are not valid: ${problem}.`,
    hint: `Give a string or number for each param. In a page: \`${pathsExample}\`. In the config: \`[{ "slug": "hello" }]\`.`,
  })),
  endpoint_invalid: error((route: string, problem: string) => ({
    message: `The file \`${route}\` cannot be made: ${problem}.`,
    hint: "Export a default function that returns a string, bytes or a Response. If this module is a helper, start its name with `_`.",
  })),
  link_broken: warning((href: string, page: string, known: Iterable<string>, isMisencoded: boolean) => ({
    message: `The link to \`${href}\` on \`${page}\` leads to no page or file.`,
    hint: isMisencoded
      ? "A `%`, `#` or `?` in a path must be encoded: use `encodeURIComponent(value)`."
      : didYouMean(href, known, "Correct the link, or add the page. A file goes in `public/`."),
  })),
  links_broken: warning((count: number) => ({
    message: `${count} more links lead to no page or file.`,
    hint: "Mend the ones above to see the rest.",
  })),
};
