import * as fs from "node:fs";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { fileSizes } from "../../compiler/site/content/images/sizes.ts";
import { component, createSite, sharedSite } from "../support/index.ts";

const picture = (width, height, background = "teal") => sharp({ create: { width, height, channels: 3, background } });
const attributesOf = (page, selector) =>
  page.$eval(selector, (image) => Object.fromEntries([...image.attributes].map(({ name, value }) => [name, value])));
const widthsOf = (srcset) => [...srcset.matchAll(/ (\d+)w/g)].map(([, width]) => Number(width));
const loaded = (page, selector) =>
  expect.poll(() => page.$eval(selector, (image) => image.naturalWidth > 0 && image.currentSrc), { timeout: 15_000 });

test.each([
  [
    [4000, 2000],
    [800, 400],
    [480, 800, 1200, 1600],
  ],
  [[300, 200], [800, 533], [300]],
  [
    [6000, 4000],
    [6000, 4000],
    [480, 800, 1200, 1600, 2000, 2560],
  ],
  [[1000, 100], [200, 200], [100]],
  [[1000, 40_000], [1000, 40_000], [409]],
])("a source of %j shown at %j gets the widths %j", (source, shown, widths) => {
  const size = ([width, height]: number[]) => ({ width: width!, height: height! });
  expect(fileSizes(size(source), size(shown)).map(({ width }) => width)).toEqual(widths);
});

describe("images under a base", () => {
  let text = "";
  const site = sharedSite(async (site) => {
    fs.mkdirSync(site.path("node_modules"));
    ({ text } = await site.build({
      "spa.config.json": { base: "/b/", images: { markdown: true } },
      "pages/phone.jpg": await picture(600, 300)
        .withExif({ IFD0: { Copyright: "Secret" } })
        .withMetadata({ orientation: 6 })
        .jpeg()
        .toBuffer(),
      "pages/wide.png": await picture(1000, 500).png().toBuffer(),
      "pages/live.png": await picture(30, 30, "red").png().toBuffer(),
      "pages/logo.svg": `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"/>`,
      "public/my photo.png": await picture(50, 40).png().toBuffer(),
      "components/Fold.lspa": component(
        `const state = { open: false };`,
        `<button @click="open = true">Open</button><p l-if="open">{{ children }}</p>`,
      ),
      "pages/index.lspa": component(
        ``,
        `<Image id="turned" class="round" src="./phone.jpg" alt='A "phone"' width="100" priority />
        <Image id="cropped" :src="wide" alt="" width="100" height="100" sizes="10vw" />
        <Image id="vector" src="logo.svg" alt="" width="40" />
        <Image id="public" src="/my photo.png" alt="" />
        <a :href="wide">Original</a>`,
        { top: `import wide from "./wide.png";` },
      ),
      "pages/fold.lspa": component(
        `const state = { shown: false };`,
        `<Fold><Image id="slot" src="./wide.png" alt="a > b" width="100" /></Fold>
        <i @click="shown = true">Show</i><Image id="live" l-if="shown" src="./live.png" alt="" />`,
        { top: `import Fold from "../components/Fold.lspa";` },
      ),
      "pages/posts/_layout.lspa": component(
        ``,
        `<Image id="cover" :src="cover.file" alt="" width="50" />{{ children }}`,
        {
          props: "{ cover: { file: string } }",
        },
      ),
      "pages/posts/a.md": `---\ncover: { file: ../phone.jpg }\n---\n![Sea](../wide.png "Title")\n\n<Image id="tag" src="../wide.png" alt="" width="10" />`,
    }));
    await site.host({ base: "/b/" });
  });
  const hashed = () => fs.readdirSync(site.path("dist/hashed"));

  test("are turned, sized and stripped", async () => {
    const page = await site.open("/b/");
    const turned = await attributesOf(page, "#turned");
    expect(turned).toMatchObject({
      width: "100",
      height: "200",
      alt: 'A "phone"',
      class: "round",
      fetchpriority: "high",
    });
    expect([turned.loading, widthsOf(turned.srcset)]).toEqual([undefined, [100, 200]]);
    const made = await sharp(site.path("dist", turned.src.slice("/b/".length))).metadata();
    expect([made.format, made.width, made.height, made.exif]).toEqual(["webp", 100, 200, undefined]);
    expect(await attributesOf(page, "#cropped")).toMatchObject({ height: "100", sizes: "10vw", loading: "lazy" });
    expect(await attributesOf(page, "#vector")).toMatchObject({ height: "20", src: expect.stringMatching(/\.svg$/) });
    expect(await attributesOf(page, "#public")).toMatchObject({ width: "50", height: "40" });
    for (const id of ["#turned", "#cropped", "#public"]) await loaded(page, id).toMatch(/\.webp$/);
    expect(site.read("index.html")).not.toContain("<script");
  });

  test("an original goes out only if something names it", () => {
    expect(
      hashed()
        .filter((name) => /\.(jpg|png)$/.test(name))
        .map((name) => name.split("-")[0]),
    ).toEqual(["live", "wide"]);
  });

  test("come from front matter and from Markdown", async () => {
    const page = await site.open("/b/posts/a");
    expect(await attributesOf(page, "[alt=Sea]")).toMatchObject({
      width: "1000",
      height: "500",
      title: "Title",
      loading: "lazy",
    });
    for (const selector of ["#cover", "[alt=Sea]", "#tag"]) await loaded(page, selector).toMatch(/\.webp$/);
  });

  test("work in a slot that the browser shows; one that it creates is the original, with a warning", async () => {
    const page = await site.open("/b/fold");
    await page.click("button");
    await loaded(page, "#slot").toMatch(/\.webp$/);
    await page.click("i");
    await loaded(page, "#live").toMatch(/\.png$/);
    expect(text.match(/\S+ warning \w+/g)).toEqual([
      expect.stringMatching(/fold\.lspa:\d+:\d+ warning image_unprocessed/),
    ]);
  });

  test("are taken from the cache, but for a damaged entry, and are the same in shards", async () => {
    const cache = site.path("node_modules/.cache/moonc/images");
    const [damaged, ...others] = fs.readdirSync(cache).map((name) => `${cache}/${name}`);
    const times = () => others.map((path) => fs.statSync(path).mtimeMs);
    const before = times();
    fs.truncateSync(damaged!, 70);
    for (const shard of ["1/2", "2/2"])
      await site.moonc("build", "src", "-o", "shards", "--shard", shard, "--no-check");
    expect(site.output("shards")).toEqual(site.output());
    expect(times()).toEqual(before);
  });

  test("are made on demand by watch, also as AVIF, and anew after a change", async () => {
    site.write({ "spa.config.json": { base: "/b/", images: { formats: ["avif", "webp"] } } });
    await site.start("watch", "src");
    const page = await site.open("/b/");
    await loaded(page, "#turned").toMatch(/\.avif$/);
    site.write({ "pages/phone.jpg": await picture(400, 100).jpeg().toBuffer() });
    await expect.poll(() => page.getAttribute("#turned", "height"), { timeout: 15_000 }).toBe("25");
  });
});

