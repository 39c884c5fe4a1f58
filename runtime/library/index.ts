// The package's main export, `lspa`.
export { untrack } from "../reactive/graph.ts";
export { animate, fade, scale, slide, type TransitionOptions } from "./animations.ts";
export { createContext, inject, provide, type Context } from "./context.ts";
export { debounce, type Debounced, type DebounceOptions } from "./debounce.ts";
export { effect, onChange, tick, watch, type Stop } from "./effects.ts";
export { form, type Form, type Rule, type Rules } from "./form.ts";
export { onBeforeUpdate, onCleanup, onMount } from "./hooks.ts";
export { hover } from "./hover.ts";
export { measure, type Measure, type Measurement } from "./measure.ts";
export { resource, type Resource } from "./resource.ts";
export { derived, reactive, ref, signal, type Derived, type Ref, type Signal } from "./signals.ts";
export { socket, type Socket, type SocketOptions, type SocketStatus } from "./socket.ts";
export { task, type Task, type TaskOptions } from "./task.ts";
export type { WorkerJob } from "./worker-host.ts";
export { worker, type WorkerOptions, type WorkerTask } from "./worker.ts";
