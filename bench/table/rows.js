const SIZES = ["tiny", "small", "plain", "broad", "tall", "heavy", "enormous"];
const COLOURS = ["red", "amber", "green", "teal", "blue", "violet", "grey", "white", "black"];
const THINGS = ["kettle", "lantern", "bicycle", "drum", "ladder", "canoe", "telescope", "pillow", "map", "bell", "key"];

/** Every implementation gets the same label for an id. */
export const labelOf = (/** @type {number} */ id) =>
  `${SIZES[id % SIZES.length]} ${COLOURS[id % COLOURS.length]} ${THINGS[id % THINGS.length]}`;
