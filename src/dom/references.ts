import type { ReferenceLookup } from "../message/references.js";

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
  return (reference) => {
    if (!known.has(reference)) {
      known.set(reference, reference);
      try {
        const view = document.defaultView as (Window & { trustedTypes?: TrustedTypes }) | null;
        const passThrough: Policy = { createHTML: String };
        // Set first, so that a page that forbids the policy is asked once.
        if (!policy) {
          policy = passThrough;
          policy = view?.trustedTypes?.createPolicy("tx-native-dom", policy) ?? policy;
        }
        const { firstChild } = document
          .createRange()
          .createContextualFragment(policy.createHTML(`<i>${reference}</i>`));
        known.set(reference, firstChild!.textContent!);
      } catch {
        // It shows as typed.
      }
    }
    return known.get(reference)!;
  };
}
