import * as fc from "fast-check";
import sniff from "html-encoding-sniffer";
import { describe, expect, test } from "vitest";
import { decodePage } from "../../src/files/decode.ts";
import { sourcePage } from "../../src/serve/edge/body.ts";
import { runs } from "../support/generate.js";

const HOSTS = {
  node: async (bytes, charset) => decodePage(bytes, () => {}, charset),
  async edge(bytes, charset) {
    const type = charset ? `text/html; charset=${charset}` : "text/html";
    return (await sourcePage(bytes, { headers: new Headers(), type }, Infinity)).read();
  },
};

/** What the two bytes of "é" in UTF-8 are in each encoding. */
const READINGS = { "UTF-8": "é", "windows-1252": "Ã©", "KOI8-R": "ц╘" };
const pageAfter = (markup) => Buffer.from(`${markup}<p>é`);
const LONG = `<link href="${"a".repeat(2000)}">`;

const DECLARATIONS = [
  ["<meta charset=koi8-r>", "KOI8-R"],
  ["<META\r\nCHARSET = ' KOI8-R '/>", "KOI8-R"],
  ["<meta/charset=koi8-r>", "KOI8-R"],
  ["<meta charset=koi8-r charset=latin1>", "KOI8-R"],
  ['<meta title="a > b" charset="koi8-r">', "KOI8-R"],
  ['<meta http-equiv="Content-Type" content="text/html; charset=koi8-r">', "KOI8-R"],
  [`<meta content="text/html;charset = 'koi8-r'" http-equiv=content-type>`, "KOI8-R"],
  ["<meta charset=iso-8859-1>", "windows-1252"],
  ["<meta charset=x-user-defined>", "windows-1252"],
  ["<meta charset=utf-16>", "UTF-8"],
  ["<meta charset=unicode>", "UTF-8"],
];
const LOOKALIKES = [
  '<meta name="description" content="Why charset=iso-8859-1 is old">',
  '<meta http-equiv="refresh" content="9; url=/?charset=latin1">',
  '<meta content="http-equiv=content-type charset=latin1">',
  "<meta data-charset=latin1>",
  '<meta charset="">',
  "<metadata charset=latin1>",
  '<link title="<meta charset=latin1>" charset=latin1>',
  "<!-- <body> <meta charset=latin1> -->",
  "<!-->",
];
const AS_TEXT = ["script", "style", "title", "textarea"].map(
  (name) => `<${name}>"<body><meta charset=latin1>"</${name.toUpperCase()}>`,
);

describe.each(Object.entries(HOSTS))("a page's encoding in %s", (_host, decode) => {
  const read = async (markup, charset) =>
    (await decode(pageAfter(markup), charset)).split("<p>").at(-1);

  test.each(DECLARATIONS)("%j declares %s", async (markup, encoding) => {
    expect(await read(markup)).toBe(READINGS[encoding]);
    expect(await read(LONG + markup)).toBe(READINGS[encoding]);
  });

  test.each([...LOOKALIKES, ...AS_TEXT])("%j declares nothing", async (markup) => {
    expect(await read(markup)).toBe("é");
    expect(await read(`${LONG}${markup}<meta charset=koi8-r>`)).toBe(READINGS["KOI8-R"]);
  });

  test("in the body, only an early declaration counts", async () => {
    expect(await read("<body><meta charset=koi8-r>")).toBe(READINGS["KOI8-R"]);
    expect(await read(`<body>${LONG}<meta charset=koi8-r>`)).toBe("é");
  });

  test("a byte order mark wins, then the header, a meta and an XML declaration", async () => {
    const xml = '<?xml version="1.0" encoding="KOI8-R"?>';
    expect(await read("\ufeff<meta charset=latin1>", "koi8-r")).toBe("é");
    expect(await read("<meta charset=latin1>", "koi8-r")).toBe(READINGS["KOI8-R"]);
    expect(await read(`${xml}<meta charset=latin1>`)).toBe(READINGS["windows-1252"]);
    expect(await read(xml)).toBe(READINGS["KOI8-R"]);
  });

  test("undeclared bytes that are not UTF-8 are windows-1252", async () => {
    expect(await decode(Buffer.from("<p>\x80\xe9", "latin1"))).toBe("<p>€é");
  });

  test("UTF-32 is refused", async () => {
    await expect(decode(Buffer.from("\xff\xfe\0\0<\0\0\0", "latin1"))).rejects.toThrow("UTF-32");
  });

  test("a short head is read as html-encoding-sniffer reads it", async () => {
    const part = fc.constantFrom(...DECLARATIONS.map(([markup]) => markup), ...LOOKALIKES);
    const property = fc.property(fc.array(part, { maxLength: 6 }), async (parts) => {
      const markup = parts.join("\n");
      const encoding = sniff(pageAfter(markup), { defaultEncoding: "UTF-8" });
      expect(await read(markup)).toBe(READINGS[encoding]);
    });
    await fc.assert(property, runs(300));
  });
});

test("Node passes over an unknown label, and the edge, which may only lack it, gives up", async () => {
  const page = pageAfter("<meta charset=no-such><meta charset=koi8-r>");
  expect(await HOSTS.node(page)).toContain(READINGS["KOI8-R"]);
  await expect(HOSTS.edge(page)).rejects.toThrow("no-such");
});
