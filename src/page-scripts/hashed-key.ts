// Joins the script of `build --live` only where keys are hashed, as MD5 is large.

export { hashedKey as default } from "../keys/hashed-key.js";
