// What Transifex's API v3 accepts, by its OpenAPI document and its parser of STRUCTURED_JSON.

export class Refused extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const isText = (value) => typeof value === "string";
const oneOf = (words) => (value) => words.split(" ").includes(value);
const optional = (type) => (value) => value === undefined || typeof value === type;
const linksTo = (type) => (value) => value?.data?.type === type && isText(value.data.id);

const ENCODED = { content_encoding: oneOf("text") };
const FILE = { ...ENCODED, file_type: oneOf("default") };
const RESOURCE = { resource: linksTo("resources") };
const LANGUAGE = { ...RESOURCE, language: linksTo("languages") };

/** By type, the checks of its attributes and of its relationships. */
const SCHEMAS = {
  resources: [
    { name: isText, slug: (slug) => /^[\w-]+$/.test(slug) },
    { project: linksTo("projects"), i18n_format: linksTo("i18n_formats") },
  ],
  resource_strings_async_uploads: [
    { ...ENCODED, content: isText, keep_translations: optional("boolean") },
    RESOURCE,
  ],
  resource_strings_async_downloads: [FILE, RESOURCE],
  resource_translations_async_uploads: [{ ...FILE, content: isText }, LANGUAGE],
  resource_translations_async_downloads: [
    {
      ...FILE,
      mode: oneOf("default reviewed proofread onlytranslated onlyreviewed onlyproofread"),
    },
    LANGUAGE,
  ],
};

const ENTRY = {
  string: isText,
  context: optional("string"),
  developer_comment: optional("string"),
  character_limit: optional("number"),
};

function checkFields(object, checks) {
  for (const name of Object.keys({ ...object, ...checks })) {
    if (!checks[name]?.(object[name])) throw new Refused(400, `${name} is not valid`);
  }
}

export function checkCreation(type, body) {
  if (!SCHEMAS[type]) throw new Refused(404, `${type} was not found`);
  checkFields(body, { data: Boolean });
  checkFields(body.data, { type: oneOf(type), attributes: Boolean, relationships: Boolean });
  checkFields(body.data.attributes, SCHEMAS[type][0]);
  checkFields(body.data.relationships, SCHEMAS[type][1]);
  return body.data;
}

/** The entries of an uploaded file, by key. */
export function parseFile(content) {
  const entries = new Map();
  for (const [key, entry] of Object.entries(JSON.parse(content))) {
    checkFields(entry, ENTRY);
    if (!entry.string.trim()) continue;
    const isPlural = /^\s*{\s*\w+\s*,\s*plural\s*,/.test(entry.string);
    if (isPlural && /=[2-9]|offset:|}\s*{\s*\w+\s*,\s*plural/.test(entry.string))
      throw new Refused(400, `Invalid plural in ${key}`);
    entries.set(key, isPlural ? { ...entry, isPlural } : entry);
  }
  if (!entries.size) throw new Refused(400, "No strings could be extracted");
  return entries;
}
