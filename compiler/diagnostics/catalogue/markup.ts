import { error, warning } from "../entry.ts";
import { didYouMean, listed } from "../suggest.ts";

const sentence = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

const blockEntries = {
  python_block: error(() => ({
    message: "A `<python>` block cannot be compiled: components are written in TypeScript.",
    hint: 'Rewrite it as `<script lang="ts">`. docs/porting.md shows the two side by side.',
  })),
  block_duplicate: error((block: string) => ({
    message: `This file already has a \`<${block}>\` block.`,
    hint:
      block === "script"
        ? "Merge the two. A script for the page itself goes inside `<template>` or `<head>`."
        : "Merge the two.",
  })),
  block_attribute_unknown: error((block: string, name: string, known: readonly string[]) => ({
    message: `The \`<${block}>\` block takes no attribute \`${name}\`.`,
    hint: didYouMean(name, known, name === "media" ? "Use an `@media` rule inside the block." : "Remove it."),
  })),
  block_language: error((block: string, language: string, supported: string) => ({
    message: `A \`<${block}>\` block cannot be written in "${language}".`,
    hint: `Write \`lang="${supported}"\`${block === "style" ? ' or `lang="scss"`' : ""}, or leave \`lang\` out.`,
  })),
  import_line_invalid: error(() => ({
    message: "This `@import` line cannot be read.",
    hint: "Write `@import Card from './Card.lspa'`, one to a line. Other imports go in `<script>`, and CSS imports in `<style>`.",
  })),
  markup_outside_template: error((looksLikeImport: boolean) => ({
    message: "This stands outside the file's `<template>` block.",
    hint: looksLikeImport
      ? "Write `@import`, or move the line into `<script>`."
      : "Move it into the block, or remove it.",
  })),
  markup_null_character: error(() => ({
    message: "This file holds a null character, which HTML cannot carry.",
    hint: "Remove it. If the file is not text, it should not end in `.lspa`.",
  })),
  markup_too_many_faults: error((limit: number) => ({
    message: `This file has more than ${limit} faults, so the rest of it was not read.`,
    hint: "Mend the first ones; the others often follow from them.",
  })),
};

const codeEntries = {
  script_syntax: error((problem: string, help?: string) => ({
    message: `The script is not valid TypeScript. ${sentence(problem)}`,
    hint: sentence(help ?? "Look for a missing bracket, quote or comma here or just before"),
  })),
  expression_syntax: error((problem: string, help?: string) => ({
    message: `This code cannot be read. ${sentence(problem)}`,
    hint: sentence(help ?? "Code in a template is TypeScript, plus `and`, `or`, `not`, `True`, `False` and `None`"),
  })),
  expression_empty: error(() => ({
    message: "There is no expression between these braces.",
    hint: "Write one, as in `{{ state.count }}`. To show the braces themselves, put `l-pre` on the element.",
  })),
  expression_await: error(() => ({
    message: "A template cannot `await`.",
    hint: "Await the value in an `async setup`, and use the result here.",
  })),
  code_too_deep: error((brackets: number, operators: number) => ({
    message: `This code is nested too deeply: the limit is ${brackets} brackets, or ${operators} operators in one chain.`,
    hint: "Split it into several statements, or move the data to a `.json` file.",
  })),
  interpolation_unclosed: error(() => ({
    message: "This `{{` is never closed.",
    hint: "Close it with `}}`. To show the braces themselves, put `l-pre` on the element or write `&#123;{`.",
  })),
  interpolation_in_raw_text: error((tag: string) => ({
    message: `\`{{ }}\` cannot be used inside \`<${tag}>\`, where a value cannot be escaped.`,
    hint:
      (tag === "style"
        ? "Set a CSS variable with `:style=\"{ '--name': value }\"` and read it with `var(--name)`."
        : "Pass the value in a `data-` attribute.") + " If the braces are meant literally, put `l-pre` on the tag.",
  })),
};

type MisplacementKind = "ends" | "table" | "select" | "head" | "part" | "foreign" | "namespace";

const tablePartParents: Readonly<Record<string, string>> = { tr: "tbody", td: "tr", th: "tr", col: "colgroup" };

