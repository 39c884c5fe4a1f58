// A form that is sent without scripts posts to its own page, with its address in the query.

export const FORM_PARAM = "__form";

export interface FormAddress {
  readonly component: string;
  /** The name of the server function. */
  readonly name: string;
  /** Tells the component's instances on the page apart. */
  readonly instance: string;
  /** Counts the instance's forms for this function. */
  readonly index: number;
}

export function printAddress({ component, name, instance, index }: FormAddress): string {
  return [component, name, instance, index].join(":");
}

export function parseAddress(text: string): FormAddress | undefined {
  const [, component, name, instance, index] = /^([^:]+):(.+):(\w+):(\d+)$/.exec(text) ?? [];
  return component === undefined ? undefined : { component, name: name!, instance: instance!, index: Number(index) };
}
