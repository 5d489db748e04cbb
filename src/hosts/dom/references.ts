import type { ReferenceLookup } from "../../core/message/references.js";

interface TrustedTypes {
  createPolicy(name: string, rules: Policy): Policy;
}

interface Policy {
  createHTML(html: string): string;
}

/**
 * Borrows the DOM's table of 2,000 named references, which would triple the bundle. Its parser
 * gets one reference at a time, and never any other text of a translation.
 */
export function createReferenceLookup(document: Document): ReferenceLookup {
  const known = new Map<string, string>();
  let policy: Policy | undefined;

  function decode(reference: string): string | null {
    // The fallback is set first, so that a page that forbids the policy is asked only once.
    if (!policy) {
      const view = document.defaultView as (Window & { trustedTypes?: TrustedTypes }) | null;
      policy = { createHTML: String };
      policy = view?.trustedTypes?.createPolicy("tx-native-dom", policy) ?? policy;
    }
    const html = policy.createHTML(`<i>${reference}</i>`);
    return document.createRange().createContextualFragment(html).firstChild?.textContent ?? null;
  }

  return (reference) => {
    let text = known.get(reference);
    try {
      text ??= decode(reference) ?? reference;
    } catch {
      text = reference; // It shows as typed.
    }
    known.set(reference, text);
    return text;
  };
}
