// File names that Linux allows, but that a common host, tool or system refuses.

const RULES: readonly [pattern: RegExp, reason: (found: string) => string][] = [
  [/\?/, () => "Netlify, GitHub's `upload-artifact` and Windows refuse a `?`"],
  [/#/, () => "Netlify refuses a `#`"],
  [/["*:<>|]/, (found) => `GitHub's \`upload-artifact\` and Windows refuse a \`${found}\``],
  [
    /(?<=^|\/)(?:con|prn|aux|nul|(?:com|lpt)[1-9¹²³])(?= *(?:[./]|$))/i,
    (found) => `Windows keeps the name \`${found}\` for a device`,
  ],
  [/[. ](?=\/|$)/, () => "Windows drops a dot or space at the end of a name"],
];
const ANY_RULE = new RegExp(RULES.map(([{ source }]) => source).join("|"), "i");

/** Who refuses this file of the output and why, if anyone does. */
export function portabilityProblem(file: string): string | undefined {
  if (!ANY_RULE.test(file)) return undefined;
  for (const [pattern, reason] of RULES) {
    const found = pattern.exec(file)?.[0];
    if (found !== undefined) return reason(found);
  }
  return undefined;
}
