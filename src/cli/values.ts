import { InvalidArgumentError } from "commander";
import type { Shard } from "../build/shard.js";
import { InputError } from "../files/input-error.js";

export function list(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...(value.match(/[^\s,]+/g) ?? [])];
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function numberFrom(least: number, most: number): (value: string) => number {
  return (value) => {
    const number = Number(value.replace(/%$/, ""));
    if (value && number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function shardOf(value: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(value.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be a part such as 2/5, counted from 1.");
}

export function webUrl(value: string): string {
  if (isWebUrl(value)) return value;
  throw new InvalidArgumentError("It must be a URL such as https://example.com.");
}

/** A whole URL, or only the path that a site is served under. */
export function siteAddress(value: string): string {
  if (/^\/(?![/\\])[^?#]*$/.test(value) || isWebUrl(value)) return value;
  throw new InvalidArgumentError(
    "It must be a URL such as https://example.com, or a path such as /docs/.",
  );
}

function isWebUrl(value: string): boolean {
  return /^https?:\/\/[^?#]+$/i.test(value) && URL.canParse(value);
}

export function required(value: string | undefined, flag: string): string {
  if (!value) throw new InputError(`${flag} is needed`);
  return value;
}
