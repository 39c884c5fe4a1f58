import emitter from "tiny-emitter";

export const bus = emitter();