test("a damaged or enormous image is an error that names it", async () => {
  const noise = { type: "gaussian", mean: 128, sigma: 30 } as const;
  const whole = await sharp({ create: { width: 300, height: 300, channels: 3, background: "teal", noise } })
    .jpeg()
    .toBuffer();
  // The frame header has the height and the width at these offsets.
  const enormous = Buffer.from(whole);
  const frame = enormous.indexOf(Buffer.from([0xff, 0xc0]));
  for (const offset of [5, 7]) enormous.writeUInt16BE(30_000, frame + offset);

  const page = (name) => `<p>Text</p>\n<Image src="./${name}.jpg" alt="" />`;
  await createSite().refuses(
    {
      "pages/a.lspa": page("text"),
      "pages/text.jpg": "No image",
      "pages/b.lspa": page("huge"),
      "pages/huge.jpg": enormous,
    },
    /a\.lspa:2:\d+ error image_unusable.*pages\/text\.jpg/,
    /b\.lspa:2:\d+ error image_unusable.*pages\/huge\.jpg.*30000 × 30000/,
  );
  const cut = { "pages/index.lspa": page("cut"), "pages/cut.jpg": whole.subarray(0, whole.length / 2) };
  await createSite().refuses(cut, /index\.lspa:2:\d+ error image_unusable.*pages\/cut\.jpg/);
});

test("without sharp, only a site that needs it is told how to install it", async () => {
  const site = createSite();
  site.write({
    "../no-sharp.cjs": `const Module = require("node:module"), load = Module._load;
      Module._load = (name, ...rest) => { if (name === "sharp") throw new Error("Cannot find module"); return load(name, ...rest); };`,
  });
  site.env.NODE_OPTIONS = `--require ${JSON.stringify(site.path("no-sharp.cjs"))}`;
  await site.build(
    { "pages/a.png": await picture(2, 2).png().toBuffer(), "pages/index.md": "![a](a.png)" },
    "--no-check",
  );
  await site.refuses(
    { "pages/b.lspa": `<Image src="./a.png" alt="" />` },
    /b\.lspa:1:\d+ error image_tool_missing[^]*npm install sharp/,
  );
});
