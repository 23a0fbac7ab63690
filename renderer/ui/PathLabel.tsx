import { displayPath, type Bytes } from '../../shared/util/bytes'
import { baseName, folderOf } from '../../shared/util/paths'

/** When there is no room, the folder is cut short before the name is. */
export function PathLabel({ path }: { path: Bytes }) {
  return (
    <span className="path" title={displayPath(path)}>
      <span className="path-folder truncate">{displayPath(folderOf(path))}</span>
      <span className="truncate">{displayPath(baseName(path))}</span>
    </span>
  )
}
