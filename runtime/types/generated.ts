// What the code that is generated for a template and for ops calls, so that TypeScript checks them.
export type { CallError } from "../calls/types.ts";

// oxlint-disable-next-line typescript/no-explicit-any -- stands where the author wrote no type, which is allowed
export type Unchecked = any;
type IsUnchecked<T> = 0 extends 1 & T ? true : false;
type Absent = null | undefined;

// Props

export type UntypedProps = { [name: string]: Unchecked };
export declare const untypedProps: UntypedProps;

export type RouteProps = { routeParams: { [param: string]: string }; routeMeta: UntypedProps };

export type PropsOf<Instance> = Instance extends { setup(props: infer Props): Unchecked } ? NonNullable<Props> : never;

export type Optional<Props, Names> = Props extends unknown
  ? { [Name in keyof Props as Exclude<Name, Names>]: Props[Name] } & {
      [Name in keyof Props as Extract<Name, Names>]?: Props[Name] | undefined;
    }
  : never;

/** These go to a component's root element unless they are among its props. */
export type RootAttributes = { class?: unknown; style?: unknown };

type HtmlElements = HTMLElementTagNameMap[keyof HTMLElementTagNameMap];
type Listeners = {
  [Name in keyof HTMLElementEventMap as `on${Capitalize<Name>}`]?:
    ((event: HTMLElementEventMap[Name]) => unknown) | Absent;
};
type PropertiesOf<Target> = Target extends unknown
  ? keyof { [Name in keyof Target as string extends Name ? never : Name extends string ? Lowercase<Name> : never]: 0 }
  : never;
/** Most attributes are a property in lower case. */
type AttributeName =
  | PropertiesOf<HtmlElements>
  | `item${"id" | "prop" | "ref" | "scope" | "type"}`
  | "for"
  | "popovertarget"
  | "commandfor"
  | "acceptCharset"
  | "fill"
  | "stroke"
  | "viewBox";

/** What a component with `...rest` takes besides its own props: the attributes and events of any element. */
export type Forwarded<Props> = Omit<Listeners & { [Name in AttributeName]?: unknown }, NamesIn<Props>> & {
  [name: `${"data" | "aria" | "stroke"}${Capitalize<string>}`]: unknown;
  [name: `on${Capitalize<string>}`]: ((...args: Unchecked[]) => unknown) | Absent;
};

/** An empty list or a `null` says nothing of what a parent may pass instead. */
type TypeOfDefault<Value> = [Value] extends [Absent] ? Unchecked : [Value] extends [never[]] ? Unchecked[] : Value;

type Defaulted<Props, Defaults> = {
  [Name in keyof Defaults]: Name extends keyof Props
    ? IsUnchecked<Props[Name]> extends true
      ? TypeOfDefault<Defaults[Name]>
      : undefined extends Defaults[Name]
        ? Props[Name]
        : Required<Props>[Name]
    : TypeOfDefault<Defaults[Name]>;
};

type Flat<Parts> = { [Name in keyof Parts]: Parts[Name] } & {};

/** `{ title: "x", ...props }` */
export declare function withDefaults<Props, Defaults extends Partial<Props> | {}>(
  props: Props | undefined,
  defaults: Defaults & NoInfer<Partial<Props>>,
): string extends keyof Props
  ? Flat<Defaulted<Props, Defaults> & Props>
  : Props extends unknown
    ? Flat<Omit<Props, keyof Defaults> & Defaulted<Props, Defaults>>
    : never;

export declare function propOf<Props, Name extends string>(
  props: Props,
  name: Name,
): Name extends keyof Props ? Props[Name] : undefined;

/** `start="5"` is the number if the component converts that prop, and else the text. */
export declare function literal<Target, Name extends string, const Text, const Value>(
  component: Target,
  name: Name,
  text: Text,
  value: Value,
): NoInfer<Target extends { converts: infer Names } ? (Name extends Names ? Value : Text) : Text>;

/** An attribute without a value is `true`, but for a prop that is written as a string. */
export declare function bare<Target, Name extends string>(
  component: Target,
  name: Name,
): NoInfer<Target extends { texts: infer Names } ? (Name extends Names ? "" : true) : true>;

