import { byId, contentOf, idOf, sameValue, type Item } from './items'

/** The parts of an item's value that are written one by one. An interrupted step leaves only some of them written. */
function piecesOf(item: Item): string[] {
  if (item.kind === 'file') return [contentOf(item)?.hash ?? []].flat()
  // Git starts a new reflog for a restored branch before the saved one is written, so a reflog is never an edit.
  if (item.kind === 'reflog') return []
  if (item.kind === 'entry') return item.value.map(({ mode, oid, stage }) => `${mode} ${oid} ${stage}`)
  return (Array.isArray(item.value) ? item.value : [item.value ?? []].flat()).map((piece) => JSON.stringify(piece))
}

/** The items that match none of the known states, and so may be the user's own edits. */
export function editedSince(current: Item[], states: Item[][], wasCutOff: boolean): Item[] {
  const known = states.map(byId)
  return current.filter((item) => {
    const versions = known.flatMap((state) => state.get(idOf(item)) ?? [])
    if ((item.kind === 'file' && !contentOf(item)) || versions.some((other) => sameValue(item, other))) return false
    const pieces = new Set(wasCutOff ? versions.flatMap(piecesOf) : [])
    return !wasCutOff || piecesOf(item).some((piece) => !pieces.has(piece))
  })
}
