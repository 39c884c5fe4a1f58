// Finds the names that a piece of code takes from outside itself, and what it does with each.
import type { AwaitExpression, CallExpression, MemberExpression, NewExpression, Node } from "oxc-parser";
import { words } from "../parse/words.ts";
import { childrenOf, isFunction, keyName, patternNames, unwrap, walk } from "./nodes.ts";

/** `mutate` is a call of a method that plainly changes its object, such as `push`. What ships does not rest on it. */
export type Use = "read" | "call" | "write" | "mutate";

export function isChange({ use }: { readonly use: Use }): boolean {
  return use === "write" || use === "mutate";
}

export interface Reference {
  /** `this` counts as a name. */
  readonly name: string;
  readonly node: Node;
  /** The members read from it, a called method included: `a.b[i].c()` has `b`, `*`, `c`. */
  readonly path: readonly string[];
  /** The member expression for each step of the path. */
  readonly steps: readonly Node[];
  readonly use: Use;
  readonly call?: CallExpression;
  /** The `new` expression, if the reference is its callee. */
  readonly constructs?: NewExpression;
  /** It is a shorthand property, as in `{ name }`. */
  readonly shorthand: boolean;
  /** Inside a function, so not necessarily run with the code around it. */
  readonly deferred: boolean;
  /** Inside a loop. */
  readonly repeated: boolean;
}

export interface Uses {
  readonly references: Reference[];
  /** The `await` expressions of the code itself, not of the functions in it. */
  readonly awaits: AwaitExpression[];
  /** It is suspended by a `for await` or an `await using`. */
  awaitsInStatement: boolean;
  /** It calls or awaits something as it runs. */
  runsCode: boolean;
}

const MUTATORS = words("push pop shift unshift splice sort reverse fill copyWithin set add delete clear");
type Scope = ReadonlySet<string>;

export function noUses(): Uses {
  return {
    references: [],
    awaits: [],
    awaitsInStatement: false,
    runsCode: false,
  };
}

/** Whether the code can stand only in an `async` function. */
export function suspends({ awaits, awaitsInStatement }: Uses): boolean {
  return awaits.length > 0 || awaitsInStatement;
}

export function usesIn(root: Node): Uses {
  const finder = new UseFinder();
  finder.visit(root);
  return finder.uses;
}

/** The uses in a pattern that declares names: its defaults and computed keys. */
export function usesInPattern(pattern: Node, initializer?: Node | null): Uses {
  const finder = new UseFinder();
  finder.visitPattern(pattern);
  if (initializer) finder.visit(initializer);
  return finder.uses;
}

/** The names that a statement declares in the scope around it. */
export function declaredBy(statement: Node): string[] {
  if (statement.type === "VariableDeclaration") return statement.declarations.flatMap(({ id }) => patternNames(id));
  const named = ["FunctionDeclaration", "ClassDeclaration", "TSEnumDeclaration", "TSModuleDeclaration"];
  return named.includes(statement.type) && "id" in statement && statement.id ? patternNames(statement.id) : [];
}

/** The `var` names anywhere in `body`, but for those in inner functions. */
export function hoistedFrom(body: Node): string[] {
  const names: string[] = [];
  walk(body, (node) => {
    if (node.type === "VariableDeclaration" && node.kind === "var") names.push(...declaredBy(node));
    return !isFunction(node) && !node.type.endsWith("Expression");
  });
  return names;
}

function isAwaitingStatement(node: Node): boolean {
  if (node.type === "ForOfStatement") return node.await;
  return node.type === "VariableDeclaration" && node.kind === "await using";
}

class UseFinder {
  readonly uses = noUses();
  readonly #scopes: Scope[] = [];
  #functionDepth = 0;
  #loopDepth = 0;