type CamelCase<Name> = Name extends `${infer Head}-${infer Tail}`
  ? `${Head}${Capitalize<CamelCase<Tail> & string>}`
  : Name;
/** Parents name every prop in camel case. */
export type InCamelCase<Props> = { [Name in keyof Props as CamelCase<Name>]: Props[Name] };

/** A route may give a component more than it takes. */
export declare function routed<Props>(component: (props: Props) => void): (props: Props & UntypedProps) => void;
/** The same, where the route gives further props that only a build can know. */
export declare function partlyRouted<Props>(
  component: (props: Props) => void,
): (props: Partial<Props> & UntypedProps) => void;
type PropsIn<Entry> = Entry extends { props: infer Props extends object } ? Props : {};
export declare function pathProps<Paths>(
  paths: Paths,
): Paths extends () => infer Result ? (Awaited<Result> extends Iterable<infer Entry> ? PropsIn<Entry> : {}) : {};

type AnyComponent = (props: never) => unknown;
type TakesAnything = (props: { [name: string]: ((...args: Unchecked[]) => unknown) | {} | Absent | void }) => void;
type PropsTakenBy<Target> = Target extends (props: infer Props) => unknown ? Props : never;
type NamesIn<Props> = Props extends unknown ? keyof Props : never;
type ValuesOf<Props, Name> = Props extends unknown ? (Name extends keyof Props ? Props[Name] : never) : never;
/** Each prop must suit one of several components, and those that all of them need must be there. */
type PropsOfAny<Props> = { [Name in NamesIn<Props>]?: ValuesOf<Props, Name> } & Pick<Props, keyof Props>;
type OneOrAny<Target, All = Target> = Target extends unknown ? ([All] extends [Target] ? Target : never) : never;

/** `<component :is>`. Nothing is known of the props of a mere `Component`, of an element, or of one that does not exist. */
export declare function chosen<Target extends object | string | false | Absent>(
  component: Target,
): IsUnchecked<Target> extends true
  ? TakesAnything
  : [Exclude<Target, false | Absent>] extends [never]
    ? TakesAnything
    : [Target] extends [AnyComponent | false | Absent]
      ? [Exclude<Target, false | Absent>] extends [OneOrAny<Exclude<Target, false | Absent>>]
        ? Exclude<Target, false | Absent>
        : (props: PropsOfAny<PropsTakenBy<Target>>) => void
      : TakesAnything;

// Slots

export declare function outlets<Found>(template: () => Found): Found;
export declare function outlet<Name extends string, Value>(name: Name, value: Value): { name: Name; value: Value };

/** By slot: what a component's outlets pass. */
export type SlotValues<Found> = {
  [Outlet in Extract<Awaited<Found>, { name: string; value: unknown }> as Outlet["name"]]: Outlet["value"];
};

export declare function slotValue<Tag, Name extends string>(
  tag: Tag,
  name: Name,
): Tag extends { slots: infer Values } ? (Name extends keyof Values ? Values[Name] : Unchecked) : Unchecked;

// Setup's result

export declare function action(run: (...args: never[]) => unknown): void;
/** A hook, a server function or an op, where it is called with nothing. */
export declare function callable(run: (() => unknown) | Absent): void;
export declare function op(...steps: ((event: Unchecked) => unknown)[]): (event?: unknown) => void;
type Amount<Target> = Target extends string ? string : Target extends bigint ? bigint : number;
export declare function add<Target extends number | bigint | string>(target: Target, amount: Amount<Target>): never;
export declare function subtract<Target extends number | bigint>(target: Target, amount: Amount<Target>): never;
export declare function count(target: number): never;
export declare function toggle(target: boolean | Absent): never;

// Loops

type ItemOf<Source> = IsUnchecked<Source> extends true ? Unchecked : Source extends Iterable<infer Item> ? Item : never;
type EntryOf<Source> = [`${Extract<keyof Source, string | number>}`, Required<Source>[keyof Source]];

// The first form fits a type parameter, and the second a union of lists.
export declare function rows<Item = Unchecked>(source: Iterable<Item> | Absent): Item[];
export declare function rows<Source extends Iterable<unknown> | Absent>(source: Source): ItemOf<Source>[];
export declare function rows<Source extends object>(source: Source | Absent): EntryOf<Source>[];

