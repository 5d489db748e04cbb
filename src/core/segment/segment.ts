import { NONE } from "../lists.js";
import type { Piece, Source, Variable } from "../message/source.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { isForeign, type Scope } from "./scope.js";

/** A place in the page that holds one string. */
export class Segment implements Source<PageNode> {
  string = "";
  plain: boolean;
  attributeName: string | undefined;
  foreign: boolean;
  nestsVariables = false;
  inlineTags: Piece<PageNode>[] = NONE;
  variables: (Variable<PageNode> | undefined)[] = NONE;
  /** These tags and variables stay if a translation omits them. They are in document order. */
  icons: Piece<PageNode>[] = NONE;
  sourceLocale: string;
  /** The whitespace that was trimmed from the ends. */
  lead = "";
  trail = "";
  /** An `<option>`'s whole text takes the place of these strings inside it. */
  covers: Segment[] = NONE;
  /** The owner's directives, if this is the string that they describe. */
  described: PageNode["directives"];

  constructor(
    /** The element that has the attribute, or the run's parent. */
    readonly owner: PageNode,
    readonly scope: Scope,
    /** The run is empty for an attribute. */
    readonly run: PageNode[],
    readonly attribute?: Attribute,
  ) {
    this.plain = !!attribute;
    this.attributeName = attribute?.name;
    this.foreign = isForeign(scope);
    this.sourceLocale = scope.sourceLocale;
    this.described = attribute ? undefined : owner.directives;
  }
}
