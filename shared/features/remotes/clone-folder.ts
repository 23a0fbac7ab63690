/** The name that a clone of this URL or path gets unless it is given another. Empty if there is none to be had. */
export function cloneFolderName(url: string): string {
  const path = url
    .trim()
    .replace(/^[a-z][\w+.-]*:\/\/([^/]*@)?/i, '')
    .replace(/^([^/]*):\d+\/*$/, '$1')
    .replace(/[/\\]+(\.git[/\\]*)?$/, '')
  const name = path.split(/[/\\:]/).at(-1) ?? ''
  return /^\.{1,2}$/.test(name) ? '' : name.replace(/\.(git|bundle)$/, '')
}
