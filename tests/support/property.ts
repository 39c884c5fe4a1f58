import fc from "fast-check";

const QUICK_SEED = 20_240_229;

/** Runs and seed for fast-check. PROPERTY_RUNS=20 makes every property test 20 times as long; PROPERTY_SEED varies it. */
export function propertyOptions(quickRuns = 100): { numRuns: number; seed: number } {
  return {
    numRuns: Math.ceil(quickRuns * numberFrom("PROPERTY_RUNS", 1)),
    seed: numberFrom("PROPERTY_SEED", QUICK_SEED),
  };
}

function numberFrom(variable: string, fallback: number): number {
  const value = Number(process.env[variable] || fallback);
  if (!Number.isFinite(value)) throw new Error(`${variable} must be a number.`);
  return value;
}

/** Asserts that `check` passes for generated values, and reports the smallest one for which it throws. */
export function forAll<Value>(
  arbitrary: fc.Arbitrary<Value>,
  check: (value: Value) => unknown,
  quickRuns?: number,
): Promise<void> {
  const property = fc.asyncProperty(arbitrary, async (value) => (await check(value)) !== false);
  return fc.assert(property, { ...propertyOptions(quickRuns), includeErrorInReport: true });
}

/** Generated values, for tests that put many cases into one build. */
export function samples<Value>(arbitrary: fc.Arbitrary<Value>, quickRuns?: number): Value[] {
  return fc.sample(arbitrary, propertyOptions(quickRuns));
}
