export function RemoteDialogs() {
  return null
}
