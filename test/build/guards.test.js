import { expect, test } from "vitest";
import { createBuilder } from "../rebuild/builder.js";
import { sitePage } from "../support/project.js";

const PAGE = sitePage("<p>One</p>");
const HOSTS = { baseUrl: "https://example.com", domains: { de: "https://example.de" } };
const LOGIN = "AuthType Basic\nRequire valid-user\n";
const BY_COOKIE = "RewriteCond %{HTTP_COOKIE} !sid=\nRewriteRule ^ /login [R,L]\n";

async function build(files, flags) {
  const site = createBuilder({
    "site/index.html": PAGE,
    "site/members/index.html": PAGE,
    "site/members/list.html": PAGE,
    "site/members/list.pdf": "names",
    "l/de.json": { One: "Eins" },
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`site/${file}`, text])),
  });
  return { ...site, ...(await site.build(flags)) };
}

test.each([
  ["_headers", "/members/*\n  Basic-Auth: a:b\n", "/de/members/*\n  Basic-Auth: a:b\n"],
  [
    "_headers",
    "/members/:page\r\n  X-Robots-Tag: none\r\n",
    "/de/members/:page\r\n  X-Robots-Tag: none\r\n",
  ],
  ["_headers", "https://a.example/members/*\n A: b\n", "https://a.example/de/members/*\n A: b\n"],
  ["_headers", "/*\n  Basic-Auth: a:b\n/img/*\n  A: b\n", ""],
  ["_headers", "/members/*\n  Basic-Auth: a:b\n/de/members/*\n  Basic-Auth: c:d\n", ""],
  ["_redirects", "/members/* /members/index.html 200\n", ""],
  ["_redirects", "/members/* /closed 302!\n", "/de/members/* /closed 302!\n"],
  ["_redirects", "/members/* /closed\n", "/de/members/* /closed\n"],
  ["_redirects", "/members/* /api/login 200!\n", "/de/members/* /api/login 200!\n"],
  ["_redirects", "/members/* /members/index.html 200!\n/members/list.html /members/list\n", ""],
  ["_redirects", "/members/* /404.html 404\n", ""],
  ["_redirects", "/members/* 200! Role=admin\n", "/de/members/* 200! Role=admin\n"],
  [
    "_redirects",
    "/members/* /members/:splat 200! Role=a\n",
    "/de/members/* /de/members/:splat 200! Role=a\n",
  ],
  ["_redirects", "/members/list /login 401!\n", "/de/members/list /login 401!\n"],
  ["_redirects", "/ /de/ 302! Language=de\n/ /de/ 302!\n/old /members/\n", ""],
  ["robots.txt", "User-agent: *\nDisallow: /members/\n", "Disallow: /de/members/\n"],
  ["robots.txt", "User-agent: *\ndisallow:/mem*.html$ # all\n", "disallow: /de/mem*.html$\n"],
  ["robots.txt", "User-agent: *\nDisallow: /\nAllow: /members/\n", ""],
])("%s with %j covers the copies", async (file, rules, added) => {
  const { read, messages } = await build({ [file]: rules });
  expect([read(`out/${file}`), messages]).toEqual([rules + added, []]);
});

