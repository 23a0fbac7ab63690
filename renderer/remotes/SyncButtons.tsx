export function SyncButtons() {
  return null
}
