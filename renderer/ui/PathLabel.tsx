import { displayPath, type Bytes } from '../../shared/bytes'
import { baseName, folderOf } from '../../shared/paths'

/** When there is no room, the folder gives way before the name does. */
export function PathLabel({ path }: { path: Bytes }) {
  return (
    <span className="path" title={displayPath(path)}>
      <span className="path-folder truncate">{displayPath(folderOf(path))}</span>
      <span className="truncate">{displayPath(baseName(path))}</span>
    </span>
  )
}