  visit(node: Node): void {
    if (this.#functionDepth === 0 && isAwaitingStatement(node)) {
      this.uses.awaitsInStatement = true;
      this.uses.runsCode = true;
    }
    switch (node.type) {
      case "Identifier":
      case "ThisExpression":
      case "MemberExpression":
        return this.#visitChain(node, "read");
      case "CallExpression":
        return this.#visitCall(node);
      case "AssignmentExpression":
        this.#visitTarget(node.left);
        return this.visit(node.right);
      case "UpdateExpression":
        return this.#visitTarget(node.argument);
      case "UnaryExpression":
        return node.operator === "delete" ? this.#visitTarget(node.argument) : this.visit(node.argument);
      case "Property":
        if (node.computed) this.visit(node.key);
        return node.shorthand ? this.#visitChain(node.value, "read", undefined, true) : this.visit(node.value);
      case "MethodDefinition":
      case "PropertyDefinition":
      case "AccessorProperty":
        if (node.computed) this.visit(node.key);
        return this.#within(["this"], () => node.value && this.visit(node.value));
      case "VariableDeclarator":
        this.visitPattern(node.id);
        return node.init ? this.visit(node.init) : undefined;
      case "FunctionDeclaration":
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.#visitFunction(node);
      case "ClassDeclaration":
      case "ClassExpression":
        if (node.superClass) this.visit(node.superClass);
        return this.#within(node.id ? [node.id.name] : [], () => this.visit(node.body));
      case "Program":
      case "BlockStatement":
      case "StaticBlock":
      case "TSModuleBlock":
        return this.#within(node.body.flatMap(declaredBy), () => this.#visitChildren(node));
      case "SwitchStatement":
        return this.#within(
          node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy)),
          () => this.#visitChildren(node),
        );
      case "CatchClause":
        return this.#within(node.param ? patternNames(node.param) : [], () => {
          if (node.param) this.visitPattern(node.param);
          this.visit(node.body);
        });
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "WhileStatement":
      case "DoWhileStatement":
        return this.#visitLoop(node);
      case "LabeledStatement":
      case "TSEnumDeclaration":
      case "TSModuleDeclaration":
        return node.body ? this.visit(node.body) : undefined;
      case "TSEnumMember":
        return node.initializer ? this.visit(node.initializer) : undefined;
      case "BreakStatement":
      case "ContinueStatement":
      case "MetaProperty":
      case "TSEmptyBodyFunctionExpression":
      case "TSAbstractMethodDefinition":
      case "TSAbstractPropertyDefinition":
      case "TSAbstractAccessorProperty":
        return;
      case "NewExpression":
        this.uses.runsCode ||= this.#functionDepth === 0;
        this.#visitChain(node.callee, "read", node);
        return node.arguments.forEach((argument) => this.visit(argument));
      case "AwaitExpression":
        if (this.#functionDepth === 0) this.uses.awaits.push(node);
        this.uses.runsCode ||= this.#functionDepth === 0;
        return this.#visitChildren(node);
      case "TaggedTemplateExpression":
      case "ImportExpression":
        this.uses.runsCode ||= this.#functionDepth === 0;
        return this.#visitChildren(node);
      default:
        return this.#visitChildren(node);
    }
  }

  /** Visits a pattern's defaults and computed keys, and calls `onName` with each target that it assigns. */
  visitPattern(pattern: Node, onName?: (target: Node, shorthand: boolean) => void, shorthand = false): void {
    if (pattern.type === "ObjectPattern") {
      for (const part of pattern.properties) {
        if (part.type === "Property" && part.computed) this.visit(part.key);
        this.visitPattern(
          part.type === "Property" ? part.value : part,
          onName,
          part.type === "Property" && part.shorthand,
        );
      }
    } else if (pattern.type === "ArrayPattern") {
      for (const element of pattern.elements) if (element) this.visitPattern(element, onName);
    } else if (pattern.type === "AssignmentPattern") {
      this.visitPattern(pattern.left, onName, shorthand);
      this.visit(pattern.right);
    } else if (pattern.type === "RestElement") {
      this.visitPattern(pattern.argument, onName);
    } else {
      onName?.(pattern, shorthand);
    }
  }

  #visitChildren(node: Node): void {
    for (const child of childrenOf(node)) this.visit(child);
  }

  #within(names: string[], visit: () => unknown): void {
    this.#scopes.push(new Set(names));
    visit();
    this.#scopes.pop();
  }

  #visitTarget(target: Node): void {
    this.visitPattern(target, (place, shorthand) => this.#visitChain(place, "write", undefined, shorthand));
  }

  #visitFunction(node: Extract<Node, { params: unknown; async: boolean }>): void {
    const names = node.params.flatMap(patternNames);
    if (node.type !== "ArrowFunctionExpression") names.push("this", "arguments");
    if (node.type === "FunctionExpression" && node.id) names.push(node.id.name);
    this.#functionDepth++;
    this.#within([...names, ...(node.body ? hoistedFrom(node.body) : [])], () => {
      for (const parameter of node.params) this.visitPattern(parameter);
      if (node.body) this.visit(node.body);
    });
    this.#functionDepth--;
  }

  #visitLoop(node: Node): void {
    const head = "init" in node ? (node.init as Node | null) : "left" in node ? node.left : null;
    this.#loopDepth++;
    this.#within(head ? declaredBy(head) : [], () => {
      for (const child of childrenOf(node)) {
        if (child === head && "left" in node && head.type !== "VariableDeclaration") this.#visitTarget(child);
        else this.visit(child);
      }
    });
    this.#loopDepth--;
  }

  #visitCall(call: CallExpression): void {
    const callee = unwrap(call.callee);
    const method = callee.type === "MemberExpression" ? keyName(callee.property, callee.computed) : undefined;
    this.uses.runsCode ||= this.#functionDepth === 0;
    this.#visitChain(callee, MUTATORS.has(method!) ? "mutate" : "call", call);
    const assigns =
      method === "assign" && callee.type === "MemberExpression" && patternNames(callee.object)[0] === "Object";
    for (const argument of call.arguments) {
      if (assigns && argument === call.arguments[0]) this.#visitChain(argument, "write");
      else this.visit(argument);
    }
  }

  #visitChain(chain: Node, use: Use, caller?: CallExpression | NewExpression, shorthand = false): void {
    const members: MemberExpression[] = [];
    let node = unwrap(chain);
    for (; node.type === "MemberExpression"; node = unwrap(node.object)) {
      members.push(node);
      if (node.computed) this.visit(node.property);
    }
    if (node.type !== "Identifier" && node.type !== "ThisExpression") return this.visit(node);
    const name = node.type === "Identifier" ? node.name : "this";
    if (this.#scopes.some((scope) => scope.has(name))) return;
    const deferred = this.#functionDepth > 0;
    const steps = members.toReversed();
    this.uses.references.push({
      name,
      node,
      path: steps.map(({ property, computed }) => keyName(property, computed) ?? "*"),
      steps,
      use,
      call: caller?.type === "CallExpression" ? caller : undefined,
      constructs: caller?.type === "NewExpression" ? caller : undefined,
      shorthand,
      deferred,
      repeated: this.#loopDepth > 0,
    });
  }
}
