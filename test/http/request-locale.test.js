import { expect, test } from "vitest";
import { LocalePicker } from "../../src/serve/http/request-locale.ts";

const picker = new LocalePicker(["en", "de", "fr"], {});
const request = (target, headers = {}) => ({ target, header: (name) => headers[name] });

test.each([
  ["fr;q=0.5, DE ; Q=0.6", "de"],
  ["fr, de", "fr"],
  ["de-AT, de;q=0, fr;q=0.1", "fr"],
  ["*, de;q=0.5", "en"],
  ["en;q=0, *", "de"],
  ["en;q=0", "en"],
  ["de;q=oops, ,fr;q=0.1", "fr"],
  [`de;q=0.8, ${"x".repeat(5000)}`, "de"],
  ["", "en"],
])("Accept-Language %# picks its locale", (header, locale) => {
  expect(picker.choose(request("/", { "accept-language": header })).locale).toBe(locale);
});

test("the parameter and the cookie take other names", () => {
  const named = new LocalePicker(["en", "de"], { query: "hl", cookie: "speak" });
  expect(named.choose(request("/?hl=de")).cookie).toMatch(/^speak=de;/);
  expect(named.choose(request("/", { cookie: 'lang=en; speak="de"' })).locale).toBe("de");
  expect(named.choose(request("/?lang=de", { cookie: "lang=de" })).locale).toBe("en");
});

test.each([
  ["/", {}, false],
  ["/", { "accept-language": "*" }, false],
  ["/js/app", { "accept-language": "en-AU, de;q=0.9" }, false],
  ["/en/", { "accept-language": "de" }, false],
  ["/?lang=en", { cookie: "lang=de" }, false],
  ["/", { "accept-language": "en;q=0.5, de" }, true],
  ["/pt-br/", { "accept-language": "en" }, true],
  ["/", { cookie: "lang=de", "accept-language": "en" }, true],
])("before the locales are known, %s with %j may want another: %s", (target, headers, wants) => {
  expect(new LocalePicker(["en"], {}).mayWantOther(request(target, headers))).toBe(wants);
});
