const RESOURCE_ID = /^(o:[\w.-]+:p:[\w-]+):r:([\w-]+)$/;

export interface ResourceId {
  /** `o:ORG:p:PROJECT:r:SLUG` */
  id: string;
  /** `o:ORG:p:PROJECT` */
  project: string;
  slug: string;
}

export function parseResourceId(text: string): ResourceId | undefined {
  const match = RESOURCE_ID.exec(text);
  return match ? { id: match[0], project: match[1], slug: match[2] } : undefined;
}
