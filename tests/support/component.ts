export interface ComponentParts {
  /** The type of the props. */
  props?: string;
  /** Code above the class. */
  top?: string;
  /** Names of components in the same folder. */
  imports?: string[];
  /** Further blocks, such as styles. */
  rest?: string;
  async?: boolean;
}

/** The text of a component with this body of `setup` and this markup. */
export function component(setup: string, template: string, parts: ComponentParts = {}): string {
  const { props, top = "", imports = [], rest = "", async } = parts;
  return `${imports.map((name) => `@import ${name} from './${name}.lspa'\n`).join("")}<script lang="ts">
${top}
class Example extends Component {
  ${async ? "async " : ""}setup(${props ? `props: ${props}` : ""}) {
${setup}
  }
}
</script>
<template>${template}</template>
${rest}`;
}
