// chrF (Popović, 2015) with sacreBLEU's defaults: character n-grams up to 6, no word n-grams, no
// white space, recall weighed twice, and counts summed over the whole corpus.

const ORDERS = [1, 2, 3, 4, 5, 6];
const BETA = 2;

function countGrams(characters, order) {
  const counts = new Map();
  for (let at = 0; at + order <= characters.length; at++) {
    const gram = characters.slice(at, at + order).join("");
    counts.set(gram, (counts.get(gram) ?? 0) + 1);
  }
  return counts;
}

/** Each pair is a text and its reference. The result is from 0 to 100. */
export function chrF(pairs) {
  const texts = pairs.map((pair) => pair.map((text) => [...text.replace(/\s/g, "")]));
  const rates = ORDERS.flatMap((order) => {
    let [given, wanted, shared] = [0, 0, 0];
    for (const [text, reference] of texts) {
      if (reference.length < order) continue;
      const counts = countGrams(reference, order);
      wanted += reference.length - order + 1;
      for (const [gram, count] of countGrams(text, order)) {
        given += count;
        shared += Math.min(count, counts.get(gram) ?? 0);
      }
    }
    return given && wanted ? [[shared / given, shared / wanted]] : [];
  });
  const [precision, recall] = [0, 1].map(
    (side) => rates.reduce((sum, rate) => sum + rate[side], 0) / rates.length,
  );
  return (100 * (1 + BETA ** 2) * precision * recall) / (BETA ** 2 * precision + recall) || 0;
}
