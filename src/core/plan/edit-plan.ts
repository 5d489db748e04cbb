import type { Attribute, AttributePlan, PageNode, PlanState } from "../tree/node.js";

// Only this folder may write the plan. Other folders ask for a change through `want.ts`.

export function editPlan(node: PageNode): PlanState {
  return node;
}

export function editAttributePlan(attribute: Attribute): AttributePlan {
  return attribute;
}
