interface ImportMetaEnv {
  /** From the environment or a `.env` file. To read one that is not set is a warning. */
  readonly [name: `PUBLIC_${string}`]: string;
  /** The config's `base`, which starts and ends with `/`. */
  readonly BASE_URL: string;
  /** Under `moonc watch`. */
  readonly DEV: boolean;
  readonly PROD: boolean;
  readonly MODE: string;
  /** At build time and on the server. */
  readonly SSR: boolean;
}

interface ImportGlobOptions {
  /** The one export to take from each module. */
  readonly import?: string;
  /** Such as `"?raw"`. */
  readonly query?: string;
}

/* oxlint-disable typescript/no-explicit-any -- the files are found after the type check, so they may export anything */
interface ImportMeta {
  readonly env: ImportMetaEnv;
  /** The modules that fit the patterns, by their paths. */
  glob<Module = any>(
    patterns: string | readonly string[],
    options: ImportGlobOptions & { readonly eager: true },
  ): Record<string, Module>;
  /** For each module that fits the patterns, the function that imports it. */
  glob<Module = any>(
    patterns: string | readonly string[],
    options?: ImportGlobOptions & { readonly eager?: false },
  ): Record<string, () => Promise<Module>>;
}
