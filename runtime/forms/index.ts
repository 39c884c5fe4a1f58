// What the render modules of components with `<form :action>` import.
export { ownCopy } from "../host/call.ts";
export { connectForms, formAction, formFields } from "./render.ts";