test.each([
  ["a byte order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["no last line break", (text) => text.trimEnd()],
])("rules are read from a file with %s", async (_, save) => {
  const { read } = await build({ _headers: save("/members/*\n  Basic-Auth: a:b\n") });
  expect(read("out/_headers")).toContain("\n/de/members/*\n  Basic-Auth: a:b");
});

test("rules follow translated addresses, a page that leaves its folder, and copies of assets", async () => {
  const paths = { de: { "/members/": "/mitglieder/", "/members/list.html": "/liste.html" } };
  const files = { "robots.txt": "User-agent: *\nDisallow: /members/" };
  const { read } = await build(files, { paths, localeAssets: true });
  expect(read("out/robots.txt").match(/\/de\/.*/g)).toEqual([
    "/de/mitglieder/",
    "/de/members/",
    "/de/liste$",
    "/de/liste.html$",
  ]);
});

test("each host gets the rules, for its own addresses", async () => {
  const files = {
    "robots.txt": "User-agent: *\nDisallow: /members/\nSitemap: https://example.com/map.xml\n",
    "members/.htaccess": LOGIN,
    CNAME: "example.com\n",
  };
  const { read } = await build(files, { ...HOSTS, paths: { de: { "/members/": "/m/" } } });
  expect(read("out/example.com/robots.txt")).toBe(files["robots.txt"]);
  expect(read("out/example.de/robots.txt")).toBe(
    "User-agent: *\nDisallow: /members/\nDisallow: /m/\nSitemap: https://example.de/sitemap.xml\n",
  );
  for (const folder of ["m", "members"])
    expect(read(`out/example.de/${folder}/.htaccess`)).toBe(LOGIN);
  expect(read("out/example.de/CNAME")).toBe("example.de\n");
});

test.each([LOGIN, BY_COOKIE])(
  "a folder's .htaccess with %j goes with its copies",
  async (rules) => {
    const { read, messages } = await build({ "members/.htaccess": rules });
    expect([read("out/de/members/.htaccess"), messages]).toEqual([rules, []]);
  },
);

test("a folder's .htaccess that guards nothing is not copied", async () => {
  const open = await build({ "members/.htaccess": "Options -Indexes" });
  expect(open.list("out/de/members")).toEqual(["index.html", "list.html"]);
});

test.each([
  [".htaccess", "RewriteRule ^members/ - [F]", {}, "members/index.html, members/list.html"],
  [
    ".htaccess",
    `<If "%{REQUEST_URI} =~ m#^/members#">\n${LOGIN}</If>`,
    {},
    "members/index.html, members/list.html",
  ],
  ["members/.htaccess", LOGIN, { "/members/list.html": "/liste.html" }, "members/list.html"],
  [
    ".htaccess",
    `<Files list.html>\n${LOGIN}</Files>`,
    { "/members/list": "/members/l" },
    "members/list.html",
  ],
])("%s with %j is named with the pages that escape it", async (file, rules, de, pages) => {
  const { messages } = await build({ [file]: rules }, { paths: { de } });
  expect(messages).toEqual([
    expect.stringContaining(
      `site/${file}: its rules may not guard the translated copies of ${pages};`,
    ),
  ]);
});

const BOTH = "members/index.html, members/list.html";

test.each([
  ["members/.htaccess", LOGIN, BOTH],
  [".htaccess", "RewriteRule ^members/ - [F]", BOTH],
  [".htaccess", `<Files list.html>\n${LOGIN}</Files>`, "members/list.html"],
  ["_headers", "/members/*\n  Basic-Auth: a:b\n", BOTH],
  ["_redirects", "/members/list 200! Role=admin\n", "members/list.html"],
])(
  "a build that publishes its catalogs names what %s locks with %j",
  async (file, rules, pages) => {
    for (const flags of [{}, HOSTS]) {
      const { messages } = await build({ [file]: rules }, { live: true, ...flags });
      expect(messages).toEqual([
        expect.stringContaining(
          `site/${file}: its rules do not guard txdom/, where anyone can read the text of ${pages};`,
        ),
      ]);
    }
  },
);

test.each([
  [".htaccess", LOGIN, {}],
  ["_headers", "/*\n  Basic-Auth: a:b\n", {}],
  ["_headers", "/members/*\n  X-Robots-Tag: none\n", {}],
  ["robots.txt", "User-agent: *\nDisallow: /members/\n", {}],
  ["members/.htaccess", LOGIN, { exclude: ["members/**"] }],
])("its catalogs give nothing away under %s with %j and %j", async (file, rules, flags) => {
  const { messages } = await build({ [file]: rules }, { live: true, ...flags });
  expect(messages).toEqual([]);
});