export declare const loop: {
  /** The row's position, from 0. */
  readonly index: number;
  readonly first: boolean;
  readonly last: boolean;
  /** How many rows there are. */
  readonly length: number;
};

/** The length of a text or a list, or how many entries an object has. */
export declare function len(value: Iterable<unknown> | object | Absent): number;
/** The whole numbers from 0 up to `to`, which is left out. */
export declare function range(to: number): number[];
/** The numbers from `from` up to `to`, which is left out. */
export declare function range(from: number, to: number, step?: number): number[];
/** Each row with its position. */
export declare function enumerate<Item = Unchecked>(source: Iterable<Item> | Absent, start?: number): [number, Item][];
export declare function enumerate<Source extends Iterable<unknown> | Absent>(
  source: Source,
  start?: number,
): [number, ItemOf<Source>][];
export declare function enumerate<Source extends object>(
  source: Source | Absent,
  start?: number,
): [number, EntryOf<Source>][];

// Markup

/** The content that the parent passed in, by slot. */
export declare const slots: { readonly children?: object } & { readonly [name: string]: object | undefined };

// These tell a slip by overloads, as a conditional type would stay undecided for a type parameter.
export declare function sound(verdict: true): void;

/** An array is always true. */
export declare function condition(value: never): true;
export declare function condition(value: readonly unknown[]): "array";
export declare function condition(value: unknown): true;

/** A cell has nothing but its `value`. */
export declare function signal(value: never): true;
export declare function signal<Cell extends { value: unknown }>(
  value: Cell,
): keyof Cell extends "value" ? "cell" : true;
export declare function signal(value: unknown): true;

/** Python's `in` looks for an item. */
export declare const searched: typeof condition;

type PrintedObject<Value> = Value extends (...args: never[]) => unknown
  ? "function"
  : Value extends PromiseLike<unknown>
    ? "promise"
    : Value extends Error | RegExp | { [Symbol.toPrimitive]: unknown }
      ? true
      : "toString" extends keyof Value
        ? true
        : [keyof Value] extends [never]
          ? true
          : keyof Value extends "value"
            ? "cell"
            : "object";

/** An object makes sense as text only if it has a way of its own to become text. */
export declare function printed(value: string | number | boolean | bigint | Absent): true;
export declare function printed<Value extends object>(value: Value | Absent): PrintedObject<Value>;
export declare function printed(value: unknown): true;

type ElementIn<Names, Tag, Other> = Tag extends keyof Names ? Names[Tag] : Other;
export type Html<Tag> = ElementIn<HTMLElementTagNameMap, Tag, HTMLElement>;
export type Svg<Tag> = ElementIn<SVGElementTagNameMap, Tag, SVGElement>;

/** Whatever happens to a field happens to the field itself, not to something inside it. */
type Field = "input" | "textarea" | "select";
type EventNamed<Name> = ElementIn<HTMLVideoElementEventMap, Name, CustomEvent<Unchecked>>;

export type EventOf<Name, Target, Tag> = Tag extends Field
  ? EventNamed<Name> & { currentTarget: Target; target: Target }
  : EventNamed<Name> & { currentTarget: Target };

export declare function listen<Happening>(handler: ((event: Happening) => unknown) | Absent): void;
export declare function value<Type = never>(): Type;
export declare function html(markup: string | number | Absent): void;
export declare function spread(attributes: object | false | Absent): void;
export declare function checkbox<Choice>(
  model: boolean | readonly Choice[] | ReadonlySet<Choice> | Absent,
  choice?: NoInfer<Choice>,
): never;
export declare function choices(model: readonly unknown[] | ReadonlySet<unknown> | Absent): never;

export declare function fill<Target>(): <Held>(ref: { value: Held } & (Target extends Held ? unknown : never)) => void;

export declare function use<Target, Rest extends unknown[]>(
  element: Target,
  trait: (element: NoInfer<Target>, ...argument: Rest) => unknown,
): (...argument: Rest) => void;

export declare function transition<Target, Rest extends unknown[]>(
  element: Target,
  play: (element: NoInfer<Target>, direction: "enter" | "leave", ...argument: Rest) => unknown,
): (...argument: Rest) => void;
