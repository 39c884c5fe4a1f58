// The manual's nginx example, and an output folder that is a mount.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { MOONC, createSite, freePort, repository, startProcess, whenListening } from "../support/index.ts";

test("the nginx example serves pages, compresses, and hides the manifest", async () => {
  const site = createSite();
  const rules = Array.from({ length: 50 }, (_, n) => `.c${n} { margin: ${n}px }`).join("\n");
  await site.build(
    { "pages/about.lspa": `<p>About</p><style>${rules}</style>`, "pages/404.md": "# Lost", "public/.well-known/a": "" },
    "--no-check",
  );
  const [, example] = /```nginx\n(.*?)```/s.exec(readFileSync(join(repository, "docs/deploying.md"), "utf8"));
  const port = await freePort();
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  writeFileSync(
    site.path("nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; ${temporary.join(" ")} types { text/html html; text/css css; }
      server { listen 127.0.0.1:${port}; ${example.replace("/srv/site/dist", site.path("dist"))} }
    }`,
  );
  const nginx = startProcess(process.env.NGINX, ["-p", site.root, "-c", "nginx.conf", "-e", "stderr"]);
  onTestFinished(() => nginx.stop());
  site.origin = (await whenListening(nginx, port)).origin;

  const [sheet] = /\/hashed\/[^"]+\.css/.exec(await (await site.fetch("/about")).text());
  const { headers } = await site.fetch(sheet);
  expect([headers.get("content-encoding"), headers.get("cache-control")]).toEqual([
    "gzip",
    expect.stringContaining("immutable"),
  ]);
  const manifest = await site.fetch("/.moonc-manifest.json");
  expect([manifest.status, await manifest.text()]).toEqual([404, expect.stringContaining("Lost")]);
  expect((await site.fetch("/.well-known/a")).status).toBe(200);
});

test.each(["dist", "dist/about"])("%s may be a bind mount from the same disk", async (mounted) => {
  const site = createSite();
  site.write({ "pages/index.md": "Home", "pages/about.md": "About" });
  for (const folder of [mounted, "volume"]) mkdirSync(site.path(folder), { recursive: true });
  // The mount is in a namespace of the build's own, and ends with it.
  const flags = process.getuid() === 0 ? ["--mount"] : ["--mount", "--map-root-user"];
  const script = `mount --bind volume ${mounted} && "$0" "$1" build --no-check`;
  const { status, text } = await startProcess("unshare", [...flags, "sh", "-c", script, process.execPath, MOONC], {
    cwd: site.root,
  }).finished;
  expect(status, text).toBe(0);
  expect(site.output("volume")["index.html"]).toContain(mounted === "dist" ? "Home" : "About");
  expect(readdirSync(site.path("volume")).filter((name) => /moonc-(?!manifest)/.test(name))).toEqual([]);
});
