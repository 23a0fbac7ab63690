import { ENCODINGS } from '../../../shared/diff/encodings'
import { MenuRadios } from '../../ui/menu-parts'
import type { ViewedFile } from '../model/viewed-file'
import type { Viewer } from '../model/viewer'

const AUTOMATIC = 'automatic'

export function EncodingChoices({ viewer, file }: { viewer: Viewer; file: ViewedFile }) {
  return (
    <MenuRadios
      value={file.own.encoding ?? AUTOMATIC}
      choices={[[AUTOMATIC, 'Automatic'], ...ENCODINGS.map(({ name, label }): [string, string] => [name, label])]}
      onChange={(name) => viewer.change(file, { encoding: name === AUTOMATIC ? null : name })}
    />
  )
}