function explainMisplacement(
  tag: string,
  ancestor: string,
  kind: MisplacementKind,
): [consequence: string, hint: string] {
  switch (kind) {
    case "ends":
      if (tag === "form" && ancestor === "form")
        return ["a browser would drop the inner one", "Put the forms side by side."];
      return [
        `a browser would end the \`<${ancestor}>\` before it`,
        ancestor === "p"
          ? `End the paragraph with \`</p>\` first, or make it a \`<div>\`.`
          : `End the \`<${ancestor}>\` first, or use another element for one of the two.`,
      ];
    case "table":
      return ["a browser would move it out of the table", "Put it in a `<td>`, `<th>` or `<caption>`."];
    case "select":
      return [
        "not every browser keeps it there",
        "A `<select>` holds `<option>`, `<optgroup>` and `<hr>`, and an option only text.",
      ];
    case "head":
      return ["a browser would move it to the body", "Move it to the `<template>` block."];
    case "part":
      return [
        "a browser would rearrange the markup",
        `Put it directly inside a \`<${tablePartParents[tag] ?? "table"}>\`.`,
      ];
    case "foreign":
      return [
        "it is HTML, and this is SVG or MathML",
        "Wrap HTML in `<foreignObject>` (in MathML, `<mtext>`). If it is meant as SVG, wrap it in `<g>`.",
      ];
    case "namespace":
      return ["a browser would not read it as SVG or MathML there", "Put it inside `<svg>` or `<math>`."];
  }
}

const elementEntries = {
  markup_cut_short: error((what: "tag" | "comment" | "cdata") => ({
    message: `The file ends inside this ${what === "cdata" ? "CDATA section" : what}.`,
    hint: {
      tag: "Look for a missing `>` or closing quote. Write `&lt;` for a `<` that is text.",
      comment: "Close it with `-->`.",
      cdata: "Close it with `]]>`.",
    }[what],
  })),
  markup_too_deep: error((limit: number) => ({
    message: `Tags are nested more than ${limit} deep here.`,
    hint: "Look for end tags that are missing. Browsers flatten a page that is nested very deeply.",
  })),
  tag_name_invalid: error((name: string, isComponent: boolean) => ({
    message: `\`${name}\` cannot be the name of a ${isComponent ? "component" : "tag"}.`,
    hint: isComponent
      ? 'A capitalized tag is the name of an imported component. For any other value, write `<component :is="…">`.'
      : "Write `&lt;` for a `<` that is text.",
  })),
  element_unclosed: error((name: string, isComponent: boolean) => ({
    message: `\`<${name}>\` is never closed.`,
    hint: isComponent ? `Add \`</${name}>\`, or write \`<${name} />\`.` : `Add \`</${name}>\` where its content ends.`,
  })),
  element_self_closing: error((name: string) => ({
    message: `\`<${name} />\` does not close the element: a browser would put what follows inside it.`,
    hint: `Write \`<${name}></${name}>\`.`,
  })),
  element_document: error((tag: string) => ({
    message: `\`<${tag}>\` cannot stand in a component's markup.`,
    hint:
      tag === "head"
        ? "Put the `<head>` block beside `<template>`, at the top level of the file."
        : "The document around the components is the shell, `index.lspa`.",
  })),
  element_obsolete: error((tag: string) => ({
    message: `A browser would not read \`<${tag}>\` as it is written.`,
    hint: `Use \`<${tag === "image" ? "img" : tag === "plaintext" ? "pre" : "iframe"}>\`.`,
  })),
  element_misplaced: error(
    (tag: string, { ancestor, kind }: { ancestor: string; kind: MisplacementKind }, notes?: readonly string[]) => {
      const [consequence, hint] = explainMisplacement(tag, ancestor, kind);
      return { message: `\`<${tag}>\` cannot be inside \`<${ancestor}>\`: ${consequence}.`, hint, notes };
    },
  ),
  text_misplaced: error((parent: string, notes?: readonly string[]) => ({
    message: `Text cannot stand directly inside \`<${parent}>\`: a browser would move it out.`,
    hint:
      parent === "head"
        ? "Put it in `<title>`, or in the `<template>` block."
        : "Put it in a `<td>`, `<th>` or `<caption>`.",
    notes,
  })),
  cdata_in_html: error(() => ({
    message: "A CDATA section can stand only in SVG or MathML; in HTML a browser would hide its text.",
    hint: "Write the text itself, with `&lt;` for `<` and `&amp;` for `&`.",
  })),
  end_tag_stray: error((name: string, innermost: string | undefined) => ({
    message: `\`</${name}>\` has no start tag.`,
    hint: innermost ? `The tag that is open here is \`<${innermost}>\`.` : `Remove it, or add the \`<${name}>\`.`,
  })),
  end_tag_void: error((tag: string) => ({
    message: `\`<${tag}>\` has no content and no end tag.`,
    hint: `Remove \`</${tag}>\`.`,
  })),
  end_tag_malformed: error((name: string) => ({
    message: "This end tag cannot be read.",
    hint: `Write \`</${name}>\` with nothing else in it, or \`&lt;\` for a \`<\` that is text.`,
  })),
  head_component: error((name: string) => ({
    message: `The component \`<${name}>\` cannot stand in \`<head>\`.`,
    hint: "Use it in the template: its own `<head>` block is added to the page.",
  })),
  component_is_missing: error(() => ({
    message: "`<component>` does not say which component it is.",
    hint: 'Write `<component :is="Card">`.',
  })),
  slot_misplaced: error(() => ({
    message: "`<template slot>` must be a direct child of a component.",
    hint: "Move it there. A condition can go on the `<template slot>` itself, or inside it.",
  })),
  slot_name_invalid: error(() => ({
    message: "A slot's name must be written out.",
    hint: 'Write `<template slot="footer">`.',
  })),
  slot_duplicate: error((name: string) => ({
    message: `The slot \`${name}\` is filled twice.`,
    hint: "Merge the two. `l-if` and `l-else` can go inside one `<template slot>`.",
  })),
};

