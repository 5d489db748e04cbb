declare module "html-encoding-sniffer" {
  export default function sniff(
    bytes: Uint8Array,
    options?: { transportLayerEncodingLabel?: string; defaultEncoding?: string },
  ): string;
}

declare module "gettext-parser" {
  export interface Message {
    msgctxt?: string;
    msgid: string;
    msgstr: string[];
    comments?: {
      translator?: string;
      reference?: string;
      extracted?: string;
      flag?: string;
      previous?: string;
    };
  }
  export interface Table {
    charset: string;
    headers?: Record<string, string>;
    translations: Record<string, Record<string, Message>>;
    obsolete?: Record<string, Record<string, Message>>;
  }
  export const po: {
    parse(text: string): Table;
    compile(table: Table, options: { eol: string }): Buffer;
  };
}
