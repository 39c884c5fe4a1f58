import * as lspa from "lspa";

export const clicks = lspa.signal(0);
