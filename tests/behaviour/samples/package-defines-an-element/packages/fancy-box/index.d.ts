export type Tag = "fancy-box";
