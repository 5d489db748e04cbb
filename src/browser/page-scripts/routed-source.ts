// The script of a source page that a router owns. It translates nothing, so it needs no engine.

import { whenHydrated } from "../hydration.js";
import { claimPageData } from "./runtime/page-data.js";
import { keepPicker } from "./runtime/router-links.js";

const router = claimPageData()?.router;
if (router) void keepPicker(router, whenHydrated());
