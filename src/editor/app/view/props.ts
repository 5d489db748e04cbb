import type { Review } from "../state/review.js";

export interface AppProps {
  review: Review;
}
