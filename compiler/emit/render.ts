import type { PlannedComponent } from "../analyze/project.ts";
import { sliceForRender } from "../analyze/ship/render-slice.ts";
import { call, js, lines, literal, type Code } from "../lower/code.ts";
import type { ComponentIr } from "../lower/ir.ts";
import { needsOf } from "../lower/needs.ts";
import { headStatements, HtmlWriter } from "./html-writer.ts";
import { assembleModule } from "./module.ts";

/** The module that renders a component to a string, at build time or on the server. */
export function renderModule(component: PlannedComponent, ir: ComponentIr): Code {
  const { model, plan, name, ships, interactive, wrapper } = component;
  const props = model.propsParameter.name;
  const instance = js`new ${{ helper: "Instance" }}($needs, ${props}, $slots, $site, $owned${interactive ? "" : ", $owned"})`;
  const body = HtmlWriter.body(
    interactive || "$owned",
    (writer) => writer.nodes(ir.view.nodes),
    (html) => (ships ? js`$instance.frame(${html})` : html),
  );
  return assembleModule(component, ir, {
    slice: sliceForRender(plan.component, plan.browser.sent),
    imports: (node) => !node.client,
    constants: ships ? [`const $needs = ${JSON.stringify(needsOf(component))};`] : [],
    main: {
      async: true,
      wrap: wrapper === undefined ? undefined : (code) => call(wrapper, code),
      parameters: `${props}, $slots, $site${ships ? ", $owned = false" : ""}`,
      beforeSetup: [
        js`$site = ${call("enter", "$site", literal(name))};`,
        ships && js`const $instance = ${instance};`,
        plan.browser.sent.length > 0 && "const $sent = $instance.sent;",
        ships && needsOf(component).slots && "$slots = $instance.slots;",
        plan.conditionalSlots.size > 0 && js`const $filled = ${call("filledSlots", "$slots")};`,
      ],
      afterSetup: [
        lines(ir.sends),
        ir.afterSetup,
        ir.head.length > 0 ? lines([js`const $addTag = ${call("headOf", "$site")};`, headStatements(ir.head)]) : "",
        body,
      ],
    },
  });
}
