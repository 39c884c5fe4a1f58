import { error, warning } from "../entry.ts";
import { didYouMean, listed } from "../suggest.ts";

export const scriptEntries = {
  action_unknown: error((name: string, known: readonly string[]) => ({
    message: `There is no action or function \`${name}\`.`,
    hint: didYouMean(name, known, `Declare \`function ${name}() {…}\` in setup.`),
  })),
  component_class_duplicate: error(() => ({
    message: "A file holds only one class that extends `Component`.",
    hint: "Move this class to a `.lspa` file of its own.",
  })),
  component_class_parentless: error(() => ({
    message: "This class has a `setup` method, but does not extend `Component`.",
    hint: "Write `extends Component` after its name.",
  })),
  component_unknown: error((tag: string, known: readonly string[]) => ({
    message: `There is no component \`${tag}\`.`,
    hint: didYouMean(tag, known, `Import it: \`@import ${tag} from './${tag}.lspa'\`.`),
  })),
  component_not_lspa: error((tag: string) => ({
    message: `\`${tag}\` is not the import of a \`.lspa\` file.`,
    hint: `To choose a component at run time, write \`<component :is="${tag}" />\`.`,
  })),
  effect_not_shipped: warning((component: string, effect: string, subject: string, chain: readonly string[]) => ({
    message: `<${component}> ${effect}, but that happens only at build time: its browser code would reach ${subject}.`,
    notes: chain,
    hint: "Get what needs the build with `await load(…)`, and use only the result here.",
  })),
  import_missing: error((specifier: string, similar: string | undefined) => ({
    message: `Cannot find \`${specifier}\`.`,
    hint: similar
      ? `Did you mean \`${similar}\`? Names must match in case, too.`
      : specifier.startsWith(".")
        ? "The path is relative to this file."
        : "Install the package, or start the path with `./` if it is a file of yours.",
  })),
  load_misplaced: error(() => ({
    message: "`load` must be called directly in setup, not in a function or a loop.",
    hint: "Write `const data = await load(async () => …)`, and do the repeated work inside it.",
  })),
  load_in_browser: error((name: string, chain: readonly string[]) => ({
    message: `\`${name}\` needs \`load\`, which runs at build time, but the browser would have to create it.`,
    notes: chain,
    hint: "Call `load` in a component further up and pass the result as a prop, or pass this one in as static children.",
  })),
  load_write_lost: warning(() => ({
    message: "This `load` changes something that browser code reads, but it runs only at build time.",
    hint: "Return the value from `load`, and assign it after the `await`.",
  })),
  loop_variable_assigned: error((name: string) => ({
    message: `The loop variable \`${name}\` cannot be assigned to.`,
    hint: "Write to the list instead, as in `state.items[loop.index]`.",
  })),
  loop_variable_hides: error((name: string) => ({
    message: `A loop variable cannot be called \`${name}\`, which would hide the component's own \`${name}\`.`,
    hint: "Give it another name.",
  })),
  name_ambiguous: error((name: string, meanings: readonly string[]) => ({
    message: `\`${name}\` could mean ${meanings.map((one) => (one.includes("`") ? one : `\`${one}\``)).join(" or ")}.`,
    hint: `Write \`${meanings[0]}\` in full, or rename one of them.`,
  })),
  name_duplicate: error((name: string) => ({
    message: `\`${name}\` is declared twice.`,
    hint: "Remove or rename one of the two.",
  })),
  op_js_syntax: error((reason: string) => ({
    message: `The text of this \`js\` op is not valid TypeScript: ${reason}`,
    hint: "It holds statements, such as `state.count *= 2`.",
  })),
  op_server_function_unknown: error((name: string, known: readonly string[], isAction: boolean) => ({
    message: isAction ? `\`${name}\` is not a server function.` : `There is no server function \`${name}\`.`,
    hint: didYouMean(name, known, `Declare it in setup: \`const ${name} = server(async () => …)\`.`),
  })),
  op_state_unknown: error((key: string, known: readonly string[]) => ({
    message: `The state has no key \`${key}\`.`,
    hint: didYouMean(
      key,
      known,
      known.length > 0 ? `Its keys are ${listed(known)}.` : "Declare `const state = {…}` in setup.",
    ),
  })),
  prop_literal_invalid: error((name: string, text: string, kind: string) => ({
    message: `The prop \`${name}\` is a ${kind}, which "${text}" is not.`,
    hint:
      kind === "number"
        ? `Write a number, or an expression: \`:${name}="…"\`.`
        : `Write \`${name}\` alone, or \`${name}="false"\`.`,
  })),
  slot_printed: error((slot: string) => ({
    message: `\`${slot}\` is markup, and cannot be used as a value here.`,
    hint: 'A slot stands alone between `{{ }}`: `slots.title`, `slots.cell({ row })` or `slots.title ?? "Untitled"`. To choose, test it in `l-if`.',
  })),
  props_pattern_unsupported: error(() => ({
    message: "Props that are taken apart like this would not stay live.",
    hint: "Name each prop, as in `setup({ title, size = 1, ...rest })`, or take `props` whole.",
  })),
  script_default_export: error(() => ({
    message: "A `.lspa` file's default export is its component, so the script cannot have another.",
    hint: "Write `class Name extends Component { setup() {…} }`, or export this by name.",
  })),
  server_misplaced: error(() => ({
    message: "`server(…)` must be the whole value of a constant in setup, of an action or of a hook.",
    hint: "Write `const save = server(async () => …)` directly in setup.",
  })),
  server_only_in_browser: error((subject: string, chain: readonly string[]) => ({
    message: `Browser code reaches ${subject}, which is server-only.`,
    notes: chain,
    hint: "Use it inside `await load(…)`, which runs at build time, or inside `server(…)`.",
  })),
  setup_choice_unknown: error((field: string, value: string, choices: readonly string[]) => ({
    message: `\`${field}\` cannot be "${value}".`,
    hint: didYouMean(value, choices, `It is one of ${listed(choices)}.`),
  })),
  setup_field_missing: error((subject: string, field: string) => ({
    message: `${subject} needs the field \`${field}\`.`,
    hint: `Add \`${field}: …\`.`,
  })),
  setup_field_unknown: error((subject: string, field: string, known: readonly string[]) => ({
    message: `${subject} has no field \`${field}\`.`,
    hint: didYouMean(field, known, `Its fields are ${listed(known)}.`),
  })),
  setup_not_method: error(() => ({
    message: "`setup` must be a method.",
    hint: "Write `setup(props) {…}`.",
  })),
  setup_returns_early: error(() => ({
    message: "Setup can return only once, as its last statement.",
    hint: "The compiler reads what setup returns. Compute the values under a condition, and return them at the end.",
  })),
  setup_value_not_literal: error((subject: string, expected: string) => ({
    message: `${subject} must be written out as ${expected}.`,
    hint: "The compiler reads it without running it.",
  })),
  state_field_misplaced: error(() => ({
    message: "`StateField(…)` must be the value of a key of the state.",
    hint: 'Write `const state = { count: StateField({ from_prop: "start" }) }`.',
  })),
  variable_not_reactive: warning((name: string) => ({
    message: `\`${name}\` is a plain variable, so the page will not follow when it is assigned to.`,
    hint: `Keep it in the state: \`const state = { ${name}: … }\`.`,
  })),
  template_writes: error((name: string, method: string | undefined) => ({
    message: `This changes \`${name}\` while the template is being evaluated.`,
    hint: method
      ? `\`${method}\` changes its object. Work on a copy, as in \`[...list].${method}(…)\`.`
      : "Change it in a handler or a hook. To compare, write `===`.",
  })),
};