/** `l-for` is a slip for `i-for`, however near `l-pre` may be. */
function suggestDirective(name: string, known: readonly string[]): string {
  const sameWord = known.find((candidate) => candidate.slice(1) === name.slice(1));
  return sameWord ? `Did you mean \`${sameWord}\`?` : didYouMean(name, known, `The directives are ${listed(known)}.`);
}

const attributeEntries = {
  attribute_name_invalid: error((name: string) => ({
    message: `\`${name}\` cannot be the name of an attribute.`,
    hint: name.includes("{")
      ? 'Write `:name="value"` for one computed attribute, or `l-spread="object"` for several.'
      : "Look for a missing or extra quote, `=` or `>` just before it.",
  })),
  attribute_duplicate: error((name: string) => ({
    message: `\`${name}\` sets something that this tag has already set.`,
    hint: "Remove one of the two. Only `class` and `style` can be both written and bound.",
  })),
  attribute_unsafe_binding: error((name: string) => ({
    message: `\`${name}\` cannot be bound: a browser would run its value as ${name === "srcdoc" ? "a page" : "code"}.`,
    hint: name === "srcdoc" ? "Give the frame a `src`." : `Write \`@${name.slice(2)}="…"\` to handle the event.`,
  })),
  template_attribute: error((name: string) => ({
    message: `\`${name}\` has nothing to go on: a \`<template>\` with a directive leaves no element.`,
    hint: "Move the attribute to an element inside it.",
  })),
  directive_unknown: error((name: string, known: readonly string[]) => ({
    message: `There is no directive \`${name}\`.`,
    hint: suggestDirective(name, known),
  })),
  directive_foreign: warning((name: string, known: readonly string[]) => ({
    message: `\`${name}\` is not a directive here, and is written to the page as it is.`,
    hint: suggestDirective(name, known),
  })),
  directive_misplaced: error((name: string, owner: "element" | "component" | "fragment", tag: string) => ({
    message: `\`${name}\` cannot be used on ${owner === "component" ? "the component " : ""}\`<${tag}>\`.`,
    hint: {
      element: "It belongs on a component.",
      component:
        name === "i-model"
          ? 'Pass the value and a handler, as in `:value="state.name" @change="rename"`.'
          : tag === "component"
            ? 'If `:is` is always an element\'s name, write it as text: :is="`${tag}`".'
            : "Put it on an element inside the component, or on one around it.",
      fragment: "This `<template>` leaves no element. Put it on one inside, or use a `<div>`.",
    }[owner],
  })),
  directive_value_missing: error((name: string, example: string) => ({
    message: `\`${name}\` needs a value.`,
    hint: `Write one, as in \`${name}="${example}"\`.`,
  })),
  directive_value_unexpected: error((name: string) => ({
    message: `\`${name}\` takes no value.`,
    hint: name === "l-else" ? "Remove the value, or write `l-else-if`." : "Remove the value.",
  })),
  directive_braces: error((name: string) => ({
    message: `The value of \`${name}\` is code already, and takes no \`{{ }}\`.`,
    hint: "Remove the braces.",
  })),
  branch_conflict: error((first: string, second: string) => ({
    message: `One tag cannot have both \`${first}\` and \`${second}\`.`,
    hint: "Write `l-else-if` for a further condition.",
  })),
  else_without_if: error((name: string, afterLoop: boolean) => ({
    message: `\`${name}\` has no \`l-if\` before it.`,
    hint: afterLoop
      ? "Beside `i-for`, an `l-if` is tested for each row. Move it to a `<template l-if>` around the loop."
      : "Put it right after a tag with `l-if` or `l-else-if`. Only whitespace and comments may stand between.",
  })),
  for_invalid: error(() => ({
    message: "This `i-for` cannot be read.",
    hint: 'Write `i-for="item in items"` or `i-for="key, value in object"`. The position is `loop.index`.',
  })),
  for_variable_invalid: error((written: string) => ({
    message: `\`${written}\` cannot be a loop's variable.`,
    hint: "Write a name, or a pattern such as `{ id, title }`, with no `const` and no type.",
  })),
  for_variable_duplicate: error((name: string) => ({
    message: `Both variables of this loop are called \`${name}\`.`,
    hint: "Rename one.",
  })),
  let_misplaced: error(() => ({
    message: "`l-let` has no slot content to give its value to.",
    hint: 'Put it on a `<template slot="name">`, or on the tag of a component that has children.',
  })),
  lazy_invalid: error((when: string) => ({
    message: `\`l-lazy\` cannot wait for \`${when}\`.`,
    hint: didYouMean(
      when,
      ["visible", "idle"],
      "Write `visible`, `idle`, or a media query such as `(min-width: 60rem)`.",
    ),
  })),
  lazy_on_chosen: error(() => ({
    message: "`l-lazy` cannot be used on `<component :is>`, whose code is there already.",
    hint: 'Put it on a component around this one, or fetch the component with `await import("./Chart.lspa")`.',
  })),
  component_is_refused: error((name: string) => ({
    message: `\`<component :is>\` cannot be the element \`${name}\`.`,
    hint: /^[A-Z]/.test(name)
      ? `An element's name is in lower case. For a component, pass it without quotes: \`:is="${name}"\`.`
      : "It takes the name of an element that holds markup. Write any other out, under an `l-if`.",
  })),
  model_not_assignable: error(() => ({
    message: "`i-model` cannot write to this expression.",
    hint: "Name a place in the state, such as `state.name` or `todo.done`, without `?.`.",
  })),
  model_element: error((tag: string) => ({
    message: `\`i-model\` cannot be used on \`<${tag}>\`.`,
    hint: "It binds a field that holds a value, a `contenteditable` element or a custom element. Elsewhere, handle `@input` or `@change`.",
  })),
  html_with_children: error((tag: string) => ({
    message: `\`l-html\` would replace the content of this \`<${tag}>\`.`,
    hint: "Leave the element empty, or put `l-html` on an element of its own.",
  })),
  html_on_void: error((tag: string) => ({
    message: `\`<${tag}>\` has no content for \`l-html\` to fill.`,
    hint: "Put it on an element such as `<div>`.",
  })),
  trait_name_invalid: error((prefix: string) => ({
    message: `\`${prefix}:\` must be followed by the name of a function.`,
    hint: `Write the name as it is imported, as in \`${prefix === "use" ? "use:dropTarget" : "transition:fade"}\`.`,
  })),
  modifier_unknown: error((name: string, known: readonly string[]) => ({
    message: `There is no event modifier \`.${name}\`.`,
    hint: didYouMean(name, known, `The modifiers are ${listed(known)}, and single letters and digits.`),
  })),
  modifier_needs_key_event: error((name: string, event: string) => ({
    message: `\`.${name}\` names a key, and a \`${event}\` event has none.`,
    hint: `Write \`@keydown.${name}\`, or remove the modifier.`,
  })),
  modifier_on_component: error((name: string) => ({
    message: `\`.${name}\` cannot be used on a component, whose handlers are props and not DOM events.`,
    hint: "Put the modifier on the element inside the component.",
  })),
  modifier_conflict: error(() => ({
    message: "A `.passive` handler cannot `.prevent` the default.",
    hint: "Remove one of the two.",
  })),
};

const styleEntries = {
  css_syntax: error((problem: string) => ({
    message: `This CSS cannot be read. ${sentence(problem)}`,
    hint: "Look for a missing `:`, `;`, quote or bracket here or just before. CSS comments are `/* … */`.",
  })),
  css_global_invalid: error(() => ({
    message: "`:global` needs a selector in brackets.",
    hint: "Write `:global(.name)`, or move the rules to a `<style>` block without `scoped`.",
  })),
};

export const markupEntries = {
  ...styleEntries,
  ...blockEntries,
  ...codeEntries,
  ...elementEntries,
  ...attributeEntries,
};
