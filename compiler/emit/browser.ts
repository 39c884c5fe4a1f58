import type { PlannedComponent } from "../analyze/project.ts";
import { initializerOf } from "../analyze/script/declarations.ts";
import type { Binding, ComponentModel } from "../analyze/script/model.ts";
import { hasFlatState } from "../analyze/ship/state-shape.ts";
import { call, js, lines, list, literal, type Code } from "../lower/code.ts";
import type { ComponentIr } from "../lower/ir.ts";
import { hasPlainPayload, needsOf } from "../lower/needs.ts";
import { waitsInBrowser, overridable } from "../lower/script.ts";
import { isFunction, resultsOf, unwrap } from "../syntax/nodes.ts";
import { watchedFixedValues } from "./fixed-values.ts";
import { headStatements } from "./html-writer.ts";
import { keptState } from "./kept-state.ts";
import { assembleModule } from "./module.ts";
import { ViewWriter } from "./view-writer.ts";

/** The module that makes a component interactive, and creates it where the browser has to. */
export function browserModule(component: PlannedComponent, ir: ComponentIr, development = false): Code {
  const { model, plan, name, key, wrapper } = component;
  const imports = (node: Parameters<typeof plan.usages.get>[0]): boolean =>
    plan.bindings.usages.get(node)?.mode === "owned" && node.lazy === undefined;
  if (!component.ships) return assembleModule(component, ir, { slice: plan.browser, imports, constants: [] });

  const { created, mounted, updated, unmounted } = ir.hooks;
  const props = model.propsParameter.name;
  const watchesUpdates = updated.length > 0 || plan.facts.has("updates");
  const hasDeepState =
    (model.containers.state !== undefined && !hasFlatState(model)) || plan.reactiveData || plan.facts.has("library");
  const views = new ViewWriter({ watchesUpdates, hasDeepState, keepsOrder: plan.keepsOrder });
  const { open, bind } = views.frame(ir.view);
  const waits = waitsInBrowser(component);
  const overrides = model.props.overridden.size > 0 && model.propsParameter.declarations.length === 0;
  const isScoped = watchesUpdates || plan.facts.has("calls library") || wrapper !== undefined;
  const scoped = (code: Code): Code => (isScoped ? js`/* @__PURE__ */ ${call("scoped", code)}` : code);
  const wrapped = (code: Code): Code => (wrapper ? js`/* @__PURE__ */ ${call(wrapper, code)}` : code);
  const keyed = (code: Code): Code =>
    plan.component.escapes ? js`/* @__PURE__ */ ${call("keyed", code, literal(key))}` : code;
  const isWrapped = isScoped || plan.component.escapes;

  return assembleModule(component, ir, {
    slice: plan.browser,
    imports,
    constants: views.templates,
    main: {
      async: waits,
      parameters: `$frame, ${props}, $slots`,
      wrap: isWrapped ? (code) => keyed(wrapped(scoped(code))) : undefined,
      beforeSetup: [
        open,
        waits && js`const $owner = ${call("currentOwner")};`,
        !hasPlainPayload(component) &&
          (component.interactive || plan.browser.sent.length > 0) &&
          js`${props} = ${call("revivedProps", "$frame", props)};`,
        plan.browser.sent.length > 0 && js`const $sent = ${call("sentValues", "$frame")};`,
        needsOf(component).slots && js`$slots = ${call("withStaticSlots", "$frame", "$slots")};`,
        plan.conditionalSlots.size > 0 && js`const $filled = ${call("filledSlots", "$slots")};`,
        plan.changedProps.size > 0 && js`${props} = ${call("reactive", props)};`,
        overrides && js`${props} = ${overridable(props, model.props.overridden)};`,
        ir.serverCalls,
        watchesUpdates && js`const $updates = ${call("watchUpdates")};`,
      ],
      afterSetup: lines([
        ir.afterSetup,
        development && keptState(component),
        plan.fixedValues.length > 0 && watchedFixedValues(component),
        created.length > 0 && js`const $created = ${call("inOrder", list(created))};`,
        plan.bindings.head && [call("head", "$frame", js`($addTag) => {\n${headStatements(ir.head)}}`), ";"],
        bind,
        updated.length > 0 && [call("updated", "$updates", literal(name), list(updated)), ";"],
        mounted.length > 0 && [mountedCall(model, ir), ";"],
        unmounted.length > 0 && [call("unmounted", list(unmounted)), ";"],
      ]),
    },
  });
}

function mountedCall(model: ComponentModel, { hooks: { created, mounted } }: ComponentIr): Code {
  if (created.length > 0) return call("mounted", list(mounted), "$created");
  const isSync = mounted.length === 1 && givesNoPromise(model.hooks.mounted[0]!.binding!, model);
  return isSync ? call("mountedSync", mounted[0]!) : call("mounted", list(mounted));
}

/** Whether a hook plainly returns nothing but a cleanup. */
function givesNoPromise(hook: Binding, { links }: ComponentModel): boolean {
  const [declaration, ...others] = hook.declarations;
  const value = initializerOf(declaration) ?? declaration?.node;
  const written = value && unwrap(value);
  const isReplaced = others.length > 0 || links.some(({ binding, use }) => binding === hook && use === "write");
  if (isReplaced || !written || !isFunction(written) || written.async || !written.body) return false;
  return resultsOf(written.body).every((result) => result === null || isFunction(unwrap(result)));
}
