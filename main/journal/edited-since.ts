import { contentOf, counterpartsIn, isIncidental, sameBytes, sameValue, type Item } from './items'

/** The parts of an item's value that are written one by one. An interrupted step leaves only some of them written. */
function piecesOf(item: Item): string[] {
  if (item.kind === 'entry') return item.value.map(({ mode, oid, stage }) => `${mode} ${oid} ${stage}`)
  return (Array.isArray(item.value) ? item.value : [item.value ?? []].flat()).map((piece) => JSON.stringify(piece))
}

function isMadeOf(item: Item, versions: Item[]): boolean {
  if (item.kind === 'file')
    return versions.some((other) => other.kind === 'file' && sameBytes(contentOf(item), contentOf(other)))
  const pieces = new Set(versions.flatMap(piecesOf))
  return piecesOf(item).every((piece) => pieces.has(piece))
}

/** The items that match none of the known states, and so may be the user's own edits. */
export function editedSince(current: Item[], states: Item[][], wasCutOff: boolean): Item[] {
  const known = states.map(counterpartsIn)
  return current.filter((item, at) => {
    if (isIncidental(item) || (item.kind === 'file' && !contentOf(item))) return false
    const versions = known.flatMap((versionOf) => versionOf(item, at) ?? [])
    return !versions.some((other) => sameValue(item, other)) && !(wasCutOff && isMadeOf(item, versions))
  })
}
