import { byId, contentOf, idOf, sameValue, type Item } from './items'

/** What the item holds, in the pieces in which it is written. A step that is cut off leaves some and not others. */
function piecesOf(item: Item): string[] {
  if (item.kind === 'file') return [contentOf(item)?.hash ?? []].flat()
  // Git starts a log for a branch that comes back, before its own is put there.
  if (item.kind === 'reflog') return []
  if (item.kind === 'entry') return item.value.map(({ mode, oid, stage }) => `${mode} ${oid} ${stage}`)
  return (Array.isArray(item.value) ? item.value : [item.value ?? []].flat()).map((piece) => JSON.stringify(piece))
}

/** The items that are as in none of the known states, and so may be the user's own work. */
export function editedSince(current: Item[], states: Item[][], wasCutOff: boolean): Item[] {
  const known = states.map(byId)
  return current.filter((item) => {
    const versions = known.flatMap((state) => state.get(idOf(item)) ?? [])
    if ((item.kind === 'file' && !contentOf(item)) || versions.some((other) => sameValue(item, other))) return false
    const pieces = new Set(wasCutOff ? versions.flatMap(piecesOf) : [])
    return !wasCutOff || piecesOf(item).some((piece) => !pieces.has(piece))
  })
}
