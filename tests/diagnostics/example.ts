type Files = Record<string, string | Uint8Array>;

export type Example =
  /** The text of components/App.lspa. */
  | string
  /** A source folder. `runs`: only a build finds it. `says` describes files that are too long or odd to show. */
  | { files: Files; runs?: true | { shard: { index: number; count: number } }; says?: string }
  /** For a fault of the machine or of a running server: when it happens, and the arguments of its catalogue entry. */
  | { when: string; at: string; details?: unknown[] };

export type Examples = Record<string, Example>;

export const APP = "components/App.lspa";

/** A component with these lines in setup. */
export function setup(body: string, template = "", parameter = "", top = ""): string {
  const lines = body.replace(/^(?=.)/gm, "    ");
  const head = `${body.includes("await load") ? "async " : ""}setup(${parameter})`;
  const method = body === "" ? `${head} {}` : `${head} {\n${lines}\n  }`;
  const script = `<script>\n${top && `${top}\n`}class Example extends Component {\n  ${method}\n}\n</script>`;
  return template === "" ? script : `${script}\n${template}`;
}

export const script = (code: string, template = "") => `<script>\n${code}\n</script>${template && `\n${template}`}`;

/** Markup that uses `Card`, which takes these props. */
export function withCard(template: string, props = "{ title: string }", more: Files = {}, top = "") {
  const card = setup("", "", `props: ${props}`, top);
  return { files: { ...more, "components/Card.lspa": card, [APP]: `@import Card from './Card.lspa'\n${template}` } };
}
