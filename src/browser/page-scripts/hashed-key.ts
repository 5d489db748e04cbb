// `build --live` adds this to its script only if keys are hashed, because MD5 is large.

export { hashedKey as default } from "../../core/keys/hashed-key.js";
