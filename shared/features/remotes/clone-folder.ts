/** The default folder name for a clone of this URL or path. Empty if none can be derived. */
export function cloneFolderName(url: string): string {
  const path = url
    .trim()
    .replace(/^[a-z][\w+.-]*:\/\/([^/]*@)?/i, '')
    .replace(/^([^/]*):\d+\/*$/, '$1')
    .replace(/[/\\]+(\.git[/\\]*)?$/, '')
  const name = path.split(/[/\\:]/).at(-1) ?? ''
  return /^\.{1,2}$/.test(name) ? '' : name.replace(/\.(git|bundle)$/, '')
}
