/** Lower is better: the whole text, its start, the start of a word, then anywhere. */
function rankOf(text: string, word: string): number {
  const at = text.indexOf(word)
  if (at < 0) return Infinity
  if (at === 0) return text.length === word.length ? 0 : 1
  return [' ', '/', '-', '_'].some((edge) => text.includes(edge + word)) ? 2 : 3
}

/** The items whose text holds every word of the query, best first and otherwise in their order. */
export function bestMatches<Item>(items: Item[], query: string, textOf: (item: Item) => string, max: number): Item[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean)
  if (words.length === 0) return items.slice(0, max)
  const ranked: { item: Item; rank: number }[] = []
  for (const item of items) {
    const text = textOf(item).toLowerCase()
    const rank = words.reduce((sum, word) => sum + rankOf(text, word), 0)
    if (rank < Infinity) ranked.push({ item, rank })
  }
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, max)
    .map(({ item }) => item)
}
