// The numbers of TypeScript's errors, by what they mean.
export const NOT_ASSIGNABLE = new Set([2322, 2345, 2375, 2379, 2412, 2559, 2560, 2719, 2739, 2740, 2741, 2769, 2820]);
export const EXCESS_PROPERTY = new Set([2353, 2561]);
export const NOT_FOUND = new Set([2304, 2339, 2551, 2552, 2580, 2581, 2582, 2591, 2592, 2593, 2662, 2663, 18004]);
export const NOT_ITERABLE = new Set([2461, 2488]);
export const MODULE_NOT_FOUND = new Set([2307, 2882]);
export const MODULE_UNTYPED = 7016;
export const DECLARED_TWICE = new Set([2300, 2440, 2451]);
export const PARAMETER_UNTYPED = new Set([7006, 7031]);
export const ARGUMENT_COUNT = 2554;
export const WRONG_ARGUMENT = 2345;
