import { Ellipsis, Pencil } from 'lucide-react'
import { useCallback } from 'react'
import type { DiffFile, FileDiff } from '../../../../shared/ipc/diff'
import { MODE } from '../../../../shared/model/entry'
import type { FileRow, Section } from '../../../../shared/model/listing'
import { displayPath } from '../../../../shared/util/bytes'
import { ActionButton } from '../../../actions/controls/ActionButton'
import { Menu } from '../../../actions/menus/Menu'
import { attempt } from '../../../data/notices'
import { Button } from '../../../ui/Button'
import { useStable } from '../../../ui/hooks/stable'
import { canEdit, editFile } from '../edit/start'
import { actionOn, quickVerbsFor, type QuickVerb } from '../files/actions'
import { choicesForRow } from '../files/RowMenu'
import { listedFileOf } from './source'

function rowOf({ path, state = 'modified', renamedFrom }: DiffFile, diff: FileDiff | undefined): FileRow {
  const detail = (diff?.to ?? diff?.from)?.mode === MODE.submodule ? 'submodule' : undefined
  return { kind: 'file', path, state, renamedFrom, detail, depth: 0, picked: false, elements: [] }
}

function FileButton({ verb, section, row }: { verb: QuickVerb; section: Section; row: FileRow }) {
  const action = useCallback(() => actionOn(verb, { section, row }), [verb, section, row])
  return (
    <ActionButton small label={`${verb} file ${displayPath(row.path)}`} action={action}>
      <span>
        {verb}
        <span className="where-room"> file</span>
      </span>
    </ActionButton>
  )
}

/** In a file's header: what its row in the list offers. */
export function FileTools({ file, diff }: { file: DiffFile; diff: FileDiff | undefined }) {
  const { section } = listedFileOf(file)
  const row = useStable(rowOf(file, diff))
  return (
    <>
      {canEdit(file, diff) && (
        <Button
          small
          icon={Pencil}
          label={`Edit ${displayPath(file.path)}`}
          title="Edit the file here (F2 on a line)"
          onClick={() => attempt(editFile(file, diff))}
        />
      )}
      {quickVerbsFor(section, row).map((verb) => (
        <FileButton key={verb} {...{ verb, section, row }} />
      ))}
      <Menu
        trigger={<Button small icon={Ellipsis} label={`More for ${displayPath(file.path)}`} />}
        groups={() => choicesForRow(section, row)}
      />
    </>
  )
}
